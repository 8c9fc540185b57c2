import { setTimeout as sleep } from 'node:timers/promises';
import { App, addSession, Stage, system, Time } from '@orrery/app';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { aborted, codeOf, fail, never, recorder, turn } from '../../test/helpers.js';

afterEach(() => vi.useRealTimers());

const boom = new Error('boom');
const PATIENT = { gracePeriod: 30_000 };

describe('run', () => {
  it('finishes each phase before the next, and shuts down in reverse', async () => {
    const { note, log, take } = recorder();
    const slow = (name) => () => turn().then(() => log.push(name));
    const app = new App()
      .onShutdown(slow('down1'))
      .onShutdown(slow('down2'))
      .onExecute(slow('execute'))
      .onAnalyze(slow('analyze'))
      .onStartup(slow('up1'))
      .onStartup(() => log.push('up2'))
      .addSystems(Stage.Startup, note('stage'))
      .addSystems(Stage.Update, note('frame'));
    expect(await app.run()).toBe(0);
    expect(take()).toBe('up1 up2 stage analyze frame execute down2 down1');
  });

  it('prefers main to the runner', async () => {
    const app = new App().setRunner(() => 1);
    expect(await app.run(async () => 2)).toBe(2);
    expect(app.resource(Time).frame).toBe(0);
    expect(await new App().setRunner(() => 1).run()).toBe(1);
  });

  it.each(['Startup', 'Analyze', 'Execute'])(
    'skips from a failure in on%s to shutdown, and tells it',
    async (phase) => {
      const seen = [];
      const app = new App().onShutdown((_, signal, failure) => seen.push(failure, signal.aborted));
      app[`on${phase}`](fail(boom));
      if (phase !== 'Execute')
        app[`on${phase}`](() => seen.push('next')).onExecute(() => seen.push('execute'));
      await expect(app.run()).rejects.toBe(boom);
      expect(seen).toEqual([{ error: boom, phase: phase.toLowerCase() }, false]);
      expect(app.exitCode).toBe(1);
    },
  );

  it.each(['main', 'hook'])('aborts the other when the %s fails, and waits for it', async (which) => {
    const { log, take } = recorder();
    const failing = () => turn().then(fail(boom));
    const patient = (_, signal) =>
      sleep(60_000, 0, { signal }).finally(() => turn().then(() => log.push('cleaned')));
    const app = new App(PATIENT)
      .onExecute(which === 'hook' ? failing : patient)
      .onShutdown(() => log.push('down'));
    await expect(app.run(which === 'main' ? failing : patient)).rejects.toBe(boom);
    expect(take()).toBe('cleaned down');
  });

  it('runs every shutdown hook, and hides no error', async () => {
    const app = new App(PATIENT).onShutdown(fail('last')).onShutdown(fail(undefined));
    app.onExecute((_, signal) => aborted(signal).then(fail('cleanup')));
    const error = await app.run(fail(boom)).catch((caught) => caught);
    expect(error).toBeInstanceOf(AggregateError);
    expect(error.errors).toEqual([boom, 'cleanup', undefined, 'last']);
  });

  it('takes an AbortError for a failure unless the app aborted', async () => {
    await expect(new App().run(() => AbortSignal.abort().throwIfAborted())).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  it('fails when a shutdown hook gives up with an AbortError', async () => {
    const app = new App().onShutdown(() => sleep(1, undefined, { signal: app.signal }));
    await expect(app.run()).rejects.toMatchObject({ name: 'AbortError' });
  });

  it('keeps a non-zero exit code through an error and later exits', async () => {
    const app = new App().onShutdown(() => app.exit(0)).onShutdown(fail(boom));
    await expect(app.run(() => void Object.assign(app, { exitCode: 2 }))).rejects.toBe(boom);
    expect(app.exitCode).toBe(2);
  });

  it('goes on after exitCode is set, and ends at exit', async () => {
    const { log, take } = recorder();
    const app = new App()
      .onStartup(() => (app.exitCode = 3))
      .onAnalyze(() => log.push('analyze') && app.exit())
      .onAnalyze(() => log.push('skipped'))
      .onShutdown(() => log.push('down'));
    expect([await app.run(() => 9), take()]).toEqual([3, 'analyze down']);
  });

  it('refuses misuse', async () => {
    const app = new App();
    for (const code of [256, -1, 1.5, '1', Number.NaN])
      expect(codeOf(() => app.exit(code))).toBe('BAD_ARGUMENT');
    expect(codeOf(() => app.onStartup(never, { timeout: Number.NaN }))).toBe('BAD_ARGUMENT');
    expect(codeOf(() => addSession(app, { start() {} }))).toBe('BAD_ARGUMENT');
    await app.run(() => {
      for (const on of ['onStartup', 'onAnalyze', 'onExecute'])
        expect(codeOf(() => app[on](never))).toBe('TOO_LATE');
    });
    expect(codeOf(() => app.onShutdown(never))).toBe('TOO_LATE');
    await expect(app.run()).rejects.toMatchObject({ code: 'ORRERY_APP_TOO_LATE' });
  });

  it('runs a hook that a hook or a system of the same phase adds, or refuses it', async () => {
    const { log, take } = recorder();
    const app = new App().onStartup(() => app.onStartup(() => log.push('up')));
    app.onShutdown(() => app.onShutdown(() => log.push('down')));
    app.addSystems(
      Stage.Startup,
      system('late', {}, () => log.push(codeOf(() => app.onStartup(never)))),
    );
    await app.run();
    expect(take()).toBe('up TOO_LATE down');
  });

  it('calls the methods of a session on it', async () => {
    class Build {
      #steps = [];
      startup() {
        this.#steps.push('startup');
      }
      execute() {
        throw boom;
      }
      shutdown(_app, _signal, failure) {
        this.summary = [...this.#steps, failure.phase];
      }
    }
    const app = new App();
    const session = addSession(app, new Build());
    await expect(app.run()).rejects.toBe(boom);
    expect(session.summary).toEqual(['startup', 'execute']);
  });
});

describe('start and stop', () => {
  it('leaves the loop to the caller, and shuts down once', async () => {
    const { note, log, take } = recorder();
    const app = new App(PATIENT)
      .addSystems(Stage.Startup, note('startup'))
      .addSystems(Stage.Update, note('frame'));
    app.onExecute((_, signal) => log.push('execute') && aborted(signal)).onShutdown(() => log.push('down'));
    await app.start();
    await turn();
    expect(take()).toBe('startup execute');
    app.update();
    expect(await Promise.all([app.stop(), app.stop()])).toEqual([0, 0]);
    expect(take()).toBe('frame down');
  });

  it('shuts down before a failed start rejects, and throws that failure only once', async () => {
    const down = vi.fn();
    const app = new App().onStartup(fail(boom)).onShutdown(down);
    await expect(app.start()).rejects.toBe(boom);
    expect(down).toHaveBeenCalledOnce();
    expect(await app.stop()).toBe(1);
  });

  it('reports a background failure that nobody waits for, and gives it to stop', async () => {
    const app = new App().onExecute(() => turn().then(fail(boom)));
    const reported = new Promise((resolve) => app.onError(resolve));
    await app.start();
    expect(await reported).toBe(boom);
    await expect(app.stop()).rejects.toBe(boom);
  });

  it('stops during a stuck startup, and reports what that throws later', async () => {
    const { log, take } = recorder();
    let reject;
    const app = new App({ gracePeriod: 5 })
      .onError(() => {})
      .onStartup(() => new Promise((_, no) => (reject = no)));
    const starting = app
      .onAnalyze(() => log.push('analyze'))
      .onShutdown(() => log.push('down'))
      .start();
    await turn();
    expect([await app.stop(), await starting, take()]).toEqual([0, undefined, 'down']);
    reject(boom);
    await turn();
    expect(app.errors()).toEqual([boom]);
  });

  it('lets main await stop', async () => {
    expect(await new App({ gracePeriod: 5 }).run((app) => app.stop())).toBe(0);
  });
});

describe('time limits', () => {
  async function outcome(app, ms) {
    const running = app.run().catch((error) => error);
    await vi.advanceTimersByTimeAsync(ms);
    const result = await running;
    expect(vi.getTimerCount()).toBe(0);
    return result;
  }

  it('names the hook that hung, and aborts its signal', async () => {
    vi.useFakeTimers();
    const signals = [];
    const connect = (_, signal) => signals.push(signal) && never();
    const app = new App().onStartup(() => {}, { timeout: 500 }).onStartup(connect, { timeout: 50 });
    expect(await outcome(app, 50)).toMatchObject({
      code: 'ORRERY_APP_HOOK_TIMEOUT',
      message: 'The startup hook "connect" did not finish in 50 ms.',
    });
    expect(signals[0].aborted).toBe(true);
  });

  it('limits each method of a session', async () => {
    vi.useFakeTimers();
    const app = new App();
    addSession(app, { name: 'db', timeout: 20, shutdown: never });
    expect((await outcome(app, 20)).message).toContain('"db.shutdown"');
  });

  it('ends shutdown at its deadline, and still calls the other hooks', async () => {
    vi.useFakeTimers();
    const { log, take } = recorder();
    const app = new App({ shutdownTimeout: 100 })
      .onShutdown(async () => log.push('quick'))
      .onShutdown(
        (_, signal) =>
          aborted(signal)
            .then(() => log.push('aborted'))
            .then(never),
        { name: 'stuck' },
      )
      .onShutdown(() => new Promise((resolve) => setTimeout(resolve, 60)));
    expect((await outcome(app, 100)).message).toBe('The shutdown hook "stuck" did not finish in 40 ms.');
    expect(take()).toBe('aborted quick');
  });
});
