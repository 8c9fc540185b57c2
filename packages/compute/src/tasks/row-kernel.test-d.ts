import {
  array,
  type Compute,
  helper,
  lookup,
  nearby,
  output,
  parallel,
  random,
  rowKernel,
  workerSystem,
} from '@orrery/compute';
import { component, type Entity, maybe, mut, query } from '@orrery/ecs';
import { expectTypeOf, it } from 'vitest';

declare const compute: Compute;
const Plane = component('Plane', { x: 'f32', y: 'f32' });
const Space = component('Space', { x: 'f64', y: 'f64', z: 'f64' });
const Unit = component('Unit', { leader: 'entity', awake: 'bool' });
const rows = query({ pos: mut(Plane), unit: Unit, spot: maybe(Space) });

it('types the body, the run and the results by the parameters', () => {
  const parameters = {
    dt: 'f32',
    suns: [{ mass: 'f64', lit: 'bool' }],
    heights: array('u8'),
    units: lookup(query({ unit: Unit })),
    flat: nearby(query({ unit: Unit }), Plane),
    deep: nearby(query({}), Space),
    rng: random,
    total: output.sum,
    found: output.entities,
    pairs: output.pairs,
    cells: output.rows('i16', 2),
  } as const;
  const all = rowKernel('all', rows, parameters, ({ pos, unit, spot, entity }, p) => {
    pos.x += p.dt * p.heights[0]! * p.rng.next();
    // @ts-expect-error: the term is not mut.
    unit.awake = true;
    // @ts-expect-error: the term may be absent.
    pos.y = spot.x;
    // @ts-expect-error: arrays are read-only.
    p.heights[0] = 1;
    // @ts-expect-error: a number is no entity.
    p.found.add(1);
    expectTypeOf(p.suns[0]!.lit).toEqualTypeOf<boolean>();
    expectTypeOf(p.units.get(unit.leader)?.unit.leader).toEqualTypeOf<Entity | undefined>();
    for (const other of p.deep) p.total.add(other.dz + other.distanceSquared);
    for (const other of p.flat) {
      p.pairs.add(entity, other.entity);
      // @ts-expect-error: a plane has no z.
      p.cells[0] = other.dz;
    }
  });
  const given = {
    dt: 1,
    suns: [],
    heights: new Uint8Array(1),
    flat: { radius: 1 },
    deep: { radius: 1, period: [1, 2, 3] },
    rng: 1,
  };
  const results = compute.run(all, given);
  expectTypeOf(results.total).toEqualTypeOf<number>();
  expectTypeOf(results.found).toEqualTypeOf<Entity[]>();
  expectTypeOf(results.pairs).toEqualTypeOf<[Entity, Entity][]>();
  expectTypeOf(results.cells).toExtend<Int16Array>();
  // @ts-expect-error: the array has another type.
  compute.run(all, { ...given, heights: new Float32Array(1) });
  // @ts-expect-error: a search needs a radius.
  compute.run(all, { ...given, flat: {} });
});

it('needs no argument and gives nothing where there is nothing', () => {
  const plain = rowKernel('plain', rows, { units: lookup(rows) }, ({ pos }) => pos.x++);
  const counted = rowKernel('counted', rows, { total: output.sum }, (_, { total }) => total.add(1));
  expectTypeOf(compute.run(plain)).toEqualTypeOf<undefined>();
  expectTypeOf(compute.run(parallel('both', { plain, counted })).counted.total).toEqualTypeOf<number>();
  // @ts-expect-error: it has no x and y.
  nearby(rows, Unit);
});

it('keeps the type of a helper, and gives a worker system its arrays', () => {
  expectTypeOf(helper((x: number) => x > 0)).toEqualTypeOf<(x: number) => boolean>();
  workerSystem(
    'work',
    rows,
    { heights: array('u8') },
    (_, { heights }) => expectTypeOf(heights[0]).toEqualTypeOf<number | undefined>(),
    { module: '' },
  );
});
