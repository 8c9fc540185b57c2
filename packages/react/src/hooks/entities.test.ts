import { Stage, system } from '@orrery/app';
import { computePlugin, rowKernel } from '@orrery/compute';
import { ref } from '@orrery/containers';
import { ChildOf, Commands, component, Disabled, mut, query, relation, World } from '@orrery/ecs';
import { History } from '@orrery/replica';
import { load, save } from '@orrery/snapshot';
import { describe, expect, it, onTestFinished } from 'vitest';
import { allowComplaints, game, reacts } from '../../test/reacts.js';

const Health = component('Health', { points: 'f32', armour: 'u8' });
const Poisoned = component('Poisoned');
const Stunned = component('Stunned', { turns: 'u8' }, { storage: 'sparse' });
const Likes = relation('Likes', { many: true, fields: { strength: 'f32' } });
const living = query({}, { with: [Health] });
const poisoned = query({ health: mut(Health) }, { with: [Poisoned] });

const poisonKernel = rowKernel('poison', poisoned, {}, ({ health }) => {
  if (health.points > 8) health.points -= 1;
});

/** Each takes a point from the poisoned, down to 8, and goes on writing or being handed the columns after that. */
const WRITERS = {
  set: system('poison', { world: World, poisoned }, ({ world, poisoned }) => {
    for (const { entity, health } of poisoned)
      world.set(entity, Health, { points: Math.max(health.points - 1, 8) });
  }),
  commands: system('poison', { commands: Commands, poisoned }, ({ commands, poisoned }) => {
    for (const { entity, health } of poisoned)
      commands.add(entity, Health({ points: Math.max(health.points - 1, 8) }));
  }),
  rows: system('poison', { poisoned }, ({ poisoned }) => {
    for (const { health } of poisoned) health.points = Math.max(health.points - 1, 8);
  }),
  chunks: system('poison', { poisoned }, ({ poisoned }) => {
    for (const { health, length } of poisoned.chunks())
      for (let i = 0; i < length; i++) health.points[i] = Math.max(health.points[i] - 1, 8);
  }),
  'a kernel': system('poison', { poison: poisonKernel }, ({ poison }) => void poison({})),
};

