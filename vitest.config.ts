import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Vitest starts large files first. These are small but take longest, and would end the run on one core. */
const LONGEST = /(?:docs\/examples|cases\/cases)\.slow\.test\.ts$/;

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/{src,test}/**/*.test.{ts,tsx}', 'tests/**/*.test.{ts,tsx}'],
    // Tests import the built entry points, and Node loads those itself, as it does for users.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
    execArgv: ['--expose-gc'],
    // The default leaves a core free, so two cores would run one file at a time.
    maxWorkers: availableParallelism(),
    sequence: { sequencer: LongestFirst },
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // The default of a second is less than a busy machine may pause.
    expect: { poll: { timeout: 30_000 } },
    typecheck: { include: ['packages/*/src/**/*.test-d.ts'], tsconfig: 'tsconfig.type-tests.json' },
  },
});
