import { Compute, kernel, vec3 } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import { expect, onTestFinished } from 'vitest';

export const BACKENDS = ['simd', 'js'];

export const Position = component('Position', { x: 'f32', y: 'f32', z: 'f32' });
export const Velocity = component('Velocity', { x: 'f32', y: 'f32', z: 'f32' });
export const Frozen = component('Frozen');
export const movers = query({ pos: mut(Position), vel: Velocity });

export const drift = kernel('drift', movers, { dt: 'f32' }, ({ pos, vel }, { dt }) => {
  vec3(pos).add(vec3(vel).mul(dt)).writeTo(pos);
});

/** A Compute that is closed when the test ends. */
export function attach(world, options = {}) {
  const compute = new Compute(world, { threads: 1, ...options });
  onTestFinished(() => compute.close());
  return compute;
}

/** Spawns entities whose fields come from `values(field, index)`. */
export function populate(world, count, components, values) {
  const before = new Set(world.query(query({}, { with: components })).entities());
  world.spawnMany(count, ...components);
  for (const type of components) {
    let index = 0;
    for (const { c, entities, length } of world
      .query(query({ c: mut(type) }, { with: components }))
      .chunks()) {
      for (let row = 0; row < length; row++) {
        if (before.has(entities[row])) continue;
        for (const field in c) c[field][row] = values(field, index, type);
        index++;
      }
    }
  }
  return world;
}

/** A world of movers with varied, repeatable values. */
export function moverWorld(count) {
  return populate(new World(), count, [Position, Velocity], (field, i, type) =>
    Math.sin(i * 1.7 + field.charCodeAt(0) + type.name.length * 3 + (type === Position ? 1 : 0)),
  );
}

/** A copy of one field of every entity that has the component, in row order. */
export function column(world, type, field) {
  return Array.from(world.query(query({ c: type })).chunks(), ({ c }) => [...c[field]]).flat();
}

/** Compares as `Object.is` does, and far sooner than `toEqual` on long arrays. */
export function expectSame(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const index = expected.findIndex((value, i) => !Object.is(value, actual[i]));
  expect({ index, value: actual[index] }).toEqual({ index: -1, value: expected[index] });
}

/** What a function throws. */
export function thrown(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('It did not throw.');
}
