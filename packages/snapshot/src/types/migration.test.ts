import { App } from '@orrery/app';
import { key, ref } from '@orrery/containers';
import { component, ecsPlugin, World } from '@orrery/ecs';
import { codec, load, migration, save, saveJson } from '@orrery/snapshot';
import { describe, expect, it } from 'vitest';
import { Follows, Frozen, thrown } from '../../test/worlds.js';

const Old = component('Health', { hp: 'i32', alive: 'bool' }, { storage: 'sparse' });

describe.each([
  ['binary', save],
  ['JSON', saveJson],
])('from %s', (_, write) => {
  const source = new World();
  const entity = source.spawn(Old({ hp: 7, alive: true }));
  const data = write(source);
  const loaded = (Current, options) => {
    const world = new World();
    load(world, data, [Current], options);
    return world.get(entity, Current);
  };

  it('matches fields by name, whatever their order and the storage, and defaults the new ones', () => {
    const Current = component(
      'Health',
      { max: 'u8', alive: 'bool', log: ref(), hp: 'i32' },
      { defaults: { max: 9, log: () => [] } },
    );
    expect(loaded(Current)).toEqual({ max: 9, alive: true, log: [], hp: 7 });
  });

  it('drops a field or a component only if that is allowed', () => {
    const Current = component('Health', { hp: 'i32' });
    expect(thrown(() => loaded(Current)).message).toBe('Loading would drop the stored "Health.alive".');
    expect(thrown(() => loaded(Current, { allowDrop: ['Health.hp'] })).code).toBe(
      'ORRERY_SNAPSHOT_WOULD_DROP',
    );
    expect(loaded(Current, { allowDrop: ['Health.alive'] })).toEqual({ hp: 7 });
    expect(thrown(() => loaded(Frozen)).message).toBe('Loading would drop the stored "Health".');
    expect(loaded(Frozen, { allowDrop: true })).toBeUndefined();
  });

  it('never converts a retyped field by itself', () => {
    const Current = component('Health', { hp: 'f32', alive: 'bool' });
    expect(thrown(() => loaded(Current, { allowDrop: true }))).toMatchObject({
      code: 'ORRERY_SNAPSHOT_RETYPED',
      message: 'The field "Health.hp" is stored as i32, but is now f32.',
    });
  });

  it('follows a chain of migrations through a new type and a new name', () => {
    const Middle = component('Health', { hp: 'f64', bonus: 'f64', id: 'u64' }, { defaults: { bonus: 0.25 } });
    const Current = component('Life', { points: 'string', log: ref() }, { defaults: { log: () => [] } });
    const migrations = [
      migration(Middle, Current, ({ hp, bonus, id }) => ({ points: `${hp + bonus} ${typeof id}` })),
      migration(Old, Middle, ({ hp, alive }) => ({ hp: alive === true ? hp / 2 : 0 })),
    ];
    expect(loaded(Current, { migrations })).toEqual({ points: '3.75 bigint', log: [] });
  });

  it('leaves data alone that is already in the new form', () => {
    const Older = component('Health', { hp: 'i32' });
    expect(loaded(Old, { migrations: [migration(Older, Old, () => ({ hp: -1 }))] })).toEqual({
      hp: 7,
      alive: true,
    });
  });

  it.each([
    ['throws', () => JSON.parse('')],
    ['returns nothing', () => {}],
    ['is async', async () => ({ hp: 1 })],
    ['returns an unknown field', () => ({ hitPoints: 1 })],
    ['returns a value that does not fit', () => ({ hp: 256 })],
  ])('changes nothing when a migration %s', (_, convert) => {
    const Current = component('Health', { hp: 'u8' });
    const world = new World();
    const kept = world.spawn(Frozen);
    const error = thrown(() =>
      load(world, data, [Current], { migrations: [migration(Old, Current, convert)] }),
    );
    expect(error).toMatchObject({ code: 'ORRERY_SNAPSHOT_MIGRATION_FAILED', cause: expect.any(Error) });
    expect(world.has(kept, Frozen)).toBe(true);
  });

  it('refuses migrations that fork or go round', () => {
    const step = (from, to) => migration(from, to, () => ({}));
    const code = (...migrations) => thrown(() => loaded(Frozen, { migrations })).code;
    expect(code(step(Old, Frozen), step(Old, Follows))).toBe('ORRERY_SNAPSHOT_AMBIGUOUS');
    expect(code(step(Old, Frozen), step(Frozen, Old))).toBe('ORRERY_SNAPSHOT_MIGRATION_CYCLE');
  });

  it('remaps ids that pass through a migration on a merge', () => {
    const world = new World();
    const leader = world.spawn();
    const follower = world.spawn(Follows({ leader }));
    const Chases = component('Chases', { prey: 'entity', memory: ref() });
    const migrations = [
      migration(Follows, Chases, ({ leader }, entity) => ({ prey: leader, memory: [entity(leader)] })),
    ];
    const map = load(world, write(world), [Chases], { merge: true, migrations });
    expect(map(leader)).not.toBe(leader);
    expect(world.get(map(follower), Chases)).toEqual({ prey: map(leader), memory: [map(leader)] });
  });

  it('migrates a resource through the codec of its old key, with what the app has registered', () => {
    const [Born, Year] = [key('Born'), key('Year')];
    const dates = codec(Born, { encode: (date) => date.getTime(), decode: (time) => new Date(time) });
    const before = new App().addPlugins(ecsPlugin()).registerType(dates).insertResource(Born, new Date(0));
    const after = new App().addPlugins(ecsPlugin()).registerType(
      Year,
      dates,
      migration(Born, Year, (date) => date.getUTCFullYear()),
    );
    load(after, write(before));
    expect([after.resource(Year), after.hasResource(Born)]).toEqual([1970, false]);
  });
});

it.each([
  ['to the same name and fields', Old, component('Health', { alive: 'bool', hp: 'i32' })],
  ['to a key of the same name', key('Score'), key('Score')],
  ['from a component to a key', Old, key('Score')],
])('refuses a migration %s', (_, from, to) => {
  expect(thrown(() => migration(from, to, () => ({}))).code).toBe('ORRERY_SNAPSHOT_BAD_ARGUMENT');
});

it.each([save, saveJson])(
  'gives a migration the new ids of a merge, whatever field it puts them in',
  (write) => {
    const Before = component('Link', { to: 'entity', on: 'bool' });
    const After = component('Link', { to: 'entity', on: 'bool', number: 'f64', text: 'string' });
    const world = new World();
    const target = world.spawn();
    const source = world.spawn(Before({ to: target, on: true }));
    const migrations = [
      migration(Before, After, (old, entity) => ({
        ...old,
        number: entity(old.to),
        text: `#${entity(old.to)}`,
      })),
    ];
    const map = load(world, write(world), [After], { merge: true, migrations });
    const to = map(target);
    expect(to).not.toBe(target);
    expect(world.get(map(source), After)).toEqual({ to, on: true, number: to, text: `#${to}` });
  },
);
