import { system } from '@orrery/app';
import {
  Compute,
  collect,
  constant,
  kernel,
  type Operand,
  parallel,
  reduce,
  type Value,
  type Vec3,
  vec3,
  vectorKernel,
  type WorkerChunk,
  workerSystem,
} from '@orrery/compute';
import { ChunkVec, struct } from '@orrery/containers';
import { component, type Entity, maybe, mut, query, World } from '@orrery/ecs';
import { expectTypeOf, it } from 'vitest';

const Position = component('Position', { x: 'f32', y: 'f32', z: 'f32' });
const Stats = component('Stats', { mass: 'f64', level: 'u8', alive: 'bool', name: 'string' });
const units = query({ pos: mut(Position), stats: Stats });
const compute = new Compute(new World());

const drift = kernel('drift', units, { dt: 'f32' }, ({ pos }, { dt }) => {
  pos.x = pos.x.add(dt).mul(2);
});
const census = kernel('census', units, {}, ({ stats }) => ({
  mass: reduce.sum(stats.mass),
  dead: collect(stats.alive.not()),
}));

it('types columns, uniforms and operations', () => {
  kernel(
    'typed',
    units,
    { on: 'bool', bodies: [{ x: 'f32', y: 'f32', z: 'f32' }] },
    ({ pos, stats }, { on, bodies }) => {
      expectTypeOf(stats.level).toEqualTypeOf<Value<'i32'>>();
      expectTypeOf(on.select(0, stats.mass)).toEqualTypeOf<Value<'f64'>>();
      expectTypeOf(pos.x.gt(1).and(true).to('u32')).toEqualTypeOf<Value<'u32'>>();
      const { pull, hit } = bodies.reduce(
        ({ pull, hit }, body) => ({ pull: pull.add(body), hit: hit.or(body.x.lt(pos.x)) }),
        { pull: vec3(constant('f32', 0)), hit: constant('bool', false) },
      );
      expectTypeOf(pull).toEqualTypeOf<Vec3<'f32'>>();
      expectTypeOf(vec3(0, pos.x, 1).length()).toEqualTypeOf<Value<'f32'>>();
      pull.mul(hit.to('f32')).writeTo(pos);
    },
  );
});

it('makes misuse in a body a compile error', () => {
  kernel('faulty', units, {}, ({ pos, stats }) => {
    // @ts-expect-error an operator
    pos.x = pos.x + 1;
    // @ts-expect-error mixed types
    pos.x.add(stats.mass);
    // @ts-expect-error an assignment of another type
    pos.x = stats.mass;
    // @ts-expect-error a term that is not mut
    stats.mass = stats.mass.neg();
    // @ts-expect-error the root of an integer
    stats.level.sqrt();
    // @ts-expect-error a number as a condition
    pos.x.select(pos.y, pos.z);
    // @ts-expect-error a string field
    stats.name;
    // @ts-expect-error vectors of two types
    vec3(pos).add(vec3(stats.mass));
    // @ts-expect-error parts of two types
    vec3(pos.x, stats.mass, 0);
    // @ts-expect-error parts of two types, after a constant
    vec3(0, pos.x, stats.mass);
    // @ts-expect-error a boolean for a number
    pos.x.add(true);
    // @ts-expect-error a number for a bool
    constant('bool', 1);
  });
});

it('takes constants in a function over both float types', () => {
  const half = <T extends 'f32' | 'f64'>(a: Value<T>): Value<T> => a.mul(0.5);
  const inverse = <T extends 'f32' | 'f64'>(a: Value<T>) => a.eq(0).select(0, constant(a.type, 1).div(a));
  const upward = <T extends 'f32' | 'f64'>(a: Value<T>): Vec3<T> => vec3(0, 0, a).mul(2);
  const along = (x: Operand<'f32'>) => vec3(x, 0, 0);
  kernel('generic', units, {}, ({ pos, stats }) => {
    expectTypeOf(half(pos.x)).toEqualTypeOf<Value<'f32'>>();
    expectTypeOf(inverse(stats.mass)).toEqualTypeOf<Value<'f64'>>();
    expectTypeOf(along(pos.x)).toEqualTypeOf<Vec3<'f32'>>();
    expectTypeOf(upward(pos.x)).toEqualTypeOf<Vec3<'f32'>>();
  });
});

it('types the arguments and results of a run', () => {
  expectTypeOf(compute.run(drift, { dt: 1 })).toEqualTypeOf<undefined>();
  expectTypeOf(compute.run(census)).toEqualTypeOf<{ mass: number; dead: readonly Entity[] }>();
  expectTypeOf(compute.run(kernel('n', units, {}, ({ pos }) => reduce.max(pos.x)))).toEqualTypeOf<number>();
  // @ts-expect-error no uniforms
  compute.run(drift);
  // @ts-expect-error a uniform of another type
  compute.run(drift, { dt: true });
  system('step', { drift, census }, ({ drift, census }) => {
    drift({ dt: 1 });
    expectTypeOf(census().mass).toEqualTypeOf<number>();
    // @ts-expect-error no uniforms
    drift({});
  });
});

it('types a parallel stage by its members', () => {
  const stage = parallel('stage', { drift, census });
  const results = compute.run(stage, { drift: { dt: 1 } });
  expectTypeOf(results.census.dead).toEqualTypeOf<readonly Entity[]>();
  expectTypeOf<keyof typeof results>().toEqualTypeOf<'census'>();
  // @ts-expect-error no uniforms for drift
  compute.run(stage, {});
  void compute.prepare(stage, drift, census);
});

it('types the chunk of a worker system', () => {
  const optional = query({ pos: mut(Position), stats: maybe(Stats) });
  const steer = ({ pos, stats, length, entities }: WorkerChunk<typeof optional>, { dt }: { dt: number }) => {
    pos.x[length - 1] = dt + (stats?.mass[0] ?? entities[0]!);
    // @ts-expect-error strings do not reach workers
    stats?.name;
    // @ts-expect-error a term that is not mut
    stats!.mass[0] = 1;
  };
  compute.run(workerSystem('steer', optional, { dt: 'f32' }, steer, { module: 'file:///steer.js' }), {
    dt: 1,
  });
  // @ts-expect-error a uniform that the function needs is not declared
  workerSystem('steer', optional, {}, steer, { module: 'file:///steer.js' });
});

it('types a vector kernel', () => {
  const Pair = struct('Pair', { low: 'i16', high: 'f32' });
  const spread = vectorKernel('spread', { pair: Pair, out: 'f32' }, {}, (row) => {
    row.out = row.pair.high.sub(row.pair.low.to('f32'));
    return collect(row.out.lt(0));
  });
  const pair = new ChunkVec(Pair);
  expectTypeOf(compute.runOver(spread, { pair, out: new ChunkVec('f32') })).toEqualTypeOf<
    readonly number[]
  >();
  // @ts-expect-error a vector of another type
  compute.runOver(spread, { pair, out: new ChunkVec('f64') });
  // @ts-expect-error a vector kernel without its vectors
  compute.run(spread);
  void compute.prepare(spread);
});
