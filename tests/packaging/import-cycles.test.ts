import ts from 'typescript';
import { expect, it } from 'vitest';
import { publishedPackages } from '../../scripts/workspace/layout.js';
import { sourcesOf } from '../support/sources.js';
import { findImportCycles } from './import-cycles.js';

for (const { path, manifest } of publishedPackages()) {
  it(`${manifest.name} has no import cycle at run time`, () => {
    expect(findImportCycles(sourcesOf(path))).toEqual([]);
  });
}

it.each([
  ["import { a } from '../a.js';", true],
  ["import { type A } from '../a.js';", true],
  ["export * from '../a.js';", true],
  ["import '../a.js';", true],
  ["import type { A } from '../a.js';", false],
  ["export type { A } from '../a.js';", false],
])('whether %s closes a cycle is %s', (text, closes) => {
  const files = { 'a.ts': "import './b.js';", 'b.ts': "import './deep/c.js';", 'deep/c.ts': text };
  const sources = Object.entries(files).map(([name, code]) =>
    ts.createSourceFile(name, code, ts.ScriptTarget.Latest),
  );
  expect(findImportCycles(sources)).toEqual(closes ? ['a.ts → b.ts → deep/c.ts → a.ts'] : []);
});
