import { App, Logger, loggerPlugin } from '@orrery/app';
import { otelPlugin } from '@orrery/otel';
import { pino } from 'pino';
import { beforeEach, expect, it, vi } from 'vitest';
import { startCollector } from '../../test/collector.js';

beforeEach(() => {
  vi.stubEnv('ORRERY_LOG', undefined);
  vi.stubEnv('LOG_LEVEL', undefined);
});

it('are not exported unless asked for', async () => {
  const collector = await startCollector();
  const app = new App().addPlugins(loggerPlugin({ write() {} }), otelPlugin());
  await app.run(() => app.resource(Logger).error('private'));
  expect(collector.logs()).toEqual([]);
});

it.each(['before', 'after'])(
  'are written and exported with their span, from a logger added %s',
  async (order) => {
    const collector = await startCollector();
    const lines = [];
    const plugins = [loggerPlugin({ write: (line) => lines.push(line) }), otelPlugin({ logs: true })];
    await new App().addPlugins(order === 'before' ? plugins : plugins.reverse()).run((app) => {
      const logger = app.resource(Logger).child({ shop: 'north' });
      logger.debug('hidden');
      logger.warn({ left: 2 }, 'low');
      logger.level = 'silent';
      logger.fatal('hidden');
    });
    expect(lines).toEqual(['WARN  low shop=north left=2']);
    expect(collector.logs()).toMatchObject([
      {
        body: { stringValue: 'low' },
        severityNumber: 13,
        attributes: { shop: 'north', left: 2 },
        spanId: collector.span('hook main').spanId,
      },
    ]);
  },
);

it('come from pino too, with errors and fields that JSON refuses', async () => {
  const collector = await startCollector();
  const lines = [];
  const app = new App().addPlugins(otelPlugin({ logs: true }));
  app.insertResource(Logger, pino({}, { write: (line) => lines.push(JSON.parse(line).msg) }));
  const loop = {};
  loop.self = loop;
  await app.run(() => {
    app.resource(Logger).error(new RangeError('too far'));
    app.resource(Logger).info({ loop, big: 1n, nested: { ids: new Set([2n]) } }, 'odd');
  });
  expect(lines).toEqual(['too far', 'odd']);
  expect(collector.logs()).toMatchObject([
    { body: { stringValue: 'too far' }, attributes: { 'exception.type': 'RangeError' } },
    { attributes: { loop: '[unserializable]', big: '1', nested: '{"ids":["2"]}' } },
  ]);
});
