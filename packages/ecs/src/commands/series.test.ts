import {
  ChildOf,
  Commands,
  component,
  exportEntities,
  exportWorld,
  importEntities,
  World,
} from '@orrery/ecs';
import fc from 'fast-check';
import { expect, it } from 'vitest';

const A = component('A', { v: 'f32' }, { defaults: { v: 1 } });
const B = component('B', { v: 'f64', name: 'string' }, { defaults: { v: 2 } });
const Watched = component('Watched');
const Sparse = component('Sparse', {}, { storage: 'sparse' });

const series = fc.record({
  verb: fc.constantFrom(
    'spawn',
    'spawn',
    'add',
    'add',
    'remove',
    'remove',
    'despawn',
    'apply',
    'load',
    'link',
  ),
  item: fc.constantFrom(A, A, B, B, Watched, Sparse),
  picks: fc.array(fc.nat(), { minLength: 1, maxLength: 40, size: 'max' }),
});

/** `between` runs after each command. */
function play(moves, between) {
  const world = new World();
  const commands = new Commands(world);
  const ids = world.spawnMany(20, A);
  const saved = exportEntities(world);
  const log = [];
  world.onRemove(Watched, (entity) => {
    log.push(entity);
    commands.add(ids[entity % ids.length], B);
  });
  for (const { verb, item, picks } of moves) {
    const [first, second = first] = picks.map((pick) => ids[pick % ids.length]);
    if (verb === 'apply') commands.apply();
    else if (verb === 'load') commands.queue(() => importEntities(world, saved));
    else if (verb === 'link') commands.queue(() => world.isAlive(first) && world.spawn(ChildOf.to(first)));
    else {
      for (const pick of picks) {
        const entity = pick % 2 ? ids[pick % ids.length] : (ids[ids.indexOf(second) + (pick % 8)] ?? first);
        if (verb === 'spawn') ids.push(commands.spawn(item));
        else if (verb === 'despawn') commands.despawn(entity);
        else commands[verb](entity, item);
        between(commands);
      }
    }
  }
  commands.apply();
  return { log, ids, world: exportWorld(world) };
}

it('applies a series of like commands just as it does with others between them', () => {
  const property = fc.property(fc.array(series, { maxLength: 14, size: 'max' }), (moves) => {
    expect(play(moves, () => {})).toEqual(play(moves, (commands) => commands.queue(() => {})));
  });
  fc.assert(property, { seed: 13, numRuns: 150 });
});

it('runs a function as often as it was queued, and goes on after each failure', () => {
  const commands = new Commands(new World());
  let runs = 0;
  const fail = () => {
    throw new Error(`Run ${++runs}`);
  };
  for (let i = 0; i < 3; i++) commands.queue(fail);
  expect(() => commands.apply()).toThrow();
  expect(runs).toBe(3);
});
