import { App, Stage, system } from '@orrery/app';
import { ChildOf, Commands, ecsPlugin, mut, query, removed, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { Frozen, Position, Velocity } from '../../test/support.js';

const moved = query({ pos: Position }, { changed: [Position] });
const writable = query({ pos: mut(Position) });

describe('change detection', () => {
  it.each([
    ['set', (world, [a]) => world.set(a, Position, { x: 1 }), 1],
    ['add over it', (world, [a]) => world.add(a, Position({ x: 1 })), 1],
    [
      'a row',
      (world, [a]) =>
        Array.from(world.query(writable), ({ pos, entity }) => (entity === a ? pos.x++ : pos.x)),
      1,
    ],
    ['get', (world, [a]) => world.query(writable).get(a).pos.x++, 1],
    ['a mut chunk', (world) => [...world.query(writable).chunks()], 2],
    ['mut columns', (world) => world.query(writable).columns(), 2],
    ['addAll over it', (world) => world.query(writable).addAll(Position({ x: 1 })), 2],
    ['a read-only chunk', (world) => [...world.query(query({ pos: Position })).chunks()], 0],
    ['a move', (world, [a]) => world.add(a, Velocity), 0],
    ['a bulk move', (world) => world.query(writable).addAll(Frozen), 0],
  ])('after %s', (_, act, count) => {
    const world = new World();
    const entities = world.spawnMany(2, Position);
    const live = world.query(moved);
    expect(live.entities()).toEqual(entities);
    act(world, entities);
    expect([live.count, live.entities(), live.entities()]).toEqual([count, entities.slice(0, count), []]);
  });

  it('shows each system each change once, also one that runs now and then', () => {
    const app = new App().addPlugins(ecsPlugin());
    const world = app.resource(World);
    const [a, b] = world.spawnMany(2, Position);
    const seen = { often: [], seldom: [] };
    let frame = 0;
    const note = (name, options) =>
      system(
        name,
        { moved },
        ({ moved }) => {
          expect(moved.count).toBe([...moved].length);
          seen[name].push(moved.entities());
        },
        options,
      );
    app.addSystems(Stage.Update, note('often'), note('seldom', { runIf: () => frame % 3 === 0 }));
    for (; frame < 7; frame++) {
      if (frame === 1) world.set(a, Position, { x: 1 });
      if (frame === 2) world.set(b, Position, { x: 1 });
      app.update(0);
    }
    expect(seen).toEqual({ often: [[a, b], [a], [b], [], [], [], []], seldom: [[a, b], [a, b], []] });
  });

  it('keeps the changes for a system that ran without looking', () => {
    const app = new App().addPlugins(ecsPlugin());
    const counts = [];
    let looks = true;
    app.addSystems(
      Stage.Update,
      system('look', { moved }, ({ moved }) => void (looks && counts.push(moved.count))),
    );
    app.update(0);
    app.resource(World).spawn(Position);
    for (looks of [false, true, true]) app.update(0);
    expect(counts).toEqual([0, 1, 0]);
  });

  it('tells a system of each removal once, even if it was added before the ECS', () => {
    const seen = [];
    const app = new App().addSystems(
      Stage.Update,
      system('cull', { all: query({ pos: Position }), commands: Commands }, ({ all, commands }) => {
        const first = all.first();
        if (first) commands.despawn(first.entity);
      }),
      system('mourn', { lost: removed(Position) }, ({ lost }) => void seen.push([...lost])),
    );
    const world = app.addPlugins(ecsPlugin()).resource(World);
    const [a, b] = world.spawnMany(2, Position);
    world.remove(b, Position);
    for (let i = 0; i < 3; i++) app.update(0);
    expect(seen).toEqual([[b], [a], []]);
  });

  it.each([
    ['has', (live, a) => live.has(a)],
    ['get', (live, a) => live.get(a)],
    ['first', (live) => live.first()],
    ['related', (live, a) => [...live.related(a, ChildOf)]],
  ])('keeps what a system writes after its loop, although it then calls %s', (_, peek) => {
    const app = new App().addPlugins(ecsPlugin());
    const world = app.resource(World);
    const [a, b] = world.spawnMany(2, Position);
    const seen = [];
    const look = system('look', { moved }, ({ moved }) => {
      if (seen.push(moved.entities()) === 1) world.set(b, Position, { x: 1 });
      peek(moved, a);
    });
    app.addSystems(Stage.Update, look);
    for (let i = 0; i < 3; i++) app.update(0);
    expect(seen).toEqual([[a, b], [b], []]);
  });

  it('does not let the sources of one target use up the changes of the others', () => {
    const app = new App().addPlugins(ecsPlugin());
    const world = app.resource(World);
    const parents = world.spawnMany(2);
    const children = parents.map((target) => world.spawn(Position, ChildOf({ target })));
    const byParent = (live) => parents.flatMap((parent) => live.related(parent, ChildOf).entities());
    const live = world.query(moved);
    const kept = live.related(parents[0], ChildOf);
    expect([byParent(live), live.entities(), byParent(live)]).toEqual([children, children, []]);
    expect([kept.entities(), kept.entities()]).toEqual([[children[0]], []]);

    const seen = [];
    app.addSystems(
      Stage.Update,
      system('look', { moved }, ({ moved }) => void seen.push(byParent(moved))),
    );
    for (let i = 0; i < 2; i++) app.update(0);
    expect(seen).toEqual([children, []]);
  });
});
