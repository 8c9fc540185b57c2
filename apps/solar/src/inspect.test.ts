import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { folderWith, MAIN } from '../test/program.js';

const SMALL = '--asteroids 100 --threads 1';

/** Starts the program with `--inspect`, and connects to it as its page does. */
async function inspect(line, nodeFlags = []) {
  const child = spawn(
    process.execPath,
    [...nodeFlags, MAIN, ...`--inspect ${SMALL} ${line}`.trim().split(' ')],
    {
      env: { ...process.env, TERM: 'xterm' },
    },
  );
  onTestFinished(() => child.kill('SIGKILL'));
  const ended = Promise.all([once(child, 'exit'), text(child.stdout)]);
  const [announced] = await once(createInterface(child.stderr), 'line');
  const { origin, search } = new URL(/^Inspector: (http:\/\/127\.0\.0\.1:.*)$/.exec(announced)[1]);
  (await fetch(`${origin}/watch${search}`)).text().catch(() => {});
  const ask = async (type) =>
    (await (await fetch(`${origin}/ask${search}`, { method: 'POST', body: JSON.stringify({ type }) })).json())
      .status;
  await expect.poll(async () => (await ask('plugins')).frame, { timeout: 30_000 }).toBeGreaterThan(0);
  return { child, announced, ask, ended: ended.then(([[code], stdout]) => ({ code, stdout })) };
}

it('pauses and steps to the end, with the results of a plain run alone on stdout', async () => {
  const { ask, ended } = await inspect('--steps 600 --json');
  let { frame } = await ask('pause');
  await sleep(100);
  expect((await ask('plugins')).frame).toBe(frame);
  while (frame < 600) expect(await ask('step')).toMatchObject({ frame: ++frame, paused: true });
  const { code, stdout } = await ended;
  const plain = await folderWith().results(`${SMALL} --steps 600`);
  expect([code, JSON.parse(stdout)]).toEqual([0, { ...plain, msPerStep: expect.any(Number) }]);
});

it('runs long by default, keeps the address in a terminal picture, and obeys Ctrl-C while paused', async () => {
  const terminal =
    'data:text/javascript,Object.assign(process.stdout, { isTTY: true, hasColors: () => false })';
  const { child, announced, ask, ended } = await inspect('', ['--import', terminal]);
  await ask('pause');
  await sleep(100);
  await ask('step');
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  expect(code).toBe(130);
  expect(stdout).toContain('/36,000');
  expect(stdout).toContain(announced);
});
