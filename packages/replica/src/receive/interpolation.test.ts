import { World } from '@orrery/ecs';
import { Interpolation, Publisher } from '@orrery/replica';
import { expect, it } from 'vitest';
import { codeOf, Health, LIST, Position, pair } from '../../test/replication.js';

/** A ship whose x is ten times the tick. */
function flight(options) {
  const link = pair();
  const ship = link.server.spawn(Position);
  const positions = new Interpolation(link.replica, Position, options);
  const fly = (deliver = link.step) => {
    link.server.set(ship, Position, { x: (link.publisher.tick + 1) * 10 });
    deliver();
  };
  return { ...link, ship, positions, fly, xAt: (tick) => positions.get(link.replica.localOf(ship), tick).x };
}

it('blends across lost packets, and holds the nearest state outside those that it keeps', () => {
  const { fly, next, xAt } = flight({ delay: 1, capacity: 3 });
  for (const deliver of [undefined, undefined, next, next, undefined, undefined]) fly(deliver);
  expect([0, 2, 2.75, 5, 5.5, 6, 9].map(xAt)).toEqual([20, 20, 27.5, 50, 55, 60, 60]);
});

it('does not blend an entity with the one that had its slot', () => {
  const { server, client, replica, ship, positions, fly, step } = flight();
  fly();
  const old = replica.localOf(ship);
  server.despawn(ship);
  const other = server.spawn(Position({ x: -4 }));
  step();
  const found = [replica.localOf(other), old, client.spawn(Position)].map((entity) =>
    positions.get(entity, 1.5),
  );
  expect(found).toEqual([{ x: -4, y: 0 }, undefined, undefined]);
});

it('takes the shorter way round a period', () => {
  const { server, ship, step, xAt } = flight({ periods: { x: 360 } });
  for (const x of [350, 30]) {
    server.set(ship, Position, { x });
    step();
  }
  expect(xAt(1.125)).toBe(355);
});

it('runs a clock that settles behind the newest state, never goes back, and skips a long pause', () => {
  const { positions, replica, fly, next, xAt } = flight({ delay: 3 });
  const ticks = [];
  for (let tick = 0; tick < 100; tick++) {
    fly(tick % 7 === 3 || (tick > 20 && tick < 27) ? next : undefined);
    positions.advance(1);
    ticks.push(positions.tick);
    expect(positions.tick).toBeLessThanOrEqual(replica.tick);
  }
  expect(ticks).toEqual(ticks.toSorted((a, b) => a - b));
  expect(Math.abs(replica.tick - 3 - positions.tick)).toBeLessThan(0.5);
  expect(xAt()).toBeCloseTo(positions.tick * 10);
  for (let tick = 0; tick < 50; tick++) fly();
  positions.advance(1);
  expect(positions.tick).toBeCloseTo(replica.tick - 3);
});

it('starts from the state that is shown, and forgets a server that has restarted', () => {
  const { replica, ship, fly, xAt } = flight();
  fly();
  expect(new Interpolation(replica, Position).get(replica.localOf(ship)).x).toBe(10);
  fly();
  const restarted = new World();
  restarted.spawn(Position({ x: -1 }));
  replica.apply(new Publisher(restarted, LIST).connect().packet());
  expect([0, 1.5].map(xAt)).toEqual([-1, -1]);
});

it('refuses a component with nothing to blend', () => {
  expect(codeOf(() => new Interpolation(pair().replica, Health))).toBe('ORRERY_REPLICA_BAD_ARGUMENT');
});
