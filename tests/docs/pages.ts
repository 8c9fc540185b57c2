import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/workspace/layout.js';

/** A fenced block of a Markdown page. */
export interface Fence {
  /** The words after the opening fence: the language, then options. */
  readonly info: readonly string[];
  readonly text: string;
  /** The line of the opening fence, from 1. */
  readonly line: number;
  /** Whether only blank lines lie between this block and the one before. */
  readonly adjacent: boolean;
}

const FENCE = /^([ \t]*)(`{3,}|~{3,})(.*)\n([\s\S]*?)^[ \t]*\2[ \t]*$/gm;

/** Every README and manual page, as a path from the repository's top folder. */
export function listPages(): string[] {
  const inside = (folder: string): string[] =>
    (existsSync(join(root, folder)) ? readdirSync(join(root, folder)) : []).map(
      (name) => `${folder}/${name}`,
    );
  return [
    'README.md',
    'CONTRIBUTING.md',
    ...inside('docs').filter((path) => path.endsWith('.md')),
    ...[...inside('packages'), ...inside('apps')].map((folder) => `${folder}/README.md`),
  ].filter((path) => existsSync(join(root, path)));
}

export function readPage(page: string): string {
  return readFileSync(join(root, page), 'utf8');
}

export function findFences(markdown: string): Fence[] {
  let end = 0;
  return Array.from(markdown.matchAll(FENCE), (match) => {
    const [whole, indent = '', , info = '', body = ''] = match;
    const adjacent = end > 0 && markdown.slice(end, match.index).trim() === '';
    end = match.index + whole.length;
    return {
      info: info.trim().split(/\s+/),
      text: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
      line: markdown.slice(0, match.index).split('\n').length,
      adjacent,
    };
  });
}

/** The page without its fenced blocks. */
export function prose(markdown: string): string {
  return markdown.replace(FENCE, '');
}
