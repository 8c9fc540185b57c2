import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, it, vi } from 'vitest';

/** Stands for the shell: it outlives the terminal, may pass its SIGHUP on, and notes how the program ended. */
const SHELL = `
  const { PROGRAM, FORWARD, OUTCOME } = process.env;
  const child = require('node:child_process').spawn(process.execPath, ['--input-type=module', '-e', PROGRAM], {
    stdio: 'inherit',
  });
  process.on('SIGHUP', () => FORWARD && child.kill('SIGHUP'));
  child.on('exit', (code, signal) => {
    require('node:fs').writeFileSync(OUTCOME, String(code ?? signal));
    process.kill(process.pid, 'SIGKILL');
  });`;

// The options of `script`, which makes the terminal, are those of util-linux.
describe.runIf(process.platform === 'linux').concurrent('runMain, once its terminal has gone', () => {
  it.for([
    ['shuts down on SIGHUP', { FORWARD: 'yes' }, '', '129'],
    [
      'ends quietly at the next write, if no signal comes',
      {},
      `setInterval(() => process.stdout.write('.'), 5);`,
      '0',
    ],
    [
      'ends as a program that listens for SIGHUP asks',
      { FORWARD: 'yes' },
      `process.on('SIGHUP', () => app.exit(3));`,
      '3',
    ],
  ])('%s', async ([, env, body, outcome], { expect, onTestFinished }) => {
    const folder = mkdtempSync(join(tmpdir(), 'orrery-terminal-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const OUTCOME = join(folder, 'outcome');
    writeFileSync(OUTCOME, '');
    const PROGRAM = `
      import { App, runLoop } from '@orrery/app';
      import { runMain } from '@orrery/app/node';
      const app = new App().onExecute(() => console.log('ready'));
      ${body}
      await runMain(app, runLoop());`;
    const terminal = spawn('script', ['--quiet', '--command', 'exec "$NODE" -e "$SOURCE"', '/dev/null'], {
      cwd: new URL('../..', import.meta.url),
      env: {
        ...process.env,
        ...env,
        SHELL: '/bin/sh',
        NODE: process.execPath,
        SOURCE: SHELL,
        PROGRAM,
        OUTCOME,
      },
    });
    onTestFinished(() => void terminal.kill('SIGKILL'));
    let shown = '';
    terminal.stdout.on('data', (data) => (shown += data));
    while (!shown.includes('ready')) await once(terminal.stdout, 'data');
    terminal.kill('SIGKILL');
    expect(await vi.waitUntil(() => readFileSync(OUTCOME, 'utf8'), { timeout: 30_000 })).toBe(outcome);
  });
});
