import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/{src,test}/**/*.test.ts', 'tests/**/*.test.ts'],
    // Tests import the built entry points, and Node loads those itself, as it does for users.
    server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
    execArgv: ['--expose-gc'],
    // The default leaves a core free, so two cores would run one file at a time.
    maxWorkers: availableParallelism(),
    testTimeout: 60_000,
    hookTimeout: 120_000,
    typecheck: { include: ['packages/*/src/**/*.test-d.ts'], tsconfig: 'tsconfig.type-tests.json' },
  },
});
