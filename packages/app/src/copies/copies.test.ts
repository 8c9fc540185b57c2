import * as own from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { expect, it } from 'vitest';
import { codeOf, thrown } from '../../test/helpers.js';

// A query makes the module load again, as a second installed copy does.
const second = await import('../../dist/index.js?second');
const first = { ...own };
const { App } = first;

it("runs another copy's systems on the app's own stages, clock and events", () => {
  expect(second.Time).not.toBe(first.Time);
  const Ping = event('Ping');
  const seen = [];
  const send = second.system('send', { time: second.Time, ping: second.writer(Ping) }, ({ time, ping }) =>
    ping.send(time.frame),
  );
  const read = second.system('read', { pings: second.reader(Ping) }, ({ pings }) => seen.push(...pings));
  const app = new App().addSystems(second.Stage.First, send).addSystems(second.Stage.FixedUpdate, read);
  for (const delta of [0, 0, 0, 1 / 60]) app.update(delta);
  second.deactivateSystem(app, send);
  app.update(1 / 60);
  expect(seen).toEqual([1, 2, 3, 4]);
});

it.each(['Logger', 'Tasks', 'Time', 'TypeRegistry', 'Telemetry'])('shares one %s between copies', (name) => {
  const app = new App().addPlugins(second.minimalPlugins()).insertResource(second.Telemetry, {});
  const value = app.resource(first[name]);
  expect(app.resource(second[name])).toBe(value);
  expect(codeOf(() => app.addResource(first[name], value))).toBe('DUPLICATE');
  expect(app.removeResource(first[name])).toBe(value);
  expect(app.hasResource(second[name])).toBe(false);
});

it("replaces a built-in resource through another copy's key, but not through a subclass", () => {
  class SlowTime extends first.Time {}
  const [time, slow] = [new second.Time(), new SlowTime()];
  const app = new App().insertResource(second.Time, time).insertResource(SlowTime, slow);
  app.update(1);
  expect([time.elapsed, slow.elapsed, app.resources().length]).toEqual([1, 0, 3]);
});

it('says that there may be two copies when a namesake is there', () => {
  const tick = () => first.system('tick', {}, () => {});
  const app = new App()
    .insertResource(key('World'), 1)
    .addStage(first.stage('Render'))
    .addSystems(first.Stage.Update, tick());
  for (const use of [
    () => app.resource(key('World')),
    () => app.runStage(first.stage('Render')),
    () => app.activateSystem(tick()),
  ]) {
    expect(thrown(use).help).toContain('two copies');
  }
  expect(thrown(() => app.resource(key('Other'))).help).not.toContain('copies');
});

it('says that there are two when an app is of a version with other internals', () => {
  const app = Object.defineProperty(new App(), Symbol.for('orrery.app.internals.1'), { value: undefined });
  const send = second.system('send', { ping: second.writer(event('Ping')) }, () => {});
  expect(codeOf(() => app.addSystems(first.Stage.Update, send))).toBe('TWO_COPIES');
});
