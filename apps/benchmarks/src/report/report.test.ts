import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { cases } from '../cases/index.js';
import { labelOf } from '../harness/case.js';
import { judge } from '../harness/judge.js';
import { summarise } from '../harness/statistics.js';
import { FILES, writeDocs } from './docs.js';
import { formatAmount } from './format.js';
import { HEADLINES } from './headlines.js';
import { entryOf } from './record.js';
import { closingReport } from './terminal.js';

const figure = (library, ...samples) => ({ label: library, library, samples, ...summarise(samples) });
const figures = [figure('orrery', 100), figure('near', 400), figure('<far>', 1000)];
const targets = [{ kind: 'speed', subject: 'orrery', bound: 5 }];
const verdicts = judge(targets, figures);
const result = { name: 'race', summary: 'a race', unit: 'ns', per: 'step', figures, verdicts, failures: [] };

it('summarises samples by their median and quartiles', () => {
  expect(summarise([1000, 9, 10, 11, 8])).toEqual({ median: 10, spread: 0.1, best: 8 });
  expect(summarise([30, 10])).toEqual({ median: 20, spread: 0.25, best: 10 });
  expect(summarise([0, 0])).toEqual({ median: 0, spread: 0, best: 0 });
  expect(summarise([7])).toEqual({ median: 7, best: 7 });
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

it('has headlines only of entrants that exist', () => {
  for (const { case: name, subject, against = [] } of HEADLINES) {
    const labels = cases.find((each) => each.name === name).entrants.map(labelOf);
    expect(labels).toEqual(expect.arrayContaining([subject, ...against]));
  }
});

describe('the docs', () => {
  const GUIDE = 'Before\n<!-- figures:start -->\nstale\n<!-- figures:end -->\nAfter\n';
  const races = ['command_call', 'other'].map((name) => ({ name, targets }));
  const entry = (name, origin) => entryOf({ ...result, name }, origin);
  const read = (file) => readFileSync(join(folder, file), 'utf8');
  let folder;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'orrery-bench-'));
    writeFileSync(join(folder, FILES.guide), GUIDE);
    writeFileSync(join(folder, FILES.record), '');
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('get headlines between the markers, a page of figures and a chart', () => {
    writeDocs(folder, races, [entry('command_call', 'On a test.')]);
    expect(read(FILES.guide)).toMatch(
      /^Before\n<!-- figures:start -->\n.*On a test.\s+<!-- figures:end -->\nAfter\n$/s,
    );
    expect(read(FILES.guide)).toContain('| A command on the bus | 4.00× the speed of near |');
    expect(read(FILES.guide)).not.toContain('stale');
    expect(read(FILES.figures)).toContain('| orrery | 4.00× the speed of near | ≥ 5× | **missed** |');
    expect(read(FILES.figures)).toContain('Not measured yet: `other`.');

    const svg = read(FILES.chart);
    expect(Array.from(svg.matchAll(/width="(\d+)" height="12"/g), (bar) => +bar[1])).toEqual([175, 44, 18]);
    expect(svg).toContain('&#60;far&#62;');
  });

  it('keep the cases that did not run, each with its own origin, and drop those that are gone', () => {
    const monday = ['command_call', 'other', 'gone'].map((name) => entry(name, 'On Monday.'));
    writeDocs(folder, [...races, { name: 'gone', targets }], monday);
    writeDocs(folder, races, [entry('command_call', 'On Tuesday.')]);
    expect(read(FILES.figures).match(/^(###|On) .*/gm)).toEqual([
      '### command_call',
      'On Tuesday.',
      '### other',
      'On Monday.',
    ]);
  });

  it('stay as they are without the markers', () => {
    writeFileSync(join(folder, FILES.guide), 'Plain\n');
    expect(() => writeDocs(folder, races, [entry('other', '')])).toThrow('needs the line');
    expect([read(FILES.guide), read(FILES.record)]).toEqual(['Plain\n', '']);
    expect(existsSync(join(folder, FILES.chart))).toBe(false);
  });

  it("show what the record holds, judged by today's targets", () => {
    const docs = fileURLToPath(new URL('../../../../docs', import.meta.url));
    for (const file of [FILES.guide, FILES.record]) copyFileSync(join(docs, file), join(folder, file));
    writeDocs(folder, cases, []);
    for (const file of Object.values(FILES)) expect(read(file)).toBe(readFileSync(join(docs, file), 'utf8'));
  });
});
