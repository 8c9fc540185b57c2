import { constant, kernel, reduce, vec3 } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { attach, BACKENDS, column, expectSame, populate, thrown } from '../../test/worlds.js';

const Point = component('Point', { x: 'f64', y: 'f64', z: 'f64', near: 'bool' });
const points = query({ point: mut(Point) });
const BODY = { x: 'f64', y: 'f64', z: 'f64', mass: 'f32' };
const start = (field, i) => (field === 'near' ? 0 : Math.cos(i + field.charCodeAt(0)));
const bodiesOf = (count) =>
  Array.from({ length: count }, (_, i) => ({ x: i / 8, y: 1, z: -i, mass: i + 0.5 }));

const attract = kernel('attract', points, { bodies: [BODY] }, ({ point }, { bodies }) => {
  const here = vec3(point);
  const { pull, near } = bodies.reduce(
    ({ pull, near }, body) => {
      const offset = vec3(body).sub(here);
      return { near: near.or(offset.x.abs().lt(0.1)), pull: pull.add(offset.mul(body.mass.to('f64'))) };
    },
    { pull: vec3(constant('f64', 0)), near: constant('bool', false) },
  );
  pull.writeTo(point);
  point.near = near;
});

describe.each(BACKENDS)('on the %s back end', (backend) => {
  it('folds a list whose length changes from run to run', () => {
    const world = populate(new World(), 1031, [Point], start);
    const compute = attach(world, { backend });
    for (const bodies of [2, 1, 300, 0, 5].map(bodiesOf)) {
      const before = { x: column(world, Point, 'x'), z: column(world, Point, 'z') };
      compute.run(attract, { bodies });
      for (const axis of ['x', 'z']) {
        const pull = (at) => bodies.reduce((sum, body) => sum + (body[axis] - at) * body.mass, 0);
        expectSame(column(world, Point, axis), before[axis].map(pull));
      }
      const near = (x) => Number(bodies.some((body) => Math.abs(body.x - x) < 0.1));
      expectSame(column(world, Point, 'near'), before.x.map(near));
    }
  });

  it('nests folds, and hands carried values to each other', () => {
    const uniforms = { outer: [{ n: 'i32' }], scale: 'i32', inner: [{ skip: 'bool', n: 'i32' }] };
    const nested = kernel('nested', points, uniforms, (_, { outer, scale, inner }) => {
      const { a, b, c } = outer.reduce(
        ({ a, b, c }, { n }) => ({
          a: b,
          b: a,
          c: inner.reduce((sum, item) => item.skip.select(sum, sum.mul(scale).add(item.n.mul(n)).add(a)), c),
        }),
        { a: outer.length, b: inner.length.add(7), c: scale },
      );
      return { a: reduce.sum(a), b: reduce.sum(b), c: reduce.sum(c) };
    });
    const outer = [3, 1, 4].map((n) => ({ n }));
    const inner = [5, 9, 2, 6].map((n) => ({ n, skip: n === 9 }));
    let [a, b, c] = [3, 11, 2];
    for (const { n } of outer) {
      for (const item of inner) if (!item.skip) c = c * 2 + item.n * n + a;
      [a, b] = [b, a];
    }
    const world = populate(new World(), 1, [Point], start);
    expect(attach(world, { backend }).run(nested, { outer, scale: 2, inner })).toEqual({ a, b, c });
  });

  it('names a bad item, and changes nothing', () => {
    const world = populate(new World(), 3, [Point], start);
    const compute = attach(world, { backend });
    const before = column(world, Point, 'x');
    expect(thrown(() => compute.run(attract, { bodies: [...bodiesOf(2), { x: 1 }] })).message).toContain(
      'f64 for the uniform bodies[2].y',
    );
    expect(thrown(() => compute.run(attract, { bodies: 3 })).code).toBe('ORRERY_COMPUTE_BAD_UNIFORM');
    expect(column(world, Point, 'x')).toEqual(before);
  });
});
