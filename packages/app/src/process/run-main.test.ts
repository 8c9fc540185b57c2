import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, it } from 'vitest';

/** Starts a program that has `app`, `runMain` and `aborted`, and a shutdown hook that prints "down" to stderr. */
function launch(body, onTestFinished) {
  const source = `
    import { createWriteStream, writeSync } from 'node:fs';
    import { pipeline } from 'node:stream/promises';
    import { promisify } from 'node:util';
    import { App, Stage, system, runLoop } from '@orrery/app';
    import { runMain, runService } from '@orrery/app/node';
    const aborted = (signal) => new Promise((resolve) => signal.addEventListener('abort', () => resolve()));
    const app = new App({ gracePeriod: 20, shutdownTimeout: 50000 }).onShutdown(() => console.error('down'));
    ${body}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', source], {
    cwd: new URL('../..', import.meta.url),
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (output[name] += data));
  return {
    child,
    ended: once(child, 'close').then(([code]) => ({ code, ...output })),
    async printed(text) {
      while (!output.stdout.includes(text)) await once(child.stdout, 'data');
    },
  };
}

const WAIT = `await runMain(app, (_, signal) => { console.log('ready'); return aborted(signal); });`;

describe.concurrent('runMain', () => {
  it.for([
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('shuts down on %s', async ([signal, code], { expect, onTestFinished }) => {
    const { child, ended, printed } = launch(WAIT, onTestFinished);
    await printed('ready');
    child.kill(signal);
    expect(await ended).toEqual({ code, stdout: 'ready\n', stderr: 'down\n' });
  });

  it('leaves SIGHUP to a program that listens for it', async ({ expect, onTestFinished }) => {
    const { child, ended, printed } = launch(
      `process.on('SIGHUP', () => console.log(app.signal.aborted)); ${WAIT}`,
      onTestFinished,
    );
    await printed('ready');
    child.kill('SIGHUP');
    await printed('false');
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ code: 143, stderr: 'down\n' });
  });

  it('keeps the code of a main that outlasts its reader and the grace period', async ({
    expect,
    onTestFinished,
  }) => {
    const body = `let isOver = false;
      await runMain(app, async () => {
        while (!isOver) await new Promise((resolve) => process.stdout.write('line\\n', () => setTimeout(resolve, 5)));
        return 2;
      });
      isOver = true;`;
    const { child, ended, printed } = launch(body, onTestFinished);
    await printed('line');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 2, stderr: 'down\n' });
  });

  it('keeps an exit code that the program gave the process', async ({ expect, onTestFinished }) => {
    const { ended } = launch('await runMain(app, () => { process.exitCode = 2; });', onTestFinished);
    expect((await ended).code).toBe(2);
  });

  it('ignores a duplicate, even behind a busy hook', async ({ expect, onTestFinished }) => {
    const body = `app.onShutdown(() => new Promise((resolve) => {
      process.once('SIGINT', () => setImmediate(resolve));
      process.kill(process.pid, 'SIGINT');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
    })); ${WAIT}`;
    const { child, ended, printed } = launch(body, onTestFinished);
    await printed('ready');
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ code: 130, stderr: 'down\n' });
  });

  it('is forced out by a later signal', async ({ expect, onTestFinished }) => {
    const body = `app.onShutdown(() => { console.log('stuck'); return new Promise(() => {}); }); ${WAIT}`;
    const { child, ended, printed } = launch(body, onTestFinished);
    await printed('ready');
    child.kill('SIGINT');
    await printed('stuck');
    while (child.exitCode === null && child.kill('SIGINT')) await sleep(200);
    expect(await ended).toMatchObject({ code: 130, stderr: '' });
  });

  it('ends a startup that is stuck and holds the process open', async ({ expect, onTestFinished }) => {
    const body = `app.onStartup(() => new Promise(() => { setInterval(() => {}, 50); console.log('ready'); })); ${WAIT}`;
    const { child, ended, printed } = launch(body, onTestFinished);
    await printed('ready');
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ code: 143, stderr: 'down\n' });
  });

  it.for([
    [
      'a system',
      `app.addSystems(Stage.Update, system('s', {}, () => { throw new Error('boom'); }))`,
      /SYSTEM_FAILED.*boom/s,
    ],
    [
      'a timer',
      `app.onExecute(() => { setTimeout(() => { throw new Error('boom'); }); }).setRunner(runLoop())`,
      /boom/,
    ],
    [
      'a broken pipe that is not the output',
      `app.onExecute(() => { throw new Error('boom', { cause: Object.assign(new Error('write EPIPE'), { code: 'EPIPE' }) }); })`,
      /boom/,
    ],
    ['a stray promise', `app.onShutdown(() => { Promise.reject(new Error('boom')); })`, /boom/],
    ['a report with no handler', `app.onExecute(() => app.report(new Error('boom')))`, /boom/],
  ])('renders the failure of %s once', async ([, body, pattern], { expect, onTestFinished }) => {
    const { code, stderr } = await launch(`${body}; await runMain(app);`, onTestFinished).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(pattern);
    expect(stderr).toContain('down\n');
    expect(stderr.match(/Error: boom/g)).toHaveLength(1);
  });

  it('sets the exit code and removes its listeners', async ({ expect, onTestFinished }) => {
    const body = `
      const count = () => [process, process.stdout, process.stderr].flatMap((e) => e.eventNames().map((n) => e.listenerCount(n))).join();
      app.onError(() => {}).onExecute(() => app.report('handled'));
      const before = count();
      console.log(await runMain(app, () => 4), count() === before);`;
    expect(await launch(body, onTestFinished).ended).toEqual({
      code: 4,
      stdout: '4 true\n',
      stderr: 'down\n',
    });
  });

  it.for([
    [
      'a loop',
      `app.addSystems(Stage.Update, system('s', {}, () => console.log('line'))).setRunner(runLoop())`,
    ],
    [
      'a pipeline',
      `app.onExecute(() => pipeline(async function* () { for (;;) yield 'line\\n'; }, process.stdout))`,
    ],
    [
      'awaited writes',
      `app.onExecute(async () => { for (;;) await promisify(process.stdout.write).call(process.stdout, 'line\\n'); })`,
    ],
    [
      'writeSync in a system',
      `app.addSystems(Stage.Update, system('s', {}, () => writeSync(1, 'line\\n'))).setRunner(runLoop())`,
    ],
    [
      'writeSync in a job',
      `app.addSystems(Stage.Update, system('s', {}, () => app.defer(() => writeSync(1, 'line\\n')))).setRunner(runLoop())`,
    ],
    [
      'a timer that outlives the app',
      `setInterval(() => process.stdout.write('line\\n'), 5); app.setRunner(runLoop())`,
    ],
    [
      'a file stream',
      `app.onExecute(() => pipeline(async function* () { for (;;) yield 'line\\n'; }, createWriteStream('', { fd: 1 })))`,
    ],
    ['one large write', `app.onExecute(() => process.stdout.write('line\\n'.repeat(2e6)))`],
  ])('is quiet when the pipe closes under %s', async ([, body], { expect, onTestFinished }) => {
    const { child, ended, printed } = launch(`${body}; await runMain(app);`, onTestFinished);
    await printed('line');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: 'down\n' });
  });
});

describe.concurrent('runService', () => {
  it('stays up after its runner has ended, until a signal', async ({ expect, onTestFinished }) => {
    const body = `import { createServer } from 'node:http';
      const server = createServer((_, response) => response.end(String(app.signal.aborted)));
      app.onStartup(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)));
      app.onShutdown(() => server.close());
      app.addSystems(Stage.Update, system('ask', {}, () => void setTimeout(async () => {
        console.log(await (await fetch('http://127.0.0.1:' + server.address().port)).text());
      }, 50)));
      await runService(app);`;
    const { child, ended, printed } = launch(body, onTestFinished);
    await printed('\n');
    child.kill('SIGTERM');
    expect(await ended).toEqual({ code: 143, stdout: 'false\n', stderr: 'down\n' });
  });

  it.for([
    ['app.exit(3)', 3],
    ['app.stop()', 0],
    ["Promise.reject(new Error('lost'))", 1],
  ])('ends on %s', async ([action, code], { expect, onTestFinished }) => {
    const { ended } = launch(
      `await runService(app, () => void setTimeout(() => ${action}, 20));`,
      onTestFinished,
    );
    expect(await ended).toMatchObject({ code, stderr: expect.stringContaining('down') });
  });
});
