import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { judge } from '../harness/judge.js';
import { summarise } from '../harness/statistics.js';
import { readFrame, writeDocs } from './docs.js';
import { formatAmount } from './format.js';
import { closingReport } from './terminal.js';

const figure = (library, ...samples) => ({ label: library, library, samples, ...summarise(samples) });
const figures = [figure('orrery', 100), figure('near', 400), figure('<far>', 1000)];
const verdicts = judge([{ kind: 'speed', subject: 'orrery', bound: 5 }], figures);
const result = { name: 'race', summary: 'a race', unit: 'ns', per: 'step', figures, verdicts, failures: [] };

it('summarises samples by their median and quartiles', () => {
  expect(summarise([1000, 9, 10, 11, 8])).toEqual({ median: 10, spread: 0.1, best: 8 });
  expect(summarise([30, 10])).toEqual({ median: 20, spread: 0.25, best: 10 });
  expect(summarise([0])).toEqual({ median: 0, spread: 0, best: 0 });
});

it.each([
  [
    { kind: 'speed', bound: 4 },
    { baseline: 'near', value: 4, met: true },
  ],
  [
    { kind: 'speed', bound: 4.1 },
    { baseline: 'near', value: 4, met: false },
  ],
  [
    { kind: 'speed', against: ['<far>'] },
    { baseline: '<far>', value: 10, met: undefined },
  ],
  [
    { kind: 'cost', bound: 0.2 },
    { value: 0.25, met: false },
  ],
  [
    { kind: 'limit', bound: 100 },
    { value: 100, met: true },
  ],
  [
    { kind: 'limit', bound: 99 },
    { value: 100, met: false },
  ],
])('judges %j', (target, verdict) => {
  expect(judge([{ subject: 'orrery', ...target }], figures)).toMatchObject([verdict]);
});

it.each([
  [0.5, 'ns', '0.500 ns'],
  [999.7, 'ns', '1.00 µs'],
  [123_456_789, 'ns', '123 ms'],
  [11_700, 'B', '11.7 kB'],
  [0, 'count', '0'],
])('writes %d %s as %s', (value, unit, text) => {
  expect(formatAmount(value, unit)).toBe(text);
});

it('closes with the misses and the failures', () => {
  expect(closingReport([{ ...result, failures: [{ label: 'slow', error: 'no' }] }]).split('\n')).toEqual([
    'Targets met: 0 of 1.',
    '  missed race, orrery: 4.00× the speed of near; target ≥ 5×',
    'Failed: race: slow.',
  ]);
});

describe('the docs', () => {
  let folder;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'orrery-bench-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('get new figures between the markers, and a chart', () => {
    const page = join(folder, 'page.md');
    writeFileSync(page, 'Before\n<!-- figures:start -->\nstale\n<!-- figures:end -->\nAfter\n');
    writeDocs(page, [result], 'On a test.');
    const text = readFileSync(page, 'utf8');
    expect(text).toMatch(/^Before\n<!-- figures:start -->\n\nOn a test\.\n.*<!-- figures:end -->\nAfter\n$/s);
    expect(text).toContain('| `race` | orrery | 4.00× the speed of near | ≥ 5× | **missed** |');
    expect(text).not.toContain('stale');
    writeDocs(page, [result], 'On a test.');
    expect(readFileSync(page, 'utf8')).toBe(text);

    const svg = readFileSync(join(folder, 'performance.svg'), 'utf8');
    expect(Array.from(svg.matchAll(/width="(\d+)" height="12"/g), (bar) => +bar[1])).toEqual([175, 44, 18]);
    expect(svg).toContain('&#60;far&#62;');
  });

  it('stay as they are without the markers', () => {
    const page = join(folder, 'page.md');
    writeFileSync(page, 'Plain\n');
    expect(() => writeDocs(page, [result], '')).toThrow('needs the line');
    expect(readFileSync(page, 'utf8')).toBe('Plain\n');
    expect(existsSync(join(folder, 'performance.svg'))).toBe(false);
  });

  it('have the markers', () => {
    const [before] = readFrame(fileURLToPath(new URL('../../../../docs/performance.md', import.meta.url)));
    expect(before).toMatch(/^# Performance/);
  });
});
