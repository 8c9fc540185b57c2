import { App, deactivateSystem, Stage, stage, system, writer } from '@orrery/app';
import { event } from '@orrery/events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { inspect } from '../../test/served.js';

let now;
beforeEach(() => {
  now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
});
afterEach(() => vi.restoreAllMocks());

const taking = (name, ms, options?) =>
  system(
    name,
    {},
    () => {
      now += ms();
    },
    options,
  );
const systemsOf = ({ stages }, name) => stages.items.find((each) => each.name === name).systems.items;

it('lists plugins with their requirements, and marks those that wait', async () => {
  const { view } = await inspect(new App().addPlugins({ name: 'late', requires: ['absent'], build() {} }));
  expect((await view('plugins')).items).toMatchObject([
    { name: 'late', requires: { items: ['absent'] }, built: false },
    { name: 'inspector', built: true },
  ]);
});

it('gives systems in running order, with their time in each frame', async () => {
  const Nested = stage('Nested');
  const second = taking('second', () => 2);
  const asleep = taking('asleep', () => 100);
  const app = new App()
    .addStage(Nested, 'manual')
    .addSystems(
      Nested,
      taking('second', () => 8),
    )
    .addSystems(
      Stage.FixedUpdate,
      taking('fixed', () => 1),
    )
    .addSystems(
      Stage.Update,
      second,
      taking('first', () => 4, { before: [second] }),
      asleep,
    )
    .addSystems(
      Stage.Last,
      system('nest', {}, () => app.defer(() => app.runStage(Nested))),
    );
  deactivateSystem(app, asleep);
  const { view } = await inspect(app);
  for (const steps of [3, 0]) app.update(steps / 60);
  const shown = await view('systems');
  expect(shown.frames).toEqual([17, 14]);
  expect(systemsOf(shown, 'FixedUpdate')).toMatchObject([{ times: [3, 0] }]);
  expect(systemsOf(shown, 'Nested')).toMatchObject([{ times: [8, 8] }]);
  expect(systemsOf(shown, 'Update')).toMatchObject([
    { name: 'first', times: [4, 4] },
    { name: 'second', times: [2, 2] },
    { name: 'asleep', active: false, times: null },
  ]);
});

it('keeps the last 120 frames, and forgets a system that ran in none of them', async () => {
  let frame = 0;
  const app = new App().addSystems(
    Stage.Update,
    taking('growing', () => ++frame),
    taking('early', () => 1, { runIf: () => frame <= 30 }),
  );
  const { view } = await inspect(app);
  while (frame < 150) app.update(0);
  const [growing, early] = systemsOf(await view('systems'), 'Update');
  expect(growing.times).toEqual(Array.from({ length: 120 }, (_, i) => 31 + i));
  expect(early.times).toBe(null);
});

it('counts what systems send and what is emitted, for each event apart', async () => {
  const [Sent, Emitted] = [event('Ping'), event('Ping')];
  const app = new App().addSystems(
    Stage.Update,
    system('send', { out: writer(Sent) }, ({ out }) => out.send(1)),
  );
  const { ask, view } = await inspect(app);
  for (let frame = 0; frame < 10; frame++) app.update(0);
  await app.emit(Emitted);
  now += 500;
  expect((await ask({ type: 'events' })).status.framesPerSecond).toBe(20);
  now += 500;
  expect((await view('events')).items).toEqual([
    { name: 'Ping', total: 10, rates: [20, 0] },
    { name: 'Ping', total: 1, rates: [2, 0] },
  ]);
});

it('bounds the number of systems and the length of names', async () => {
  const systems = Array.from({ length: 600 }, (_, i) =>
    system(`${i}\u202e${'x'.repeat(1000)}`, {}, () => {}),
  );
  const { view } = await inspect(new App().addSystems(Stage.Update, ...systems));
  const { items, omitted } = (await view('systems')).stages.items.find(
    ({ name }) => name === 'Update',
  ).systems;
  expect([items.length, omitted]).toEqual([500, 100]);
  expect(items[0].name).toBe(`0\\u202e${'x'.repeat(118)}…`);
});
