import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { readManifest, root } from './layout.js';
import { step, useCommandsOf } from './process.js';

/** Puts the pinned pnpm on PATH, fetching it with npm the first time. */
async function usePnpm() {
  const pinned = String(readManifest(root).packageManager);
  const folder = join(root, '.cache', pinned);
  if (!existsSync(join(folder, 'node_modules', '.bin', 'pnpm'))) {
    console.error(`Fetching ${pinned} into .cache/`);
    mkdirSync(folder, { recursive: true });
    const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
    await step(['npm', 'install', '--prefix', folder, '--no-save', ...quiet, pinned], { setup: true });
  }
  useCommandsOf(folder);
}

/**
 * Installs dependencies, unless that was done for the current lockfile.
 * @param {string} [app] Install only what this workspace package needs.
 * @returns {Promise<void>}
 */
export async function install(app) {
  await usePnpm();
  useCommandsOf(root);

  const lockfile = createHash('sha256')
    .update(readFileSync(join(root, 'pnpm-lock.yaml')))
    .digest('hex');
  const record = join(root, 'node_modules', '.installed');
  const [recorded, ...scopes] = existsSync(record) ? readFileSync(record, 'utf8').split('\n') : [];
  const installed = recorded === lockfile ? scopes : [];
  const scope = app ?? '*';
  if (installed.includes('*') || installed.includes(scope)) return;

  const filter = app ? ['--filter=orrery', `--filter=${app}...`] : [];
  // A node_modules left by `npm install` is replaced without a question, as there is no stdin.
  const flags = ['--frozen-lockfile', '--config.confirm-modules-purge=false', '--loglevel=info'];
  await step(['pnpm', 'install', ...flags, ...filter], { setup: true });
  writeFileSync(record, [lockfile, ...installed, scope].join('\n'));
}

/**
 * Runs a turbo task, which rebuilds only what changed.
 * @param {'build' | 'build:types'} task
 * @param {readonly string[]} [args]
 * @returns {Promise<void>}
 */
export async function turbo(task, args = []) {
  process.env.TURBO_TELEMETRY_DISABLED = '1';
  const flags = ['--output-logs=errors-only', `--concurrency=${availableParallelism()}`];
  await step(['turbo', 'run', task, ...flags, ...args], { setup: true });
}
