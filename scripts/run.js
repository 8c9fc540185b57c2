// Every `npm run` command of the repository. Each installs and builds what it needs first,
// so a fresh clone needs only Node and npm. Set-up writes to stderr alone.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { install, turbo } from './workspace/bootstrap.js';
import { root } from './workspace/layout.js';
import { buildPackages, pack } from './workspace/pack.js';
import { step, useCommandsOf } from './workspace/process.js';
import { missingPrograms } from './workspace/programs.js';

const [command = '', ...args] = process.argv.slice(2);
// The silence that .npmrc asks of npm would otherwise hide the errors of the tools below.
delete process.env.npm_config_loglevel;

/**
 * Runs a program of apps/ in this very process, so its signals and exit code need no relay.
 * @param {string} app
 */
async function runApp(app) {
  await install(`@orrery/${app}`);
  await turbo('build', [`--filter=@orrery/${app}`]);
  // npm moves to the repository's top folder, and leaves the user's own in INIT_CWD.
  if (process.env.npm_lifecycle_event === command) process.chdir(process.env.INIT_CWD ?? '.');
  const main = join(root, 'apps', app, 'dist', 'main.js');
  process.argv = [process.execPath, main, ...args];
  await import(pathToFileURL(main).href);
}

/**
 * Runs Vite in a page of apps/.
 * @param {string} app
 */
async function serveApp(app) {
  await install(`@orrery/${app}`);
  await turbo('build', [`--filter=@orrery/${app}^...`]);
  const cwd = join(root, 'apps', app);
  useCommandsOf(cwd);
  await step(['vite', ...args], { cwd });
}

/**
 * Builds everything and runs vitest.
 * @param {string[]} flags
 */
async function runTests(flags) {
  const missing = missingPrograms();
  await install();
  await turbo('build');
  process.on('exit', () => {
    for (const name of missing) console.error(`Skipped the tests that need ${name}: it is not on PATH.`);
  });
  await step(['vitest', 'run', '--exclude=tests/{installs,packaging}/**', ...flags]);
}

async function installEverything() {
  await install();
  useCommandsOf(join(root, 'tests'));
}

/** @type {Record<string, () => Promise<void>>} */
const commands = {
  demo: () => runApp('solar'),
  'demo:web': () => serveApp('solar-web'),
  'demo:flock': () => serveApp('flock'),
  'demo:arena': () => serveApp('arena'),
  'demo:graph': () => runApp('graph'),
  'demo:orders': () => runApp('orders'),

  async bench() {
    // It starts the PostgreSQL server of tests/, so its own dependencies are not enough.
    await install();
    await runApp('benchmarks');
  },

  async build() {
    await install();
    await buildPackages();
    await turbo('build', ['--filter=./apps/*']);
  },

  test() {
    // Many of these tests wait for a server, so one more worker than there are cores keeps those busy.
    const isChosen = args.some((arg) => /^--max-?workers/i.test(arg));
    const workers = isChosen ? [] : [`--maxWorkers=${availableParallelism() + 1}`];
    return runTests(['--typecheck', '--exclude=**/*.slow.test.*', ...workers, ...args]);
  },

  'test:slow': () => runTests(args.length > 0 ? args : ['.slow.test.']),

  async 'test:installs'() {
    await install();
    await pack();
    await step(['vitest', 'run', 'tests/installs', ...args]);
  },

  async 'test:faults'() {
    await install();
    await turbo('build', ['--filter=@orrery/orders']);
    process.env.FAULT_RUN = 'full';
    await step(['vitest', 'run', '--reporter=verbose', 'apps/orders/test/faults/fault-run.', ...args]);
  },

  async check() {
    await installEverything();
    await step(['biome', 'check', '--error-on-warnings']);
    // The type checker reads only the sources, and would leave a core idle.
    await Promise.all([step(['tsc']), pack()]);
    await step(['knip', '--no-config-hints']);
    await step(['vitest', 'run', 'tests/packaging']);
  },

  async format() {
    await install();
    await step(['biome', 'check', '--write', ...args]);
  },

  async generate() {
    await install();
    await buildPackages();
    await step(['vitest', 'run', 'tests/packaging/api.test.ts', 'tests/docs/errors.test.ts', '--update']);
  },

  async pack() {
    await install();
    console.log((await pack()).join('\n'));
  },

  async 'docs:api'() {
    await installEverything();
    await step(['typedoc', ...args]);
  },

  async changeset() {
    await install();
    await step(['changeset', ...args]);
  },

  async release() {
    await install();
    await buildPackages();
    await step(['changeset', 'publish', ...args]);
  },
};

if (Object.hasOwn(commands, command)) {
  await commands[command]?.();
} else {
  console.error(`Unknown command "${command}". Choose from: ${Object.keys(commands).join(', ')}.`);
  process.exitCode = 2;
}
