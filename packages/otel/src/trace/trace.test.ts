import { App, Stage, system, Telemetry } from '@orrery/app';
import { key } from '@orrery/containers';
import { otelPlugin } from '@orrery/otel';
import { describe, expect, it } from 'vitest';
import { startCollector } from '../../test/collector.js';

const appWith = (options, appOptions) => new App(appOptions).addPlugins(otelPlugin(options));
const work = (app, name, options = {}) => app.resource(Telemetry).span(name, options, async () => {});
const ERROR = 2;

describe('a run', () => {
  it('is one trace, from the first hook to the last disposal', async () => {
    const collector = await startCollector();
    const app = new App()
      .initResource(key('Pool', () => ({ [Symbol.dispose]() {} })))
      .addPlugins(otelPlugin())
      .addSystems(
        Stage.Startup,
        system('seed', {}, () => {}),
      )
      .onStartup(() => {}, { name: 'connect' })
      .onShutdown(() => {}, { name: 'drain' });
    await app.run(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      await work(app, 'work');
    });
    expect(collector.paths()).toEqual([
      'run',
      'run > hook dispose Pool',
      'run > phase analyze',
      'run > phase execute',
      'run > phase execute > hook main',
      'run > phase execute > hook main > work',
      'run > phase shutdown',
      'run > phase shutdown > hook drain',
      'run > phase startup',
      'run > phase startup > hook connect',
      'run > phase startup > stage Startup',
      'run > phase startup > stage Startup > system seed',
    ]);
  });

  it('records a failure with its cause, and hands it on unchanged', async () => {
    const collector = await startCollector();
    const error = new TypeError('outer', { cause: new Error('inner') });
    await expect(appWith().run(() => Promise.reject(error))).rejects.toBe(error);
    expect(collector.span('run')).toMatchObject({
      status: { code: ERROR },
      attributes: { 'process.exit.code': 1 },
    });
    expect(collector.span('phase execute').status).toEqual({ code: ERROR, message: 'outer' });
    expect(collector.exception(collector.span('hook main'))).toEqual({
      'exception.type': 'TypeError',
      'exception.message': 'outer',
      'exception.stacktrace': expect.stringMatching(/trace\.test\.ts.*Caused by: Error: inner/s),
    });
  });

  it('shows a hook that never ended', async () => {
    const collector = await startCollector();
    const app = appWith({}, { gracePeriod: 0 });
    await app.onStartup(() => new Promise(() => app.exit()), { name: 'stuck' }).run();
    expect(collector.span('hook stuck').status.code).toBe(ERROR);
  });

  it('does not hold work that a finished hook left behind', async () => {
    const collector = await startCollector();
    let request;
    const app = appWith().onStartup(() => {
      request = new Promise((resolve) => setTimeout(resolve)).then(() => work(app, 'request'));
    });
    await app.run(() => request);
    expect(collector.paths()).toContain('request');
  });

  it('holds no work at all with nest: false', async () => {
    const collector = await startCollector();
    await appWith({ nest: false }).run((app) =>
      app.resource(Telemetry).span('request', {}, () => work(app, 'query')),
    );
    expect(collector.paths()).toContain('request > query');
  });
});

describe('frames', () => {
  async function traceFrames(frameInterval, run) {
    const collector = await startCollector();
    const app = appWith({ frameInterval });
    app.addSystems(
      Stage.Update,
      system('first', {}, () => run(app)),
      system('second', {}, () => {}),
    );
    await app
      .run(() => {
        for (let frame = 0; frame < 3; frame++) app.update(0);
      })
      .catch(() => {});
    return collector;
  }

  it('are sampled, each as a trace of its own with its systems in order', async () => {
    const collector = await traceFrames(Infinity, (app) => {
      void app.resource(Telemetry).span('task', {}, () => work(app, 'step'));
    });
    expect(collector.paths().filter((path) => path.startsWith('frame'))).toEqual([
      'frame',
      'frame > stage Update',
      'frame > stage Update > system first',
      'frame > stage Update > system first > task',
      'frame > stage Update > system first > task > step',
      'frame > stage Update > system second',
    ]);
    expect(collector.span('frame').links[0].spanId).toBe(collector.span('hook main').spanId);
    expect(BigInt(collector.span('system second').startTimeUnixNano)).toBeGreaterThan(
      BigInt(collector.span('system first').endTimeUnixNano) - 1000n,
    );
  });

  it('are all traced with an interval of 0', async () => {
    const collector = await traceFrames(0, () => {});
    expect(collector.paths().filter((path) => path === 'frame')).toHaveLength(3);
  });

  it('show the system that threw', async () => {
    const collector = await traceFrames(0, () => JSON.parse('{'));
    expect(collector.exception(collector.span('system first'))['exception.stacktrace']).toContain(
      'SyntaxError',
    );
    expect(collector.span('frame').status.code).toBe(ERROR);
  });
});

describe('Telemetry', () => {
  it('continues a captured trace in another app', async () => {
    const collector = await startCollector();
    const [sender, receiver] = [appWith(), appWith()];
    const telemetry = sender.resource(Telemetry);
    expect(telemetry.capture()).toEqual({});
    const options = { kind: 'producer', attributes: { size: 3 }, parent: { baggage: 'tenant=a' } };
    const parent = await telemetry.span('send', options, async () => telemetry.capture());
    expect(parent.baggage).toBe('tenant=a');
    await work(receiver, 'receive', { kind: 'consumer', parent });
    await work(receiver, 'garbled', { parent: { traceparent: 'nonsense' } });
    await Promise.all([sender.stop(), receiver.stop()]);
    expect(collector.paths()).toEqual(expect.arrayContaining(['send > receive', 'garbled']));
    expect(collector.span('send')).toMatchObject({ kind: 4, attributes: { size: 3 } });
    expect(collector.span('receive').kind).toBe(5);
  });

  it('keeps concurrent spans apart, and rejects with whatever the work threw', async () => {
    const collector = await startCollector();
    const app = appWith();
    const job = (name) =>
      app.resource(Telemetry).span(name, {}, async () => {
        await new Promise((resolve) => setTimeout(resolve));
        await work(app, `${name} child`);
        throw undefined;
      });
    const rejected = { status: 'rejected', reason: undefined };
    expect(await Promise.allSettled([job('a'), job('b')])).toEqual([rejected, rejected]);
    await app.stop();
    expect(collector.paths()).toEqual(expect.arrayContaining(['a > a child', 'b > b child']));
    expect(collector.span('a').status.code).toBe(ERROR);
  });
});
