import { kernel, vec3 } from '@orrery/compute';
import { World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { attach, movers, Position, Velocity } from '../../test/worlds.js';

// biome-ignore format: a table
it.each([
  ['add', (p, v) => p.add(v), [3, 1, 10]],
  ['sub of a number', (p) => p.sub(1), [1, 2, 5]],
  ['mul by a value', (p, v) => p.mul(v.y), [-4, -6, -12]],
  ['div', (p, v) => p.div(v), [2, -1.5, 1.5]],
  ['neg', (p) => p.neg(), [-2, -3, -6]],
  ['cross', (p, v) => p.cross(v), [24, -2, -7]],
  ['dot, length and lengthSquared', (p, v) => vec3(p.dot(v), p.length(), p.lengthSquared()), [20, 7, 49]],
  ['normalize', (p) => p.normalize(), [2 / 7, 3 / 7, 6 / 7]],
  ['normalize of zero', (p) => p.mul(0).normalize(), [0, 0, 0]],
  ['to', (p) => p.to('f64').add(2 ** 30).sub(2 ** 30).to('f32'), [2, 3, 6]],
  ['numbers beside a value', (p) => vec3(0, p.x, 5), [0, 2, 5]],
])('computes %s', (_, build, expected) => {
  const world = new World();
  const entity = world.spawn(Position({ x: 2, y: 3, z: 6 }), Velocity({ x: 1, y: -2, z: 4 }));
  attach(world).run(kernel('maths', movers, {}, ({ pos, vel }) => build(vec3(pos), vel).writeTo(pos)));
  expect(Object.values(world.get(entity, Position))).toEqual(expected.map(Math.fround));
});
