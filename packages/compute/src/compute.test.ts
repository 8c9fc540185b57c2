import { Compute, kernel, parallel, reduce } from '@orrery/compute';
import { heapAllocator } from '@orrery/containers';
import { component, mut, query, World } from '@orrery/ecs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  attach,
  BACKENDS,
  column,
  drift,
  Frozen,
  movers,
  Position,
  thrown,
  Velocity,
} from '../test/worlds.js';

function oneMover() {
  const world = new World();
  world.spawn(Position, Velocity({ x: 1 }));
  return world;
}

describe.each(BACKENDS)('on the %s back end', (backend) => {
  it('follows a world that changes between runs', () => {
    const steps = fc.array(
      fc.tuple(fc.constantFrom('run', 'spawn', 'despawn', 'freeze', 'leave'), fc.nat(70)),
      {
        minLength: 10,
        maxLength: 40,
      },
    );
    const property = fc.property(steps, (list) => {
      const world = new World();
      const compute = attach(world, { backend });
      const model = new Map();
      for (const [step, n] of list) {
        const entity = [...model.keys()][n % model.size];
        if (step === 'spawn')
          for (let i = 0; i < n; i++) model.set(world.spawn(Position, Velocity({ x: i })), [0, i]);
        else if (step === 'leave') world.useAllocator(heapAllocator);
        else if (step === 'run') {
          compute.run(drift, { dt: n });
          for (const state of model.values()) state[0] += state[1] * n;
        } else if (entity === undefined) continue;
        else if (step === 'freeze') world.add(entity, Frozen);
        else model.delete(world.despawn(entity) && entity);
      }
      expect([...model.keys()].map((id) => world.get(id, Position).x)).toEqual(
        [...model.values()].map(([x]) => x),
      );
    });
    fc.assert(property, { seed: 11, numRuns: 60 });
  });

  it('marks what it may write as changed', () => {
    const world = oneMover();
    const [moved, sped] = [Position, Velocity].map((type) => world.query(query({}, { changed: [type] })));
    const compute = attach(world, { backend });
    for (let run = 0; run < 3; run++) {
      moved.entities();
      sped.entities();
      compute.run(drift, { dt: 1 });
      expect([moved.count, sped.count]).toEqual([1, 0]);
    }
  });

  it('keeps the writes of a loop in which it first runs', () => {
    const world = oneMover();
    const compute = attach(world, { backend });
    for (const { pos } of world.query(movers).chunks()) {
      compute.run(drift, { dt: 2 });
      pos.y[0] = 5;
    }
    expect([column(world, Position, 'x'), column(world, Position, 'y')]).toEqual([[2], [5]]);
  });

  it.each([
    ['kernel', drift, { dt: 2 }],
    ['stage', parallel('stage', { drift }), { drift: { dt: 2 } }],
  ])("shows a %s's writes to a chunk loop whose table has moved", (_, task, uniforms) => {
    const world = oneMover();
    const compute = attach(world, { backend });
    for (const { pos } of world.query(movers).chunks()) {
      world.spawnMany(100, Position, Velocity);
      for (let run = 0; run < 3; run++) {
        compute.run(task, uniforms);
        pos.x[0] += 10;
      }
    }
    expect(column(world, Position, 'x')[0]).toBe(36);
  });

  it.each([
    [{ i: 1.5 }, 'i32 for the uniform i, but got 1.5'],
    [{ i: 2 ** 31 }, 'i32 for the uniform i'],
    [{ u: -1 }, 'u32 for the uniform u'],
    [{ f: '1' }, 'f32 for the uniform f, but got "1"'],
    [{ d: undefined }, 'f64 for the uniform d, but got undefined'],
    [{ d: true }, 'f64 for the uniform d'],
    [{ b: 1 }, 'bool for the uniform b'],
  ])('refuses the uniform %o before it changes a row', (bad, message) => {
    const world = oneMover();
    const task = kernel('typed', movers, { f: 'f32', d: 'f64', i: 'i32', u: 'u32', b: 'bool' }, ({ pos }) => {
      pos.x = pos.x.add(1);
    });
    const error = thrown(() =>
      attach(world, { backend }).run(task, { f: 0, d: 0, i: 0, u: 0, b: true, ...bad }),
    );
    expect([error.code, error.message]).toEqual([
      'ORRERY_COMPUTE_BAD_UNIFORM',
      expect.stringContaining(message),
    ]);
    expect(column(world, Position, 'x')).toEqual([0]);
  });
});

