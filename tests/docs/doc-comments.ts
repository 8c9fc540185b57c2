import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { publishedPackages, root } from '../../scripts/workspace/layout.js';
import { type Example, findExamples } from './examples.js';
import { readPage } from './pages.js';

/** A doc comment that starts its line and spans several. Others cannot hold a fenced block. */
const DOC_COMMENT = /^[ \t]*\/\*\*\n[\s\S]*?\*\//gm;
const EXAMPLE_WITHOUT_CODE = /^@example\b.*\n(?!```tsx?\b)/m;

/** Every source file of a package that has an `@example`, as a path from the repository's top folder. */
export function listSourcesWithExamples(): string[] {
  return publishedPackages()
    .flatMap(({ path }) =>
      readdirSync(join(path, 'src'), { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.ts') && !/\.test(-d)?\.ts$/.test(name))
        .map((name) => relative(root, join(path, 'src', name)).replaceAll('\\', '/')),
    )
    .filter((path) => readPage(path).includes('@example'))
    .sort();
}

/** The doc comments that have an `@example`, as one Markdown page on which each line keeps its number. */
function markdownOf(source: string): string {
  const lines = source.split('\n').map(() => '');
  for (const { 0: comment, index } of source.matchAll(DOC_COMMENT)) {
    if (!comment.includes('@example')) continue;
    const first = source.slice(0, index).split('\n').length - 1;
    comment.split('\n').forEach((line, offset) => {
      lines[first + offset] = line.replace(/^[ \t]*\* ?/, '');
    });
  }
  return lines.join('\n');
}

/** Extracts the examples in a file's doc comments. Throws for an `@example` that would go unchecked. */
export function findCommentExamples(path: string, source: string): Example[] {
  const markdown = markdownOf(source);
  const unchecked = EXAMPLE_WITHOUT_CODE.exec(markdown);
  if (unchecked) {
    const line = markdown.slice(0, unchecked.index).split('\n').length;
    throw new Error(`${path}:${line}: a ts block must start on the line after @example.`);
  }
  return findExamples(path, markdown);
}
