import { App, Stage, system } from '@orrery/app';
import { array, computePlugin, kernel, lookup, output, parallel, random, rowKernel } from '@orrery/compute';
import { ChildOf, component, ecsPlugin, maybe, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { firstDifference, runPlain, seeded } from '../../test/row-model.js';
import { attach, BACKENDS, column, Frozen, populate, thrown } from '../../test/worlds.js';

const Item = component('Item', { at: 'f64', value: 'f64', other: 'entity' });
const Bonus = component('Bonus', { value: 'f64' });
const items = query({ item: mut(Item) });

function itemWorld(places) {
  const world = new World();
  return { world, entities: places.map((at) => world.spawn(Item({ at, value: -1 }))) };
}

describe.each(BACKENDS)('on %s', (backend) => {
  it.each([
    ['f32', Float32Array],
    ['f64', Float64Array],
    ['i8', Int8Array],
    ['u8', Uint8Array],
    ['i16', Int16Array],
    ['u16', Uint16Array],
    ['i32', Int32Array],
    ['u32', Uint32Array],
  ])('reads an array of %s, and writes rows of it', (type, Type) => {
    const cells = Type.of(-1, 2.5, 300, 70_000, -129);
    const parameters = { cells: array(type), out: output.rows(type, 3) };
    const body = ({ item }, { cells, out }) => {
      item.value = cells[item.at];
      for (const cell of cells) item.value += cell;
      for (let i = 0; i < cells.length; i++) item.value -= cells[i] / 2;
      out[2] = item.value;
    };
    const { world } = itemWorld([4, 0, 3, 1, 2, -0]);
    const expected = runPlain(world, items, parameters, body, { cells });
    const results = attach(world, { backend }).run(rowKernel('read', items, parameters, body), { cells });
    expect(results.out).toBeInstanceOf(Type);
    expect(firstDifference({ rows: world.query(items).toArray(), results }, expected)).toBeUndefined();
  });

  it.each([-1, 2, 0.5, Number.NaN, 2 ** 32, Number.POSITIVE_INFINITY])(
    'finishes a run with the index %d, and throws',
    (at) => {
      const parameters = { cells: array('i32'), list: [{ x: 'f32' }], out: output.rows('f32', 2) };
      const given = { cells: Int32Array.of(7, 8), list: [{ x: 7 }, { x: 8 }] };
      const bodies = {
        cells: ({ item }, { cells }) => (item.value = cells[item.at]),
        list: ({ item }, { list }) => (item.value = list[item.at].x),
        out: ({ item }, { out }) => {
          out[item.at] = 8;
          item.value = out[0] + out[1];
        },
      };
      for (const [name, body] of Object.entries(bodies)) {
        const { world, entities } = itemWorld([at, 1]);
        const [compute, indexing] = [attach(world, { backend }), rowKernel('index', items, parameters, body)];
        const error = thrown(() => compute.run(indexing, given));
        expect(error).toMatchObject({
          code: 'ORRERY_COMPUTE_OUT_OF_RANGE',
          message: expect.stringContaining(`"${name}"`),
        });
        expect(column(world, Item, 'value')).toEqual([0, 8]);
        world.despawn(entities[0]);
        expect(compute.run(indexing, given).out).toHaveLength(2);
      }
    },
  );

  it('takes empty arrays and lists, and minds no index that a row does not reach', () => {
    const guarded = rowKernel(
      'guarded',
      items,
      { cells: array('f64'), list: [{ on: 'bool' }] },
      ({ item }, { cells, list }) => {
        item.value =
          item.at < cells.length ? cells[item.at] : item.at < list.length && list[item.at].on ? 5 : 6;
      },
    );
    const { world } = itemWorld([0, 1, 1e9]);
    const compute = attach(world, { backend });
    compute.run(guarded, { cells: new Float64Array(0), list: [] });
    expect(column(world, Item, 'value')).toEqual([6, 6, 6]);
    compute.run(guarded, { cells: Float64Array.of(3), list: [{ on: false }, { on: true }] });
    expect(column(world, Item, 'value')).toEqual([3, 5, 6]);
    for (const cells of [undefined, [1], Float32Array.of(1)]) {
      expect(thrown(() => compute.run(guarded, { cells, list: [] })).code).toBe('ORRERY_COMPUTE_BAD_UNIFORM');
    }
  });

  it('looks entities up as they were when the run began, in a world that keeps changing', () => {
    const parameters = {
      others: lookup(query({ item: mut(Item), bonus: maybe(Bonus) }, { without: [Frozen] })),
    };
    const body = ({ item }, { others }) => {
      item.value += 1;
      const other = others.get(item.other);
      if (other)
        item.value =
          other.item.value / 2 + (other.bonus?.value ?? 0) + (others.get(other.item.other)?.entity ?? 0);
    };
    const follow = rowKernel('follow', items, parameters, body);
    const [world, next, ever] = [new World(), seeded(5), [0]];
    const compute = attach(world, { backend });
    const any = () => ever[Math.floor(next() * ever.length)];
    for (let step = 0; step < 40; step++) {
      for (let i = 0; i < 12; i++) {
        const extras = [Bonus({ value: i }), Frozen].filter(() => next() < 0.3);
        ever.push(world.spawn(Item({ value: next(), other: any() }), ...extras));
        world.despawn(any());
      }
      const expected = runPlain(world, items, parameters, body).rows;
      compute.run(follow);
      expect(firstDifference(world.query(items).toArray(), expected)).toBeUndefined();
    }
  });

  it('follows a relation, and marks only its own mut terms as changed', () => {
    const world = new World();
    const parent = world.spawn(Bonus({ value: 3 }));
    const child = world.spawn(Item, ChildOf({ target: parent }));
    const watchers = [Item, Bonus].map((type) => world.query(query({}, { changed: [type] })));
    for (const watcher of watchers) [...watcher];
    const parents = lookup(query({ bonus: mut(Bonus) }));
    const inherit = rowKernel(
      'inherit',
      query({ item: mut(Item), of: ChildOf }),
      { parents },
      ({ item, of }, { parents }) => {
        item.value = parents.get(of.target).bonus.value;
      },
    );
    attach(world, { backend }).run(inherit);
    expect(world.get(child, Item).value).toBe(3);
    expect(watchers.map((watcher) => watcher.entities())).toEqual([[child], []]);
  });

  it('gives empty results for no rows, and new ones in each run', () => {
    const { sum, min, max, entities, pairs } = output;
    const parameters = { sum, min, max, entities, pairs, rows: output.rows('f64', 1) };
    const all = rowKernel('all', items, parameters, ({ item, entity }, outputs) => {
      for (const total of [outputs.sum, outputs.min, outputs.max]) total.add(item.at);
      outputs.entities.add(entity);
      outputs.pairs.add(entity, item.other);
      outputs.rows[0] = item.at;
    });
    const world = new World();
    const compute = attach(world, { backend });
    const empty = { sum: 0, min: 1 / 0, max: -1 / 0, entities: [], pairs: [], rows: new Float64Array(0) };
    expect(compute.run(all)).toEqual(empty);
    const entity = world.spawn(Item({ at: 2 }));
    const first = compute.run(all);
    world.set(entity, Item, { at: Number.NaN });
    expect(compute.run(all)).toMatchObject({ sum: Number.NaN, min: Number.NaN, max: Number.NaN });
    expect(first).toEqual({
      sum: 2,
      min: 2,
      max: 2,
      entities: [entity],
      pairs: [[entity, 0]],
      rows: Float64Array.of(2),
    });
  });
});

const draw = rowKernel(
  'draw',
  items,
  { rng: random, out: output.rows('f64', 2) },
  ({ item }, { rng, out }) => {
    for (let skipped = 0; skipped < item.at; skipped++) rng.next();
    [out[0], out[1]] = [rng.next(), rng.next()];
  },
);

it('draws by the seed, the entity and the count alone', () => {
  const { world, entities } = itemWorld([0, 0, 0, 0, 0]);
  const compute = attach(world);
  const drawn = (rng, by = compute) => {
    const { out } = by.run(draw, { rng });
    return Object.fromEntries(
      world
        .query(items)
        .entities()
        .map((entity, row) => [entity, [out[2 * row], out[2 * row + 1]]]),
    );
  };
  const before = drawn(7);
  world.add(entities[0], Frozen);
  expect(drawn(7, attach(world, { backend: 'js' }))).toEqual(before);
  world.set(entities[1], Item, { at: 1 });
  expect(drawn(7)[entities[1]][0]).toBe(before[entities[1]][1]);

  world.despawn(entities[2]);
  const others = [
    drawn(7)[world.spawn(Item)] ?? [],
    ...[8, 7.5, 7 + 2 ** 32].map((seed) => drawn(seed)[entities[3]]),
  ];
  expect(new Set([...Object.values(drawn(7)), before[entities[2]], ...others].flat()).size).toBe(18);
  for (const rng of [undefined, Number.NaN, '7'])
    expect(thrown(() => drawn(rng)).code).toBe('ORRERY_COMPUTE_BAD_UNIFORM');
});

it('draws evenly, with no tie between draws, entities or seeds', () => {
  const compute = attach(populate(new World(), 20_000, [Item], () => 0));
  const [first, second] = [1, 2].map((rng) => compute.run(draw, { rng }).out);
  for (const partner of [(i) => first[i + 1], (i) => first[i + 2], (i) => second[i]]) {
    const bins = new Array(100).fill(0);
    for (let i = 0; i < 39_996; i += 4) bins[Math.floor(first[i] * 10) * 10 + Math.floor(partner(i) * 10)]++;
    // Chi squared with 99 degrees of freedom is outside these once in 10,000 times.
    const chiSquared = bins.reduce((sum, count) => sum + (count - 100) ** 2 / 100, 0);
    expect([bins.length, chiSquared > 52, chiSquared < 165]).toEqual([100, true, true]);
  }
});

it('lists what a plain loop would, on any threads, though the lists outgrow their room', async () => {
  const parameters = { many: 'i32', found: output.entities, pairs: output.pairs, total: output.sum };
  const body = ({ item, entity }, { many, found, pairs, total }) => {
    item.value += 1;
    for (let i = 0; i < item.at % many; i++) {
      pairs.add(entity, i);
      if (i % 2) found.add(item.value);
      total.add(i);
    }
  };
  const list = rowKernel('list', items, parameters, body);
  const world = populate(new World(), 3000, [Item], (_, i) => i);
  populate(world, 2001, [Item, Bonus], (_, i) => i);
  const compute = attach(world, { threads: 3 });
  await compute.prepare(list);
  for (const many of [1, 9, 2]) {
    const expected = runPlain(world, items, parameters, body, { many });
    const results = compute.run(list, { many });
    expect(firstDifference({ rows: world.query(items).toArray(), results }, expected)).toBeUndefined();
  }
});

it('takes its turn in a parallel stage by what it looks up, and serves as the parameter of a system', () => {
  const bonuses = query({ bonus: mut(Bonus) }, { without: [Item] });
  const raise = kernel('raise', bonuses, {}, ({ bonus }) => {
    bonus.value = bonus.value.add(1);
  });
  const copy = rowKernel(
    'copy',
    items,
    { from: lookup(bonuses), total: output.sum },
    ({ item }, { from, total }) => {
      item.value = from.get(item.other).bonus.value;
      total.add(item.value);
    },
  );
  const stage = parallel('stage', { raise, copy, again: raise });
  expect(stage.waves).toEqual([['raise'], ['copy'], ['again']]);

  const totals = [];
  const record = system(
    'record',
    { stage, copy },
    ({ stage, copy }) => void totals.push(stage().copy.total, copy().total),
  );
  const app = new App()
    .addPlugins(ecsPlugin(), computePlugin({ threads: 1 }))
    .addSystems(Stage.Update, record);
  app.resource(World).spawn(Item({ other: app.resource(World).spawn(Bonus) }));
  app.update(0);
  expect(totals).toEqual([1, 2]);
});

it('refuses parameters that no kernel can have', () => {
  const Sparse = component('Sparse', { value: 'f32' }, { storage: 'sparse' });
  const peek = rowKernel(
    'peek',
    items,
    { all: lookup(query({ sparse: Sparse })) },
    ({ item, entity }, { all }) => {
      item.value = all.get(entity)?.sparse.value ?? 0;
    },
  );
  expect(thrown(() => attach(new World()).run(peek)).code).toMatch(/^ORRERY_ECS_/);
  for (const make of [
    () => array('bool'),
    () => output.rows('f32', 0),
    () => output.rows('f32', 257),
    () => lookup(Item),
  ]) {
    expect(thrown(make).code).toBe('ORRERY_COMPUTE_BAD_ARGUMENT');
  }
  for (const wrong of [array, output.rows, 'string', undefined]) {
    expect(thrown(() => rowKernel('wrong', items, { wrong }, () => {})).code).toBe(
      'ORRERY_COMPUTE_BAD_DEFINITION',
    );
  }
  expect(thrown(() => kernel('wrong', items, { cells: array('f32') }, () => {})).code).toBe(
    'ORRERY_COMPUTE_BAD_DEFINITION',
  );
});
