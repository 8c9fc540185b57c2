import { App, reader, Stage, system, writer } from '@orrery/app';
import { ecsPlugin } from '@orrery/ecs';
import { event } from '@orrery/events';
import { load, save } from '@orrery/snapshot';
import { expect, it } from 'vitest';

it.each([
  [true, []],
  [false, ['heard', 'read']],
])('a load with dropEvents: %s leaves %j of the events that wait', (dropEvents, expected) => {
  const Killed = event('Killed');
  const got = [];
  const app = new App().addPlugins(ecsPlugin()).on(Killed, () => void got.push('heard'));
  const bytes = save(app);
  const kill = ({ kills }) => {
    kills.send(1);
    load(app, bytes, { dropEvents });
  };
  app.addSystems(
    Stage.Update,
    system(
      'tally',
      { kills: reader(Killed) },
      ({ kills }) => void got.push(...kills.read().map(() => 'read')),
    ),
    system('kill', { kills: writer(Killed) }, kill, { once: true }),
  );
  app.update();
  app.update();
  expect(got).toEqual(expected);
});