describe.each(reacts)('with React $major', (kit) => {
  const { React, h, act, mount, mountHook, frame } = kit;
  const { useComponent, useQuery, useRelated, useTargets, useWorld } = kit;

  describe('useComponent', () => {
    it.each(Object.keys(WRITERS))(
      'sees writes by %s, and renders only for those that change it',
      async (way) => {
        const { app, world } = game(computePlugin({ threads: 1 }));
        onTestFinished(() => app.stop());
        app.addSystems(Stage.Update, WRITERS[way]);
        const [sick, weak, well] = [
          world.spawn(Health({ points: 10 }), Poisoned),
          world.spawn(Health({ points: 8 }), Poisoned),
          world.spawn(Health({ points: 10 })),
        ];
        const views = [];
        for (const entity of [sick, weak, well])
          views.push(await mountHook(app, () => useComponent(entity, Health)));
        for (let i = 0; i < 4; i++) await frame(app);
        expect(views.map(({ renders }) => renders.map(({ points }) => points))).toEqual([
          [10, 9, 8],
          [8],
          [10],
        ]);
      },
    );

    it('renders once for a frame of many writes to several things, and not for writes that cancel out', async () => {
      const { app, world } = game();
      const hero = world.spawn(Health, Stunned);
      let undo = false;
      const step = system('step', {}, () => {
        const { points } = world.get(hero, Health);
        world.set(hero, Health, { points: points + 1 });
        if (undo) world.set(hero, Health, { points });
        else world.set(hero, Stunned, { turns: points + 1 });
      });
      app.addSystems(Stage.FixedUpdate, step);
      const { renders } = await mountHook(app, () => [
        useComponent(hero, Health).points,
        useComponent(hero, Stunned).turns,
      ]);
      await act(() => app.update(3.5 / 60));
      undo = true;
      await frame(app);
      expect(renders).toEqual([
        [0, 0],
        [3, 3],
      ]);
    });

    it('keeps one frozen object while the values are equal, NaN included, also as the entity moves', async () => {
      const { app, world } = game();
      const hero = world.spawn(Health({ points: Number.NaN }));
      const { renders, rerender } = await mountHook(app, () => useComponent(hero, Health));
      world.add(hero, Poisoned, Disabled);
      await frame(app);
      await rerender();
      expect(renders).toHaveLength(2);
      expect(renders[1]).toBe(renders[0]);
      expect(Object.isFrozen(renders[0])).toBe(true);
    });

    it('follows a component that comes and goes, and does not take a dead entity for its successor', async () => {
      const { app, world } = game();
      const hero = world.spawn();
      const { renders } = await mountHook(app, () => useComponent(hero, Poisoned));
      for (const change of [
        () => world.add(hero, Poisoned),
        () => world.remove(hero, Poisoned),
        () => world.add(hero, Poisoned),
        () => world.despawn(hero) && world.spawn(Poisoned),
      ]) {
        change();
        await frame(app);
      }
      expect(renders).toEqual([undefined, {}, undefined, {}, undefined]);
    });

    it('shows new arguments in the very render that gives them, and forgets the old ones', async () => {
      const { app, world } = game();
      const a = world.spawn(Health({ points: 1 }));
      const b = world.spawn(Health({ points: 2 }), Stunned({ turns: 3 }));
      const hook = ({ entity, type = Health, select }) => useComponent(entity, type, select);
      const { renders, rerender } = await mountHook(app, hook, { entity: a });
      await rerender({ entity: b });
      world.set(a, Health, { points: 9 });
      await frame(app);
      await rerender({ entity: b, type: Stunned });
      await rerender({ entity: b, type: Stunned, select: ({ turns }) => turns });
      await rerender({ entity: undefined });
      await rerender({ entity: a });
      const health = (points) => ({ points, armour: 0 });
      expect(renders).toEqual([health(1), health(2), { turns: 3 }, 3, undefined, health(9)]);
    });

    it('renders with a selector only when its result changes, and never calls it for a dead entity', async () => {
      const { app, world } = game();
      const hero = world.spawn(Health({ points: 10 }));
      const { renders } = await mountHook(app, () =>
        useComponent(hero, Health, ({ points }) => ({ hearts: [Math.ceil(points / 5)] })),
      );
      for (const points of [9, 6, 5, 4]) {
        world.set(hero, Health, { points });
        await frame(app);
      }
      world.despawn(hero);
      await frame(app);
      expect(renders).toEqual([{ hearts: [2] }, { hearts: [1] }, undefined]);
    });

    it('hands out the very object of a ref field, and sees into it with a selector', async () => {
      const Bag = component('Bag', { items: ref() });
      const { app, world } = game();
      const items = ['map'];
      const hero = world.spawn(Bag({ items }));
      const whole = await mountHook(app, () => useComponent(hero, Bag));
      const inside = await mountHook(app, () => useComponent(hero, Bag, (bag) => bag.items));
      await frame(app);
      items.push('key');
      await frame(app);
      expect(whole.renders.map((bag) => bag.items === items)).toEqual([true]);
      expect(inside.renders).toEqual([['map'], ['map', 'key']]);
    });

    it('reads one link of a relation, named anew at each render', async () => {
      const { app, world } = game();
      const [a, b] = world.spawnMany(2);
      const fan = world.spawn(Likes({ target: a, strength: 1 }), Likes({ target: b, strength: 2 }));
      const { renders } = await mountHook(app, () =>
        [a, b].map((to) => useComponent(fan, Likes.to(to))?.strength),
      );
      world.set(fan, Likes.to(b), { strength: 3 });
      await frame(app);
      world.despawn(a);
      await frame(app);
      expect(renders).toEqual([
        [1, 2],
        [1, 3],
        [undefined, 3],
      ]);
    });
  });

  describe('useQuery', () => {
    it('renders when an entity comes or goes, and not when values change or rows move', async () => {
      const { app, world } = game();
      const [a, b, c] = world.spawnMany(3, Health);
      const { renders } = await mountHook(app, () => useQuery(living));
      let d;
      for (const change of [
        () => world.add(a, Poisoned),
        () => world.set(b, Health, { points: 1 }),
        () => world.despawn(world.spawn(Health)),
        () => world.add(b, Disabled),
        () => {
          world.despawn(a);
          d = world.spawn(Health);
        },
        () => world.clear(),
      ]) {
        change();
        await frame(app);
      }
      expect(renders).toEqual([[a, b, c], [a, c], [c, d], []]);
      expect(renders.every(Object.isFrozen)).toBe(true);
    });

    it('takes a query that is made anew at each render, and keeps the array', async () => {
      const { app, world } = game();
      const [ship, other] = world.spawnMany(2);
      const turret = world.spawn(ChildOf.to(ship));
      const hook = ({ parent }) => useQuery(query({}, { with: [ChildOf.to(parent)] }));
      const { renders, rerender } = await mountHook(app, hook, { parent: ship });
      await rerender({ parent: ship });
      await rerender({ parent: other });
      world.set(turret, ChildOf, { target: other });
      await frame(app);
      expect(renders).toEqual([[turret], [turret], [], [turret]]);
      expect(renders[1]).toBe(renders[0]);
    });

    it('removes the row of a dead entity before that row can render without its values', async () => {
      const { app, world } = game();
      const [a] = [1, 2].map((points) => world.spawn(Health({ points })));
      const Row = React.memo(({ entity }) => useComponent(entity, Health).points);
      const List = () => useQuery(living).map((entity) => h(Row, { key: entity, entity }));
      const view = await mount(app, h(List));
      world.despawn(a);
      await frame(app);
      expect(view.text()).toBe('2');
    });

    it.each(['added', 'changed', 'anyChanged'])('refuses the filter %s', async (filter) => {
      allowComplaints();
      const view = await mountHook(game().app, () => useQuery(query({}, { [filter]: [Health] })));
      expect(view.text()).toBe('caught ORRERY_REACT_CHANGE_FILTER');
    });
  });

  it('useTargets follows links as they are made, moved and lost', async () => {
    const { app, world } = game();
    const [a, b, fan] = world.spawnMany(3);
    const likes = await mountHook(app, () => useTargets(fan, Likes));
    const parents = await mountHook(app, () => useTargets(fan, ChildOf));
    for (const change of [
      () => world.add(fan, Likes.to(b), Likes.to(a), ChildOf.to(b)),
      () => world.set(fan, Likes.to(a), { strength: 2 }),
      () => world.set(fan, ChildOf, { target: a }),
      () => world.despawn(b),
      () => world.despawn(fan),
    ]) {
      change();
      await frame(app);
    }
    expect(likes.renders).toEqual([[], [b, a], [a], []]);
    expect(parents.renders).toEqual([[], [b], [a], []]);
  });

  it('useRelated follows the order of children', async () => {
    const { app, world } = game();
    const ship = world.spawn();
    const [a, b] = world.spawnMany(2, ChildOf.to(ship));
    const { renders, rerender } = await mountHook(app, ({ of }) => useRelated(of, ChildOf), { of: ship });
    world.reorder(ship, ChildOf, [b]);
    await frame(app);
    await rerender({ of: undefined });
    expect(renders).toEqual([[a, b], [b, a], []]);
  });

  it('shows a load: an id comes back to life, and what is equal does not render', async () => {
    const { app, world } = game();
    app.registerType(Health);
    const [kept, lost] = [1, 2].map((points) => world.spawn(Health({ points })));
    world.add(lost, ChildOf.to(kept));
    const saved = save(app);
    const steady = await mountHook(app, () => useComponent(kept, Health));
    const { renders } = await mountHook(app, () => [
      useQuery(living),
      useComponent(lost, Health)?.points,
      useTargets(lost, ChildOf),
    ]);
    world.despawn(lost);
    await frame(app);
    load(app, saved);
    await frame(app);
    world.set(lost, Health, { points: 3 });
    await frame(app);
    expect(renders).toEqual([
      [[kept, lost], 2, [kept]],
      [[kept], undefined, []],
      [[kept, lost], 2, [kept]],
      [[kept, lost], 3, [kept]],
    ]);
    expect(steady.renders).toHaveLength(1);
  });

  it('shows a rewind, and renders nothing for one that is replayed to the same values', async () => {
    const { app, world } = game();
    const hero = world.spawn(Health({ points: 5 }));
    const history = new History(world);
    history.record(0);
    const play = () => {
      world.set(hero, Health, { points: 4 });
      return world.spawn(Health, ChildOf.to(hero));
    };
    const pet = play();
    const { renders } = await mountHook(app, () => [
      useComponent(hero, Health).points,
      useQuery(living),
      useRelated(hero, ChildOf),
    ]);
    history.rewind(0);
    play();
    await frame(app);
    history.rewind(0);
    await frame(app);
    expect(renders).toEqual([
      [4, [hero, pet], [pet]],
      [5, [hero], []],
    ]);
  });

  it('follows the app to another world, and throws when it has none', async () => {
    allowComplaints();
    const { app, world } = game();
    const hero = world.spawn(Health({ points: 1 }));
    const other = new World();
    other.spawn(Health({ points: 2 }));
    const view = await mountHook(app, () => [useWorld() === other, useComponent(hero, Health).points]);
    app.insertResource(World, other);
    await frame(app);
    app.removeResource(World);
    await frame(app);
    expect(view.renders).toEqual([
      [false, 1],
      [true, 2],
    ]);
    expect(view.text()).toBe('caught ORRERY_APP_MISSING_RESOURCE');
    expect(app.errors()).toEqual([]);
  });
});
