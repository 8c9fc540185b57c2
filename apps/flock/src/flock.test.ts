import { App } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin, query, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { flockPlugin, HEIGHT, Position, Predator, Velocity, WIDTH } from './flock.js';

const boids = query({ pos: Position, vel: Velocity });

function flock(count) {
  const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 }), flockPlugin({ count }));
  const world = app.resource(World);
  const fly = (frames) => {
    for (let i = 0; i < frames; i++) app.update(1 / 30);
    return world.query(boids).toArray();
  };
  return { app, fly };
}

/** 1 if the boids in each square of 10 have one heading, and the less the more they differ. */
function alignment(all) {
  const squares = new Map();
  for (const { pos, vel } of all) {
    const square = `${Math.floor(pos.x / 10)} ${Math.floor(pos.y / 10)}`;
    const [x, y] = squares.get(square) ?? [0, 0];
    const speed = Math.hypot(vel.x, vel.y);
    squares.set(square, [x + vel.x / speed, y + vel.y / speed]);
  }
  return [...squares.values()].reduce((sum, heading) => sum + Math.hypot(...heading), 0) / all.length;
}

it('turns scattered boids to the heading of their neighbours', () => {
  const { fly } = flock(60_000);
  expect(alignment(fly(1))).toBeLessThan(0.5);
  expect(alignment(fly(60))).toBeGreaterThan(0.8);
});

it('fills the sky, stays in it, and leaves a hole around the predator', () => {
  const { app, fly } = flock(20_000);
  const predator = Object.assign(app.resource(Predator), { x: 1300, y: 700 });
  const near = (all) => all.filter(({ pos }) => Math.hypot(pos.x - predator.x, pos.y - predator.y) < 50);
  expect(near(fly(1)).length).toBeGreaterThan(70);
  const all = fly(30);
  expect(near(all)).toEqual([]);
  expect(all.filter(({ pos: { x, y } }) => x >= 0 && x <= WIDTH && y >= 0 && y <= HEIGHT)).toHaveLength(
    20_000,
  );
});
