import { readFileSync, writeFileSync } from 'node:fs';
import type { CaseResult, Score, Verdict } from '../harness/result.js';

/** The published figures of one case. They all come from one run, so its ratios are sound. */
export interface Entry extends Pick<CaseResult, 'name' | 'summary' | 'unit' | 'per'> {
  /** When, where and how that run was made. */
  readonly origin: string;
  /** Best first. */
  readonly figures: readonly Score[];
}

/** An entry beside its targets. */
export interface JudgedEntry extends Entry {
  readonly verdicts: readonly Verdict[];
}

/** What is published of a result. */
export function entryOf({ name, summary, unit, per, figures }: CaseResult, origin: string): Entry {
  const rounded = (value: number): number => Number(value.toPrecision(5));
  const scores = figures.map(({ label, library, median, spread }) => {
    return { label, library, median: rounded(median), spread: spread && rounded(spread) };
  });
  return { name, origin, summary, unit, per, figures: scores };
}

/** Reads a file that has one entry on each line. */
export function readRecord(file: string): Entry[] {
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.filter((line) => line.trim() !== '').map((line) => JSON.parse(line) as Entry);
}

/** Writes such a file. */
export function writeRecord(file: string, entries: readonly Entry[]): void {
  writeFileSync(file, entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
}
