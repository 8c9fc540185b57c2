import { bundle, ChildOf, component, mut, query, relation, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { codeOf } from '../../test/support.js';

const Likes = relation('Likes', { many: true, fields: { strength: 'f32' } });
const Owes = relation('Owes', { fields: { coins: 'u8' }, defaults: { coins: 1 } });

function three() {
  const world = new World();
  return [world, ...world.spawnMany(3)];
}

describe('a relation with many targets', () => {
  it('is refused where one link has to be meant', () => {
    const [world, a, b, c] = three();
    world.add(a, Likes.to(b));
    expect(
      [
        () => world.set(a, Likes, { strength: 1 }),
        () => world.set(a, Likes.to(b), { target: c }),
        () => world.set(a, Likes.to(c), { strength: 1 }),
        () => world.add(b, Likes),
        () => query({ likes: Likes }),
      ].map(codeOf),
    ).toEqual(['WHICH_LINK', 'WHICH_LINK', 'MISSING_LINK', 'BAD_TARGET', 'BAD_DEFINITION']);
  });

  it('refuses a cycle through any of its links if it is acyclic, and lists each ancestor once', () => {
    const Needs = relation('Needs', { many: true, acyclic: true, onTargetDespawn: 'despawn' });
    const [world, a, b, c] = three();
    world.add(a, Needs.to(b), Needs.to(c));
    world.add(b, Needs.to(c));
    expect(codeOf(() => world.add(c, Needs.to(a)))).toBe('RELATION_CYCLE');
    expect([world.ancestors(a, Needs), world.descendants(c, Needs)]).toEqual([
      [b, c],
      [a, b],
    ]);
    world.despawn(b);
    expect(world.query(query({})).entities()).toEqual([c]);
  });

  it('lets an observer change the links while one goes', () => {
    const [world, a, b, c] = three();
    world.add(a, Likes.to(b));
    world.onRemove(Likes, (entity, target) => target === b && world.add(entity, Likes.to(c)));
    world.despawn(b);
    expect(world.targets(a, Likes)).toEqual([c]);
  });

  it('counts as changed when a link comes, is set or goes', () => {
    const [world, a, b, c] = three();
    world.add(a, Likes.to(b));
    const changed = world.query(query({}, { changed: [Likes] }));
    changed.entities();
    for (const verb of ['add', 'set', 'remove']) {
      world[verb](a, Likes.to(c), ...(verb === 'set' ? [{ strength: 2 }] : []));
      expect(changed.entities()).toEqual([a]);
    }
  });
});

describe('a relation with one target and data', () => {
  it('keeps its data for set and for the same link, and starts anew with another', () => {
    const [world, a, b, c] = three();
    world.add(a, Owes({ target: b, coins: 5 }));
    world.add(a, Owes.to(b));
    world.set(a, Owes, { target: c });
    expect(world.query(query({ debt: Owes })).toArray()).toEqual([
      { entity: a, debt: { target: c, coins: 5 } },
    ]);
    expect([world.get(a, Owes.to(b)), world.remove(a, Owes.to(b))]).toEqual([undefined, false]);
    world.add(a, Owes.to(b));
    expect(world.get(a, Owes)).toEqual({ target: b, coins: 1 });
  });

  it('cannot define target again, or be mut', () => {
    const calls = [() => relation('R', { fields: { target: 'u8' } }), () => mut(Owes)];
    expect(calls.map(codeOf)).toEqual(['BAD_DEFINITION', 'BAD_DEFINITION']);
  });
});

it('reorders only entities that point at the target, and marks those that move', () => {
  const world = new World();
  const parent = world.spawn();
  const [a, b, c] = world.spawnMany(3, ChildOf.to(parent));
  const moved = world.query(query({}, { changed: [ChildOf] }));
  moved.entities();
  expect(
    [
      [b, parent],
      [b, b],
    ].map((order) => codeOf(() => world.reorder(parent, ChildOf, order))),
  ).toEqual(['MISSING_LINK', 'BAD_ARGUMENT']);
  world.reorder(parent, ChildOf, [b]);
  expect([world.related(parent, ChildOf), moved.entities()]).toEqual([
    [b, a, c],
    [a, b],
  ]);
});

it('gives chunks for a relation, but not for a filter on its targets', () => {
  const world = new World();
  const chunksOf = (item) => codeOf(() => world.query(query({}, { with: [item] })).columns());
  expect([Likes, Likes.where({ with: [component('Ship')] })].map(chunksOf)).toEqual([
    'no error',
    'NO_COLUMNS',
  ]);
});

it.each([
  ['a relation and then a link', (type, link) => bundle(type, link)],
  ['a link and then its relation', (type, link) => bundle(link, type)],
  ['such a bundle', (type, link) => bundle(bundle(type, link))],
])('removes every link for a bundle of %s, as for the items themselves', (_, bundleOf) => {
  const world = new World();
  const [b, c] = [world.spawn(), world.spawn()];
  const a = world.spawn(Likes.to(b), Likes.to(c), Owes.to(c));
  for (const type of [Likes, Owes]) world.remove(a, bundleOf(type, type.to(b)));
  expect([world.has(a, Likes), world.has(a, Owes)]).toEqual([false, false]);
});