it('keeps hundreds of kernels apart', () => {
  const compute = attach(oneMover(), { backend: 'js' });
  const tasks = Array.from({ length: 300 }, (_, i) =>
    kernel('k', movers, {}, ({ vel }) => reduce.sum(vel.x.mul(i))),
  );
  for (let round = 0; round < 2; round++)
    expect(tasks.map((task) => compute.run(task))).toEqual([...tasks.keys()]);
});

it('shares a kernel between worlds, and a world between computes', () => {
  const [first, second] = [oneMover(), oneMover()];
  const computes = [attach(first), attach(second), attach(first), attach(first, { backend: 'js' })];
  for (const [i, compute] of [...computes, ...computes].entries()) compute.run(drift, { dt: 10 ** (i % 4) });
  expect([column(first, Position, 'x'), column(second, Position, 'x')]).toEqual([[2202], [20]]);
});

it('leaves the world usable after close, for the next Compute too', async () => {
  const world = oneMover();
  for (const options of [{ threads: 2 }, { backend: 'js' }, { threads: 1 }]) {
    const compute = new Compute(world, options);
    await compute.ready;
    compute.run(drift, { dt: 1 });
    await Promise.all([compute.close(), compute[Symbol.asyncDispose]()]);
    expect(thrown(() => compute.run(drift, { dt: 1 })).code).toBe('ORRERY_COMPUTE_CLOSED');
    world.spawn(Position, Velocity({ x: 1 }));
  }
  expect(column(world, Position, 'x')).toEqual([3, 2, 1, 0]);
});

it('settles ready when it is closed while workers start', async () => {
  const compute = new Compute(new World(), { threads: 3 });
  await expect(Promise.all([compute.ready, compute.close()])).resolves.toEqual([undefined, undefined]);
});

it('takes no shared memory until a kernel runs, and none on the js back end', async () => {
  const world = oneMover();
  const compute = attach(world, { threads: 2 });
  await compute.ready;
  attach(world, { backend: 'js' }).run(drift, { dt: 1 });
  expect(world.allocator).toBe(heapAllocator);
  compute.run(drift, { dt: 1 });
  expect(world.allocator).toBe(compute.allocator);
  expect(world.allocator).not.toBe(heapAllocator);
});

it('reports its back end and threads', () => {
  const settled = (options) => {
    const { backend, threads } = attach(new World(), options);
    return [backend, threads];
  };
  expect(settled({ threads: 3 })).toEqual(['simd', 3]);
  expect(settled({ threads: 3, backend: 'js' })).toEqual(['js', 1]);
});

it.each([
  { threads: 0 },
  { threads: 1.5 },
  { threads: 257 },
  { threads: '2' },
  { backend: 'gpu' },
  { timeout: 0 },
  { thread: 2 },
  null,
])('refuses the options %o', (options) => {
  expect(thrown(() => new Compute(new World(), options)).code).toBe('ORRERY_COMPUTE_BAD_ARGUMENT');
});

it('refuses what is no world or no task', () => {
  const compute = attach(new World());
  for (const misuse of [
    () => new Compute({}),
    () => compute.run(),
    () => compute.run(movers),
    () => compute.runOver(drift),
  ]) {
    expect(thrown(misuse).code).toBe('ORRERY_COMPUTE_BAD_ARGUMENT');
  }
});

it('refuses a query that has no columns, and takes no memory for it', () => {
  const Heat = component('Heat', { value: 'f32' }, { storage: 'sparse' });
  const world = new World();
  const cool = kernel(
    'cool',
    query({ heat: mut(Heat) }),
    {},
    ({ heat }) => (heat.value = heat.value.mul(0.5)),
  );
  expect(thrown(() => attach(world).run(cool)).message).toContain('"Heat"');
  expect(world.allocator).toBe(heapAllocator);
});
