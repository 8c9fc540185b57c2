import { array, workerSystem } from '@orrery/compute';
import { component, maybe, mut, query, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { Cell, cells, define, meeting, module } from '../../test/cells.js';
import { count } from '../../test/systems.js';
import { attach, column, drift, Frozen, thrown } from '../../test/worlds.js';

const counting = define('count', { by: 'i32' });

/** A world of cells, with workers that have loaded the task. */
async function setUp(task, options = {}) {
  const world = new World();
  const compute = attach(world, { threads: 2, ...options });
  world.spawnMany(500, Cell(meeting(compute)));
  await compute.prepare(task);
  return { world, compute };
}

function expectUsable({ world, compute }) {
  const before = column(world, Cell, 'runs');
  compute.run(counting, { by: 5 });
  expect(column(world, Cell, 'runs')).toEqual(before.map((runs) => runs + 5));
}

it.each([{ backend: 'js' }, { threads: 1 }, { threads: 4 }])(
  'runs each row once with %o, ready or not',
  async (options) => {
    const world = new World();
    world.spawnMany(5001, Cell);
    world.spawnMany(3, Cell, Frozen);
    const compute = attach(world, options);
    compute.run(counting, { by: 1000 });
    await compute.prepare(counting);
    for (let run = 0; run < 300; run++) compute.run(counting, { by: 1 });
    expect(column(world, Cell, 'runs')).toEqual(Array(5004).fill(1300));
  },
);

it('gives arrays to the function on every thread and back end', async () => {
  const weigh = define('weigh', { weights: array('f32'), kinds: array('u8') });
  const plain = new World();
  plain.spawnMany(500, Cell);
  for (const { world, compute } of [
    await setUp(weigh),
    { world: plain, compute: attach(plain, { backend: 'js' }) },
  ]) {
    for (const length of [1, 100_000, 3]) {
      compute.run(weigh, { weights: new Float32Array(length).fill(0.25), kinds: new Uint8Array(2) });
      expect(column(world, Cell, 'runs')).toEqual(Array(500).fill(length + 3));
    }
    expect(thrown(() => compute.run(weigh, { weights: [1], kinds: new Uint8Array(2) })).code).toBe(
      'ORRERY_COMPUTE_BAD_UNIFORM',
    );
  }
});

it('runs on workers, also over memory that grew after they started', async () => {
  const sign = define('sign');
  const { world, compute } = await setUp(sign);
  compute.run(sign);
  world.query(cells).despawnAll();
  world.spawnMany(200_000, Cell(meeting(compute)));
  compute.run(sign);
  expect(new Set(column(world, Cell, 'thread')).size).toBe(2);
  expect(new Set(column(world, Cell, 'runs'))).toEqual(new Set([1]));
});

it('gives every thread the same entities, maybe terms and rounded uniforms', async () => {
  const Copy = component('Copy', { id: 'entity', label: 'string', big: 'u64', value: 'f64', plain: 'bool' });
  const Extra = component('Extra', { small: 'i8' });
  const over = query({ cell: Cell, copy: mut(Copy), extra: maybe(Extra), tag: maybe(Frozen) });
  const mirror = define('mirror', { scale: 'f32', on: 'bool', offsets: [{ by: 'u32' }] }, over);
  const world = new World();
  const compute = attach(world, { threads: 2 });
  const cell = Cell(meeting(compute));
  for (const rest of [[], [Extra({ small: -3 })], [Frozen]])
    world.spawnMany(100, cell, Copy({ label: 'a' }), ...rest);
  await compute.prepare(mirror);
  compute.run(mirror, { scale: 0.1, on: true, offsets: [{ by: 0 }, { by: 2 ** 31 }] });
  const rows = world.query(over).toArray();
  expect(rows).toHaveLength(300);
  for (const { entity, copy, extra, tag } of rows) {
    const value = Math.fround(0.1) + 2 ** 31 + (extra ? -3 : 0) + (tag ? 1000 : 0);
    expect(copy).toEqual({ id: entity, label: 'a', big: 1n, value, plain: true });
  }
});

it.each([false, true])(
  "gives the caller a throw with its stack and the system's name (here: %s)",
  async (here) => {
    const fail = define('fail', { here: 'bool' });
    const state = await setUp(fail);
    const error = thrown(() => state.compute.run(fail, { here }));
    expect(error.code).toBe('ORRERY_COMPUTE_SYSTEM_FAILED');
    expect(error.message).toMatch(/^Worker system "fail" failed: Out of cheese 🧀/);
    expect([error.cause.name, error.cause.code]).toEqual(['RangeError', 'NO_CHEESE']);
    expect(error.cause.stack).toMatch(/at divideByCheese .*systems\.js/);
    expect(state.compute.threads).toBe(2);
    expectUsable(state);
  },
);

it.each([
  ['failOddly', { message: 'only a string' }],
  ['promise', { code: 'ORRERY_COMPUTE_ASYNC_SYSTEM' }],
])('reports %s on a worker', async (name, cause) => {
  const task = define(name, { here: 'bool' });
  const state = await setUp(task);
  expect(thrown(() => state.compute.run(task, { here: false })).cause).toMatchObject(cause);
  expectUsable(state);
});

it.each([
  ['exit', 'WORKER_DIED', {}],
  ['hang', 'WORKER_TIMED_OUT', { timeout: 100 }],
])('fails when a worker does not come back from %s, and goes on without it', async (name, code, options) => {
  const task = define(name, { here: 'bool' });
  const state = await setUp(task, options);
  const error = thrown(() => state.compute.run(task, { here: false }));
  expect([error.code, error.message]).toEqual([
    `ORRERY_COMPUTE_${code}`,
    expect.stringContaining(`"${name}"`),
  ]);
  expect(state.compute.threads).toBe(1);
  expectUsable(state);
});

it.each([
  [{ module: new URL('./absent.js', module) }, 'absent.js'],
  [{ module, exportName: 'absent' }, 'no function named "absent"'],
  [{ module: new URL('./starts-workers.js', module), exportName: 'count' }, 'start workers of its own'],
])('fails on a module that workers cannot load, before it changes a row', async (options, reason) => {
  const broken = workerSystem('broken', cells, { by: 'i32' }, count, options);
  const state = await setUp(counting);
  const failure = { code: 'ORRERY_COMPUTE_LOAD_FAILED', message: expect.stringContaining(reason) };
  await expect(state.compute.prepare(broken)).rejects.toMatchObject(failure);
  expect(thrown(() => state.compute.run(broken, { by: 1 }))).toMatchObject(failure);
  expect(column(state.world, Cell, 'runs')).not.toContain(1);
  expectUsable(state);
});

it('tells a caller that never yields of a module that did not load', async () => {
  const broken = workerSystem('broken', cells, { by: 'i32' }, count, { module, exportName: 'absent' });
  const { compute } = await setUp(counting);
  const runUntilItFails = () => {
    for (const deadline = Date.now() + 30_000; Date.now() < deadline; ) compute.run(broken, { by: 0 });
  };
  expect(thrown(runUntilItFails).code).toBe('ORRERY_COMPUTE_LOAD_FAILED');
});

it('refuses a run from within a worker system', () => {
  const world = new World();
  world.spawn(Cell);
  const compute = attach(world);
  compute.run(drift, { dt: 1 });
  const nested = workerSystem('nested', cells, {}, () => compute.run(drift, { dt: 1 }), { module });
  expect(thrown(() => compute.run(nested)).cause.code).toBe('ORRERY_COMPUTE_REENTERED');
  expectUsable({ world, compute });
});

it.each([
  [count, undefined],
  [count, { module: './systems.js' }],
  [count, { module: 'C:\\systems.js' }],
  ['count', { module }],
])('refuses a definition without a function or an absolute URL', (run, options) => {
  expect(thrown(() => workerSystem('bad', cells, {}, run, options)).code).toBe(
    'ORRERY_COMPUTE_BAD_DEFINITION',
  );
});
