import { App, Stage, system, writer } from '@orrery/app';
import { event } from '@orrery/events';
import { Meter, otelPlugin } from '@orrery/otel';
import { expect, it, vi } from 'vitest';
import { startCollector } from '../../test/collector.js';

it('counts every frame, system and event, traced or not', async () => {
  const collector = await startCollector();
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  let runs = 0;
  const tick = system('tick', { ticks: writer(event('Tick')), meter: Meter }, ({ ticks, meter }) => {
    now += 250;
    if (++runs === 4) throw new Error('tired');
    ticks.send(undefined);
    meter.createCounter('own').add(10);
  });
  const app = new App().addPlugins(otelPlugin()).addSystems(Stage.Update, tick);
  for (let frame = 0; frame < 3; frame++) app.update(0);
  expect(() => app.update(0)).toThrow('tick');
  clock.mockRestore();
  await app.stop();

  const attributes = { 'orrery.system': 'tick' };
  expect(collector.points('orrery.frame.duration')).toMatchObject([{ count: 4, sum: expect.closeTo(1) }]);
  expect(collector.points('orrery.system.time')).toMatchObject([{ attributes, asDouble: expect.closeTo(1) }]);
  expect(collector.points('orrery.system.runs')).toMatchObject([{ attributes, asDouble: 4 }]);
  expect(collector.points('orrery.system.failures')).toMatchObject([{ attributes, asDouble: 1 }]);
  expect(collector.points('orrery.event.count')).toMatchObject([
    { attributes: { 'orrery.event': 'Tick' }, asDouble: 3 },
  ]);
  expect(collector.points('own')).toMatchObject([{ asDouble: 30 }]);
});

it('adds up names past the first thousand', async () => {
  const collector = await startCollector();
  await new App().addPlugins(otelPlugin()).run(async (app) => {
    for (let index = 0; index < 1005; index++) await app.emit(event(`Event ${index}`));
  });
  const points = collector.points('orrery.event.count');
  expect(points).toHaveLength(1001);
  expect(points.at(-1)).toMatchObject({ attributes: { 'orrery.event': '_OTHER' }, asDouble: 5 });
});

it('exports while the app runs, and tries again after a broken connection', async () => {
  const collector = await startCollector((response) =>
    collector.requests.length === 1 ? response.destroy() : response.end(),
  );
  vi.stubEnv('OTEL_TRACES_EXPORTER', 'none');
  vi.stubEnv('OTEL_METRIC_EXPORT_INTERVAL', '200');
  const app = new App().addPlugins(otelPlugin());
  app.update(0);
  const retried = () =>
    collector.requests.slice(1).some(({ body }) => body.equals(collector.requests[0].body));
  await vi.waitUntil(retried, { timeout: 30_000 });
  expect(collector.points('orrery.frame.duration')).toMatchObject([{ count: 1 }]);
  await app.stop();
});
