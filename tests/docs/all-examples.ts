import { findCommentExamples, listSourcesWithExamples } from './doc-comments.js';
import { type Example, findExamples } from './examples.js';
import { listPages, readPage } from './pages.js';

/** Every file that may hold examples: the manual's pages, and source files with doc comments. */
export function listExampleFiles(): string[] {
  return [...listPages(), ...listSourcesWithExamples()];
}

export function readExamples(path: string): Example[] {
  return (path.endsWith('.md') ? findExamples : findCommentExamples)(path, readPage(path));
}
