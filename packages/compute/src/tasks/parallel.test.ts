import { kernel, parallel, reduce } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Cell, cells, define, meeting, Other } from '../../test/cells.js';
import { attach, column, drift, expectSame, Frozen, Position, populate, thrown } from '../../test/worlds.js';

const FIELDS = ['a', 'b', 'c', 'd'];
const Quad = component('Quad', Object.fromEntries(FIELDS.map((field) => [field, 'i32'])));
const FILTERS = { any: {}, frozen: { with: [Frozen] }, thawed: { without: [Frozen] } };

/** A kernel whose result depends on every earlier write to its columns. */
function mix(to, from, filter = 'any') {
  const over = query({ quad: mut(Quad), cell: Cell }, FILTERS[filter]);
  return kernel(`${to} from ${from}`, over, { salt: 'i32' }, ({ quad, cell }, { salt }) => {
    quad[to] = quad[to]
      .mul(31)
      .add(from === 'runs' ? cell.runs : quad[from])
      .xor(salt);
    return reduce.sum(quad[to]);
  });
}

const counting = define('count', { by: 'i32' });

it('puts members together unless one writes what another uses', () => {
  const stage = parallel('stage', {
    ab: mix('a', 'b'),
    cb: mix('c', 'b'),
    ba: mix('b', 'a', 'frozen'),
    bc: mix('b', 'c', 'thawed'),
    counting,
    dd: mix('d', 'd'),
    again: counting,
  });
  expect(stage.waves).toEqual([
    ['ab', 'cb', 'counting', 'dd'],
    ['ba', 'bc', 'again'],
  ]);
});

it('gives the result of running its members in turn', async () => {
  const [sequential, staged] = [1, 3].map((threads) => {
    const world = populate(new World(), 3000, [Quad, Cell], (_, i) => i);
    return attach(
      populate(world, 1500, [Quad, Cell, Frozen], (_, i) => -i),
      { threads },
    );
  });
  const field = fc.constantFrom(...FIELDS);
  const mixer = fc.tuple(
    field,
    fc.oneof(field, fc.constant('runs')),
    fc.constantFrom(...Object.keys(FILTERS)),
  );
  const member = fc.oneof(
    mixer.map((args) => mix(...args)),
    mixer.map((args) => mix(...args)),
    fc.constant(counting),
  );
  const property = fc.asyncProperty(fc.array(member, { minLength: 2, maxLength: 8 }), async (tasks) => {
    const byKey = (values) => Object.fromEntries(values.map((value, i) => [`m${i}`, value]));
    const uniforms = tasks.map((_, i) => ({ salt: i, by: i + 1 }));
    const stage = parallel('stage', byKey(tasks));
    await staged.prepare(stage);
    expect(staged.run(stage, byKey(uniforms))).toEqual(
      byKey(tasks.map((task, i) => sequential.run(task, uniforms[i]))),
    );
    for (const name of FIELDS)
      expectSame(column(staged.world, Quad, name), column(sequential.world, Quad, name));
  });
  await fc.assert(property, { seed: 2, numRuns: 20 });
});

it('runs two members at the same time', async () => {
  const world = new World();
  const compute = attach(world, { threads: 2 });
  // Each member has one row, and blocks until the other has begun.
  const shared = meeting(compute);
  const entity = world.spawn(Cell(shared), Other(shared));
  const both = parallel('both', {
    one: define('sign'),
    two: define('signOther', {}, query({ other: mut(Other) })),
  });
  await compute.prepare(both);
  expect(compute.run(both)).toEqual({});
  expect(world.get(entity, Cell).thread).not.toBe(world.get(entity, Other).thread);
});

it('runs more members than fit in one wave, some with no rows', async () => {
  const world = populate(new World(), 2000, [Cell], () => 1);
  const total = kernel('total', query({ cell: Cell }), {}, ({ cell }) => reduce.sum(cell.runs));
  const empty = kernel('empty', query({ pos: Position }), {}, ({ pos }) => reduce.sum(pos.x));
  const tasks = Array.from({ length: 150 }, (_, i) => (i % 3 ? total : empty));
  const stage = parallel('wide', {
    other: define('count', { by: 'i32' }, query({ cell: mut(Other) })),
    ...tasks,
  });
  world.spawnMany(100, Other);
  const compute = attach(world, { threads: 2 });
  await compute.prepare(stage);
  expect(Object.values(compute.run(stage, { other: { by: 1 } }))).toEqual(
    tasks.map((task) => (task === total ? 2000 : 0)),
  );
  expect(column(world, Other, 'runs')).toEqual(Array(100).fill(1));
});

it('checks the uniforms of all members before it runs any', () => {
  const world = populate(new World(), 1, [Cell], () => 0);
  const stage = parallel('stage', { counting, drift });
  expect(thrown(() => attach(world).run(stage, { counting: { by: 1 } })).message).toContain(
    '"drift" needs f32',
  );
  expect(column(world, Cell, 'runs')).toEqual([0]);
});

it.each([[[drift]], [{ cells }], [{ inner: parallel('inner', {}) }]])(
  'refuses members that are no tasks',
  (members) => {
    expect(thrown(() => parallel('bad', members)).code).toBe('ORRERY_COMPUTE_BAD_DEFINITION');
  },
);
