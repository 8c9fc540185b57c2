import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { delimiter, join } from 'node:path';
import { root } from './layout.js';

/** @type {readonly NodeJS.Signals[]} */
const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Makes the commands installed under a folder available to later steps.
 * @param {string} folder
 * @returns {void}
 */
export function useCommandsOf(folder) {
  process.env.PATH = join(folder, 'node_modules', '.bin') + delimiter + process.env.PATH;
}

/**
 * Runs a command. If it fails or is interrupted, this process ends with the matching exit code.
 * @param {readonly string[]} command
 * @param {{ cwd?: string, setup?: boolean }} [options] A `setup` step writes only to stderr.
 * @returns {Promise<void>}
 */
export async function step([name = '', ...args], { cwd = root, setup = false } = {}) {
  /** @type {import('node:child_process').SpawnOptions} */
  const options = { cwd, stdio: setup ? ['ignore', 2, 2] : 'inherit' };
  // Commands from npm are batch files on Windows, and only a shell starts those.
  const child =
    process.platform === 'win32'
      ? spawn([name, ...args.map((arg) => `"${arg}"`)].join(' '), { ...options, shell: true })
      : spawn(name, args, options);

  /** @type {NodeJS.Signals | undefined} */
  let interrupt;
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => {
    interrupt = signal;
    child.kill(signal);
  };
  for (const signal of FORWARDED) process.on(signal, forward);

  /** @type {number} */
  const code = await new Promise((resolve) => {
    child.on('error', (error) => {
      console.error(`Could not start ${name}: ${error.message}`);
      resolve(127);
    });
    child.on('exit', (status, killedBy) => {
      const signal = interrupt ?? killedBy;
      resolve(signal ? 128 + constants.signals[signal] : (status ?? 1));
    });
  });
  for (const signal of FORWARDED) process.off(signal, forward);
  if (code !== 0) process.exit(code);
}
