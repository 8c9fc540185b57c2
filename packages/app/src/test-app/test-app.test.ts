import { system, Tasks, Time, writer } from '@orrery/app';
import { testApp } from '@orrery/app/testing';
import { key } from '@orrery/containers';
import { event, STOP } from '@orrery/events';
import { expect, it } from 'vitest';
import { codeOf, fail, thrown, turn } from '../../test/helpers.js';

const Speed = key('Speed');
const Moved = event('Moved');
const move = system('move', { speed: Speed, time: Time, moved: writer(Moved) }, ({ speed, time, moved }) =>
  moved.send(speed * time.elapsed),
);

it('runs systems and plugins for some frames on a manual clock', () => {
  const greedy = { name: 'greedy', build: (app) => app.resource(Speed) && app.on(Moved, () => STOP) };
  const test = testApp({ resources: [[Speed, 2]], plugins: [greedy], systems: [move], delta: 0.5 });
  const moves = test.record(Moved);
  test.frames(2).frames(1, 4);
  expect(moves).toEqual([1, 2, 10]);
  expect(codeOf(() => test.frames(Number.NaN))).toBe('BAD_ARGUMENT');
});

it('waits for tasks', async () => {
  const load = system(
    'load',
    { tasks: Tasks },
    ({ tasks }) =>
      tasks.spawn(() => turn().then(() => 3), { apply: (n, app) => app.insertResource(Speed, n) }),
    { once: true },
  );
  const test = testApp({ systems: [load] }).frames();
  await test.settle();
  expect(test.frames().app.resource(Speed)).toBe(3);
});

it('throws what the app reported', async () => {
  const test = testApp({ resources: [[Speed, 1]], systems: [move] });
  test.app.on(Moved, () => turn().then(fail('async'))).defer(fail('job'));
  expect(thrown(() => test.frames())).toBe('job');
  await expect(test.settle()).rejects.toBe('async');
  test.app.defer(fail('a'));
  test.app.defer(fail('b'));
  await expect(test.stop()).rejects.toMatchObject({ errors: ['a', 'b'] });
});
