import { testApp } from '@orrery/app/testing';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { Height, Landed, physicsPlugin } from './physics.js';

it('lands a ball that falls 5 m after a second, at 10 m/s', () => {
  const test = testApp({ plugins: [ecsPlugin(), computePlugin(), physicsPlugin({ gravity: 10 })] });
  const world = test.app.resource(World);
  const ball = world.spawn(Height({ y: 5 }));
  const landings = test.record(Landed);

  test.frames(55);
  expect(landings).toEqual([]);
  test.frames(10);
  expect(landings).toEqual([{ speed: expect.closeTo(10, 0) }]);
  expect(world.isAlive(ball)).toBe(false);
});
