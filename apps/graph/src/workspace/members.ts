import { realpath } from 'node:fs/promises';
import { dirname, posix } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import type { Root } from './root.js';

const INSTALLED = ['**/node_modules/**', '**/bower_components/**'];

/** The real directories of a workspace's packages, sorted, without the root. */
export async function findMembers(root: Root, signal: AbortSignal): Promise<string[]> {
  const patterns = root.patterns.map((written) => {
    const pattern = written.trim().replaceAll('\\', '/');
    return {
      negated: pattern.startsWith('!'),
      files: posix.join(pattern.replace(/^!?\/*/, ''), 'package.json'),
    };
  });
  const members = new Set<string>();
  for (const [position, { negated, files }] of patterns.entries()) {
    if (negated) continue;
    // In package.json, naming a folder outright overrides earlier negations. For pnpm, negations always win.
    const overrides = root.listedIn === 'package.json' && !isDynamicPattern(files);
    const negations = patterns.slice(overrides ? position : 0).filter((pattern) => pattern.negated);
    const ignore = [...INSTALLED, ...negations.flatMap((pattern) => spellings(pattern.files))];
    const options = { cwd: root.directory, ignore, absolute: true, expandDirectories: false, signal };
    for (const file of await glob(spellings(files), options)) members.add(await realpath(dirname(file)));
  }
  members.delete(root.directory);
  return [...members].sort();
}

/** An accented letter is one character or two, depending on the system that wrote it. */
function spellings(pattern: string): string[] {
  return [...new Set([pattern, pattern.normalize('NFC'), pattern.normalize('NFD')])];
}
