import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Case } from '../harness/case.js';
import { judge } from '../harness/judge.js';
import { chart } from './chart.js';
import { HEADLINES } from './headlines.js';
import { figuresPage, headlineTable } from './markdown.js';
import { type Entry, readRecord, writeRecord } from './record.js';

const START = '<!-- figures:start -->';
const END = '<!-- figures:end -->';

/** The files that hold the published figures, in the folder of the docs. */
export const FILES = {
  guide: 'performance.md',
  figures: 'performance-figures.md',
  chart: 'performance.svg',
  record: 'performance.jsonl',
} as const;

/** The entries that are published, and the guide's text around its table. Throws if it lacks the markers. */
export function readDocs(folder: string): { entries: Entry[]; before: string; after: string } {
  const guide = join(folder, FILES.guide);
  const text = readFileSync(guide, 'utf8');
  const start = text.indexOf(START);
  const end = text.indexOf(END, start);
  if (start < 0 || end < 0) throw new Error(`${guide} needs the line ${START}, and after it ${END}.`);
  const entries = readRecord(join(folder, FILES.record));
  return { entries, before: text.slice(0, start + START.length), after: text.slice(end) };
}

/** Publishes fresh entries. The other cases keep theirs, and all are judged by today's targets. */
export function writeDocs(folder: string, cases: readonly Case[], fresh: readonly Entry[]): void {
  const { entries, before, after } = readDocs(folder);
  const latest = new Map([...entries, ...fresh].map((entry) => [entry.name, entry]));
  const published = cases.flatMap(({ name, targets }) => {
    const entry = latest.get(name);
    return entry ? [{ ...entry, verdicts: judge(targets, entry.figures) }] : [];
  });
  const unmeasured = cases.map(({ name }) => name).filter((name) => !latest.has(name));
  writeRecord(
    join(folder, FILES.record),
    published.map(({ name }) => latest.get(name)!),
  );
  writeFileSync(join(folder, FILES.chart), chart(published));
  writeFileSync(join(folder, FILES.figures), figuresPage(published, unmeasured, FILES.chart));
  writeFileSync(join(folder, FILES.guide), [before, headlineTable(HEADLINES, published), after].join('\n\n'));
}
