import { key } from '@orrery/containers';
import { ChildOf, component, query } from '@orrery/ecs';
import { load, save } from '@orrery/snapshot';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { displayFrames, game, reacts } from '../../test/reacts.js';

const Count = component('Count', { value: 'i32' });
const Marked = component('Marked');
const Total = key('Total', () => ({ value: 0 }));
const marked = query({}, { with: [Marked] });

/** Uses up React's slice of time, so that it yields to the event loop after this component. */
function dawdle() {
  const end = performance.now() + 6;
  while (performance.now() < end);
}

describe.each(reacts)('with React $major', (kit) => {
  const { React, h, mount, frame, flushSync, createRoot, AppProvider } = kit;
  const { useComponent, useQuery, useRelated, useResource, useTargets } = kit;

  /** A world in which every entity and a resource hold the same number, and readers that take it in different ways. */
  function equalCounts() {
    const { app, world } = game();
    app.initResource(Total);
    const entities = world.spawnMany(3, Count);
    const raise = () => {
      const value = ++app.resource(Total).value;
      for (const entity of entities) world.set(entity, Count, { value });
    };
    const readers = [
      () => useComponent(entities[0], Count).value,
      () => useComponent(entities[1], Count).value,
      () => useResource(Total, ({ value }) => value),
      () => useComponent(entities[2], Count, ({ value }) => value),
      () => useResource(Total).value,
    ];
    return { app, raise, readers };
  }

  /** Renders slow readers in a transition, beside some that do not render, and raises the number whenever it yields. */
  async function interruptTransition(what, afterWrite) {
    const { app, raise, readers } = equalCounts();
    const container = document.createElement('div');
    const commits = [];
    let interruptions = 0;
    const onRender = () => commits.push(container.textContent);
    function Slow({ read, turn }) {
      const value = read();
      if (turn > 0 && interruptions < 3) {
        dawdle();
        setImmediate(() => {
          if (interruptions === 3) return;
          interruptions++;
          raise();
          afterWrite(app);
        });
      }
      return value;
    }
    const Steady = React.memo(() => readers.map((read) => read()));
    const page = (turn) => {
      const slow = readers.map((read, key) => h(Slow, { key, read, turn }));
      const tree = [h(Steady), (turn > 0 || what !== 'mounts') && slow, h('hr', { id: `turn-${turn}` })];
      return h(AppProvider, { app }, h(React.Profiler, { id: 'page', onRender }, ...tree));
    };
    const root = createRoot(container);
    onTestFinished(() => root.unmount());
    flushSync(() => root.render(page(0)));
    React.startTransition(() => root.render(page(1)));
    // A browser could paint between any two tasks.
    const paints = new Set();
    while (!container.querySelector('#turn-1') || interruptions < 3) {
      await new Promise(setImmediate);
      paints.add(container.textContent);
    }
    await vi.waitUntil(() => displayFrames(1) ?? container.textContent === '3'.repeat(10), 30_000);
    const torn = (texts) => [...texts].filter((text) => new Set(text).size !== 1);
    return { tornCommits: torn(commits), tornPaints: torn(paints) };
  }

  describe.each(['mounts', 'renders again'])('a transition that %s its readers', (what) => {
    it('commits one number everywhere while frames run', async () => {
      const torn = await interruptTransition(what, (app) => app.update(0));
      expect(torn).toEqual({ tornCommits: [], tornPaints: [] });
    });

    it('paints one number everywhere while the world is written with no frame', async () => {
      expect((await interruptTransition(what, () => {})).tornPaints).toEqual([]);
    });
  });

  it('commits one value for all who read the same component, though one renders after an unseen write', async () => {
    const { app, raise, readers } = equalCounts();
    const Reader = () => readers[0]();
    const Steady = React.memo(Reader);
    const commits = [];
    const page = (...more) =>
      h(
        React.Profiler,
        { id: 'page', onRender: () => commits.push(view?.text()) },
        h(Steady),
        h(Reader),
        ...more,
      );
    let view;
    view = await mount(app, page());
    raise();
    await view.render(page(h(Reader)));
    await frame(app);
    expect(commits.slice(1)).toEqual(['000', '111']);
  });

  it.each([1, 2, 3, 4])(
    'brings the others in step before a paint when reader %i mounts after an unseen write',
    async (i) => {
      const { app, raise, readers } = equalCounts();
      const Steady = React.memo(() => readers[0]());
      const container = document.createElement('div');
      const root = createRoot(container);
      onTestFinished(() => root.unmount());
      const render = (more) => flushSync(() => root.render(h(AppProvider, { app }, h(Steady), more)));
      render();
      await new Promise(setImmediate);
      raise();
      render(h(readers[i]));
      // Only microtasks run here, and a browser paints after them.
      for (let turn = 0; turn < 3; turn++) await undefined;
      expect(container.textContent).toBe('11');
    },
  );

  it('shows what the world holds after each frame of random changes, in a render only if that differs', async () => {
    const CHANGES = ['set', 'mark', 'unmark', 'link', 'despawn', 'save', 'load'];
    const change = fc.tuple(fc.constantFrom(...CHANGES), fc.nat(3), fc.nat(3));
    const frames = fc.array(fc.array(change, { maxLength: 4 }), { maxLength: 8, size: 'max' });
    const types = [Count, Marked, ChildOf];
    const property = fc.asyncProperty(frames, async (script) => {
      const { app, world } = game();
      const entities = world.spawnMany(4, Count);
      let saved = save(world, types);
      const apply = {
        set: (entity, value) => world.set(entity, Count, { value }),
        mark: (entity) => world.add(entity, Marked),
        unmark: (entity) => world.remove(entity, Marked),
        link: (entity, to) =>
          entities[to] < entity && world.isAlive(entities[to]) && world.add(entity, ChildOf.to(entities[to])),
        despawn: (entity) => world.despawn(entity),
        save: () => {
          saved = save(world, types);
        },
        load: () => load(world, saved, types),
      };
      const pairs = entities.flatMap((entity) => [
        [() => useComponent(entity, Count), () => world.get(entity, Count)],
        [
          () => useComponent(entity, Count, ({ value }) => value > 1),
          () => world.get(entity, Count) && world.get(entity, Count).value > 1,
        ],
        [() => useTargets(entity, ChildOf), () => world.targets(entity, ChildOf)],
        [() => useRelated(entity, ChildOf), () => world.related(entity, ChildOf)],
      ]);
      pairs.push([() => useQuery(marked), () => entities.filter((entity) => world.has(entity, Marked))]);
      const renders = pairs.map(() => []);
      const expected = pairs.map(([, model]) => [model()]);
      const Probe = ({ index }) => void renders[index].push(pairs[index][0]());
      const view = await mount(
        app,
        pairs.map((_, index) => h(Probe, { key: index, index })),
      );
      for (const changes of script) {
        for (const [name, i, n] of changes) if (world.isAlive(entities[i])) apply[name](entities[i], n);
        await frame(app);
        pairs.forEach(([, model], index) => {
          if (JSON.stringify(model()) !== JSON.stringify(expected[index].at(-1)))
            expected[index].push(model());
        });
      }
      await view.unmount();
      expect(renders).toEqual(expected);
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  });
});
