import { ChildOf, query, relation, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { codeOf, Position } from '../test/support.js';

function family() {
  const world = new World();
  const root = world.spawn();
  const [a, b] = world.spawnMany(2, Position, ChildOf({ target: root }));
  return { world, root, a, b, leaf: world.spawn(Position, ChildOf({ target: a })) };
}

describe('relations', () => {
  it('can be followed both ways, and follow set', () => {
    const { world, root, a, b, leaf } = family();
    expect([
      world.related(root, ChildOf),
      world.descendants(root, ChildOf),
      world.ancestors(leaf, ChildOf),
    ]).toEqual([
      [a, b],
      [a, b, leaf],
      [a, root],
    ]);
    world.set(leaf, ChildOf, { target: b });
    expect([world.related(a, ChildOf), world.related(b, ChildOf)]).toEqual([[], [leaf]]);
    expect(codeOf(() => world.related(a, Position))).toBe('BAD_ARGUMENT');
  });

  it('filter a query by target', () => {
    const { world, root, a, b, leaf } = family();
    expect(world.query(query({ pos: Position }, { with: [ChildOf({ target: root })] })).entities()).toEqual([
      a,
      b,
    ]);
    expect(
      Array.from(world.query(query({ pos: Position })).related(a, ChildOf), (row) => row.entity),
    ).toEqual([leaf]);
  });

  it('refuse a cycle and a missing target before anything changes', () => {
    const { world, root, a, leaf } = family();
    expect(codeOf(() => world.add(root, Position, ChildOf({ target: leaf })))).toBe('RELATION_CYCLE');
    expect(codeOf(() => world.set(leaf, ChildOf, { target: leaf }))).toBe('RELATION_CYCLE');
    expect(codeOf(() => world.query(query({ pos: Position })).addAll(ChildOf({ target: leaf })))).toBe(
      'RELATION_CYCLE',
    );
    expect(codeOf(() => world.spawn(ChildOf))).toBe('BAD_TARGET');
    expect(codeOf(() => world.spawnMany(2, ChildOf({ target: 99 })))).toBe('BAD_TARGET');
    expect([
      world.size,
      world.componentsOf(root),
      world.related(leaf, ChildOf),
      world.related(a, ChildOf),
    ]).toEqual([4, [], [], [leaf]]);
  });

  it('are removed when their target goes, unless they despawn with it, even round a cycle', () => {
    const [Likes, Needs] = [relation('Likes'), relation('Needs', { onTargetDespawn: 'despawn' })];
    const world = new World();
    const a = world.spawn();
    const b = world.spawn(Needs({ target: a }));
    const fan = world.spawn(Likes({ target: b }));
    world.add(a, Needs({ target: b }));
    expect([world.ancestors(a, Needs), world.descendants(a, Needs)]).toEqual([[b], [b]]);
    world.despawn(a);
    expect([world.size, world.componentsOf(fan), world.related(b, Likes)]).toEqual([1, [], []]);
  });

  it('cascade down a chain 100,000 deep, with the parent alive for each observer', () => {
    const world = new World();
    const root = world.spawn();
    let last = root;
    for (let i = 0; i < 100_000; i++) last = world.spawn(ChildOf({ target: last }));
    expect([world.ancestors(last, ChildOf).length, world.descendants(root, ChildOf).length]).toEqual([
      100_000, 100_000,
    ]);
    let withParent = 0;
    world.onRemove(ChildOf, (entity) => (withParent += world.isAlive(world.get(entity, ChildOf).target)));
    world.despawn(root);
    expect([world.size, withParent]).toEqual([0, 100_000]);
  });

  it('let an observer rescue a child, but not give one to a dying parent', () => {
    const { world, root, a, leaf } = family();
    const codes = [];
    world.onRemove(Position, (entity) => {
      world.set(leaf, ChildOf, { target: root });
      codes.push(codeOf(() => world.spawn(ChildOf({ target: entity }))));
    });
    world.despawn(a);
    expect([world.ancestors(leaf, ChildOf), codes]).toEqual([[root], ['BAD_TARGET']]);
  });

  it('link a chain 100,000 deep whose members have children already, and still find its cycle', () => {
    const world = new World();
    const chain = world.spawnMany(100_000);
    for (const target of chain) world.spawn(ChildOf({ target }));
    for (let i = 1; i < chain.length; i++) world.add(chain[i], ChildOf({ target: chain[i - 1] }));
    expect(codeOf(() => world.add(chain[0], ChildOf({ target: chain.at(-1) })))).toBe('RELATION_CYCLE');
    expect(world.descendants(chain[0], ChildOf)).toHaveLength(199_999);
  });
});
