import { App } from '@orrery/app';
import { ref } from '@orrery/containers';
import { ChildOf, component, Disabled, ecsPlugin, query, relation, World, worldStats } from '@orrery/ecs';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { inspect } from '../../test/served.js';

const A = component('Same', { n: 'i32' });
const B = component('Same');
const Rare = component('Rare', {}, { storage: 'sparse' });

async function inspectWorld() {
  const app = new App().addPlugins(ecsPlugin());
  const inspected = await inspect(app);
  const edit = async (entity, name, field, text) => {
    const { detail } = await inspected.entities({ selected: entity });
    const { id, fields } = detail.components.items.find((each) => each.name === name);
    const index = fields.items.findIndex((each) => each.name === field);
    return (await inspected.ask({ type: 'setField', entity, component: id, field: index, text })).error;
  };
  return { ...inspected, edit, world: app.resource(World) };
}

const idsOf = ({ grids }) => grids.flatMap(({ rows }) => rows.map(({ entity }) => entity));

it('shows nothing of the ECS for an app with no World', async () => {
  const { view, entities, ask } = await inspect();
  expect([await view('tables'), await entities()]).toEqual([null, null]);
  const { error } = await ask({ type: 'setField', entity: 1, component: 0, field: 0, text: '1' });
  expect(error.code).toBe('ORRERY_INSPECTOR_NOT_EDITABLE');
});

it('lists the tables by memory, and each leads to just its entities', async () => {
  const { world, view, entities } = await inspectWorld();
  const few = world.spawnMany(3, A);
  world.spawnMany(1000, A, B);
  world.add(few[1], Rare);
  const { tables, ...totals } = await view('tables');
  expect(totals).toEqual({ entities: 1003, bytes: worldStats(world).bytes });
  expect(tables.items).toMatchObject([{ length: 1000 }, { length: 3 }, { length: 1, sparse: true }]);
  expect(idsOf(await entities({ filter: tables.items[1].filter }))).toEqual(few);
  expect(idsOf(await entities({ filter: tables.items[2].filter }))).toEqual([few[1]]);
});

it('pages through exactly the entities that a naive filter finds', async () => {
  const { world, entities } = await inspectWorld();
  const all = [A, B, Rare];
  world.spawn(...all);
  const ids = (await entities()).components.items.map(({ id }) => id);
  const known = worldStats(world).components;
  const batches = fc.array(fc.tuple(fc.nat(90), fc.subarray(all)), { maxLength: 5 });
  const filters = fc.oneof(fc.tuple(fc.subarray([A, B]), fc.boolean()), fc.constant([[Rare], false]));
  await fc.assert(
    fc.asyncProperty(batches, filters, async (spawned, [wanted, only]) => {
      world.clear();
      const expected = spawned
        .flatMap(([count, components]) => world.spawnMany(count, ...components))
        .filter((entity, index) => index % 7 > 0 || !world.despawn(entity))
        .filter((entity) => wanted.every((each) => world.has(entity, each)))
        .filter(
          (entity) => !only || [A, B].every((each) => wanted.includes(each) || !world.has(entity, each)),
        );
      const filter = { components: wanted.map((each) => ids[known.indexOf(each)]), only };
      const found = [];
      for (let page = 0; page === 0 || page * 50 < expected.length; page++) {
        const shown = await entities({ filter, page });
        expect(shown).toMatchObject({ page, total: expected.length });
        found.push(...idsOf(shown));
      }
      expect(found.sort()).toEqual(expected.sort());
    }),
    { seed: 8, numRuns: 40 },
  );
});

it('reaches the last of a million entities with no copy of them, and marks none as changed', async () => {
  const { world, entities } = await inspectWorld();
  const last = world.spawnMany(1_000_000, A, Rare).slice(-50);
  const changes = world.query(query({}, { changed: [A] }));
  changes.entities();
  const live = Object.getPrototypeOf(changes);
  const copies = ['entities', 'toArray', Symbol.iterator].map((name) => vi.spyOn(live, name));
  const { components } = await entities();
  for (const chosen of [[], ...components.items.map(({ id }) => [id])]) {
    const shown = await entities({
      filter: { components: chosen, only: false },
      page: 1e9,
      selected: last[0],
    });
    expect([shown.total, shown.page, idsOf(shown)]).toEqual([1_000_000, 19_999, last]);
  }
  for (const copy of copies) expect(copy).not.toHaveBeenCalled();
  vi.restoreAllMocks();
  expect(changes.count).toBe(0);
});

