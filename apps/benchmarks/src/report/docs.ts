import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { CaseResult } from '../harness/result.js';
import { chart } from './chart.js';
import { figuresMarkdown } from './markdown.js';

const START = '<!-- figures:start -->';
const END = '<!-- figures:end -->';
const CHART_FILE = 'performance.svg';

/** The text of a page before and after its figures. Throws if it lacks the markers. */
export function readFrame(page: string): [before: string, after: string] {
  const text = readFileSync(page, 'utf8');
  const start = text.indexOf(START);
  const end = text.indexOf(END, start);
  if (start < 0 || end < 0) throw new Error(`${page} needs the line ${START}, and after it ${END}.`);
  return [text.slice(0, start + START.length), text.slice(end)];
}

/** Replaces the figures of a page, and the chart beside it. */
export function writeDocs(page: string, results: readonly CaseResult[], origin: string): void {
  const [before, after] = readFrame(page);
  writeFileSync(join(dirname(page), CHART_FILE), chart(results));
  writeFileSync(page, [before, figuresMarkdown(results, origin, CHART_FILE), after].join('\n\n'));
}
