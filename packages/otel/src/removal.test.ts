import { trace } from '@opentelemetry/api';
import { App, Logger, loggerPlugin, Telemetry } from '@orrery/app';
import { Meter, otelPlugin } from '@orrery/otel';
import { describe, expect, it } from 'vitest';
import { startCollector } from '../test/collector.js';

const library = (name) => trace.getTracer('library').startSpan(name).end();
const serviceOf = (item) => item?.resource['service.name'];

describe('the plugin in a running app', () => {
  it.each(['before', 'after'])(
    'exports what it has as it leaves, and gives back a logger added %s it',
    async (order) => {
      const collector = await startCollector();
      const lines = [];
      const plugins = [
        loggerPlugin({ write: (line) => lines.push(line) }),
        otelPlugin({ logs: true, global: true }),
      ];
      const app = new App().addPlugins(...(order === 'before' ? plugins : plugins.toReversed()));
      await app.run(async () => {
        const kept = app.resource(Logger);
        kept.info('one');
        library('one');
        await app.removePlugin(otelPlugin);
        expect([app.hasResource(Telemetry), app.hasResource(Meter)]).toEqual([false, false]);
        expect(app.resource(Logger)).not.toBe(kept);
        for (const logger of [kept, app.resource(Logger)]) logger.info('two');
        expect(trace.getTracer('library').startSpan('two').isRecording()).toBe(false);
      });
      expect([lines.length, collector.logs().map(({ body }) => body.stringValue)]).toEqual([3, ['one']]);
      expect(collector.paths()).toContain('run > phase execute > hook main > one');
      expect(collector.spans().filter(({ status }) => status.code === 2)).toEqual([]);
    },
  );

  it('is replaced with its global registration, and each record is exported once', async () => {
    const collector = await startCollector();
    const named = (serviceName) => otelPlugin({ serviceName, logs: true, global: true });
    const app = new App().addPlugins(named('old'), loggerPlugin({ write() {} }));
    const work = (name) => {
      app.resource(Logger).info(name);
      library(name);
    };
    await app.run(async () => {
      work('first');
      await expect(app.replacePlugin(otelPlugin({ global: true, flushTimeout: -1 }))).rejects.toThrow();
      work('second');
      await app.replacePlugin(named('new'));
      work('third');
    });
    expect(['first', 'second', 'third'].map(collector.span).map(serviceOf)).toEqual(['old', 'old', 'new']);
    expect(collector.logs().map(serviceOf)).toEqual(['old', 'old', 'new']);
  });

  it('joins one', async () => {
    const collector = await startCollector();
    const app = new App().addPlugins(loggerPlugin({ write() {} }));
    await app.run(async () => {
      app.addPlugins(otelPlugin({ logs: true }));
      await app.resource(Telemetry).span('late', {}, async () => app.resource(Logger).info('late'));
    });
    expect(collector.logs()).toMatchObject([{ spanId: collector.span('late').spanId }]);
  });
});