it('gives each table its own columns, rounds their cells and bounds how many there are', async () => {
  const { world, entities } = await inspectWorld();
  const Wide = component('Wide', Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`f${i}`, 'f64'])));
  world.spawn(A({ n: 123456789 }));
  world.spawn(A, Rare);
  world.spawn(Wide({ f0: Math.PI }));
  const { grids } = await entities();
  expect(grids.map(({ rows }) => rows.map(({ cells }) => cells.map((cell) => cell?.text)))).toEqual([
    [
      ['123456789', undefined],
      ['0', '✓'],
    ],
    [['3.14159', ...Array(31).fill('0')]],
  ]);
  expect(grids.map(({ omittedColumns }) => omittedColumns)).toEqual([0, 8]);
});

it('lists a disabled entity, and shows and edits each of its many links', async () => {
  const { world, entities, ask } = await inspectWorld();
  const Likes = relation('Likes', { many: true, fields: { strength: 'u8' } });
  const [a, b] = world.spawnMany(2);
  const fan = world.spawn(Likes({ target: a, strength: 7 }), Likes.to(b), Disabled);
  const shown = await entities({ selected: fan });
  const { id, fields } = shown.detail.components.items[0];
  expect(idsOf(shown)).toContain(fan);
  expect(fields.items.map(({ text }) => text)).toEqual([`${a}`, '7', `${b}`, '0']);
  await ask({ type: 'setField', entity: fan, component: id, field: 3, text: '9' });
  expect(world.get(fan, Likes.to(b)).strength).toBe(9);
});

describe('an edit', () => {
  it.each([
    ['f32', '0.1', Math.fround(0.1), '0.1', ['', ' ', '1e39', '1,5', '0x10', '1+1']],
    ['f32', '-0', -0, '-0', ['nan']],
    ['f64', ' NaN ', Number.NaN, 'NaN', ['1e999']],
    ['f64', '-Infinity', -Infinity, '-Infinity', ['true']],
    ['u8', '255', 255, '255', ['256', '-1', '1.5', 'NaN']],
    ['i32', '-2147483648', -(2 ** 31), '-2147483648', ['2147483648']],
    ['u64', '18446744073709551615', 2n ** 64n - 1n, '18446744073709551615n', ['18446744073709551616', '-1n']],
    ['bool', 'true', true, 'true', ['1', 'yes']],
    ['string', ' a "b"', ' a "b"', '" a \\"b\\""', ['"open']],
    ['string', '"a\\nb"', 'a\nb', '"a\\nb"', ['"a" "b"']],
    ['entity', '1', 1, '1', ['2', '-1', '1.5']],
  ])('of %s takes %j, and refuses what does not fit', async (type, text, value, shown, refused) => {
    const { world, edit, entities } = await inspectWorld();
    const Box = component('Box', { other: 'u8', value: type });
    const entity = world.spawn(Box({ other: 7 }));
    const onSet = vi.fn();
    world.onSet(Box, onSet);
    expect(await edit(entity, 'Box', 'value', text)).toBeUndefined();
    for (const bad of refused) {
      expect(await edit(entity, 'Box', 'value', bad)).toEqual({
        code: 'ORRERY_INSPECTOR_BAD_VALUE',
        message: expect.stringContaining('Box.value takes'),
      });
    }
    expect(world.get(entity, Box)).toEqual({ other: 7, value });
    expect(onSet).toHaveBeenCalledOnce();
    expect((await entities({ selected: entity })).detail.components.items[0].fields.items[1].text).toBe(
      shown,
    );
  });

  it('is refused for a reference, a cycle, a missing field and a dead entity', async () => {
    const { world, edit, ask } = await inspectWorld();
    const parent = world.spawn(component('Box', { value: ref() }));
    const child = world.spawn(ChildOf({ target: parent }));
    expect((await edit(parent, 'Box', 'value', '1')).message).toContain('is a reference');
    expect((await edit(child, 'ChildOf', 'target', String(child))).code).toMatch(/^ORRERY_ECS_/);
    expect(world.get(child, ChildOf)).toEqual({ target: parent });
    const stale = { type: 'setField', entity: child, component: 99, field: 0, text: '1' };
    expect((await ask(stale)).error.message).toContain('does not have that field');
    world.despawn(child);
    world.spawn(ChildOf({ target: parent }));
    expect((await ask(stale)).error.message).toContain('is not alive');
  });
});
