import { afterAll, describe, expect, it } from 'vitest';
import { listExampleFiles, readExamples } from './all-examples.js';
import { runExample } from './run-example.js';
import { canServe, Services } from './services.js';
import { createTypeChecker } from './type-check.js';

const services = new Services();
afterAll(() => services.close());

const examplesOf = new Map();
let typeErrors;

// Only the pages that `-t` selected join the program.
function selectedExamples(file) {
  const selected = file.tasks.filter((suite) => suite.mode === 'run');
  return selected.flatMap((suite) => examplesOf.get(suite.name) ?? []);
}

for (const page of listExampleFiles()) {
  let examples;
  try {
    examples = readExamples(page);
  } catch (error) {
    it(`${page} marks its blocks correctly`, () => Promise.reject(error));
    continue;
  }
  if (examples.length === 0) continue;
  examplesOf.set(page, examples);

  describe(page, () => {
    for (const example of examples) {
      it(`line ${example.entry.line} type-checks and runs`, { timeout: 120_000 }, async ({ task, skip }) => {
        typeErrors ??= createTypeChecker(selectedExamples(task.file), 'source');
        expect(typeErrors(example)).toEqual([]);
        skip(!canServe(example.needs), `needs ${example.needs}`);
        const printed = await runExample(example, services);
        if (example.output !== undefined) expect(printed.trimEnd()).toBe(example.output.trimEnd());
      });
    }
  });
}
