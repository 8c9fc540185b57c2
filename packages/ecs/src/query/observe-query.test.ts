import { query, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { codeOf, Frozen, Position } from '../../test/support.js';

const movers = query({ pos: Position }, { without: [Frozen] });

it('hears of whole changes only, and of none after it has ended', () => {
  const world = new World();
  const heard = [];
  const observations = [
    world.onEnter(movers, () => heard.push('in')),
    world.onExit(movers, () => heard.push('out')),
  ];
  const entity = world.spawn(Position, Frozen);
  world.remove(entity, Frozen);
  world.despawn(entity);
  for (const each of observations) each.unsubscribe();
  world.spawn(Position);
  expect(heard).toEqual(['in', 'out']);
});

it('may change the world, but not without end', () => {
  const world = new World();
  world.onEnter(movers, (entity) => world.add(entity, Frozen));
  world.spawnMany(1000, Position);
  expect(world.query(movers).count).toBe(0);
  world.onExit(movers, (entity) => world.remove(entity, Frozen));
  expect(codeOf(() => world.spawn(Position))).toBe('OBSERVER_DEPTH');
});

it.each([query({}), query({}, { changed: [Position] })])(
  'refuses a query that it cannot follow (%#)',
  (definition) => {
    expect(codeOf(() => new World().onEnter(definition, () => {}))).toBe('BAD_DEFINITION');
  },
);

it('gives onSet the values from before, for set and for add', () => {
  const world = new World();
  const entity = world.spawn(Position({ x: 1 }));
  const olds = [];
  world.onSet(Position, (_, old) => olds.push(old));
  world.set(entity, Position, { y: 2 });
  world.add(entity, Position({ x: 3 }));
  expect(olds).toEqual([
    { x: 1, y: 0 },
    { x: 1, y: 2 },
  ]);
});
