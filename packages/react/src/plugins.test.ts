import { definePlugin, Stage, state, statePlugin, system, writer } from '@orrery/app';
import { key, ref } from '@orrery/containers';
import { component, ecsPlugin, entityEvent, mut, query, World } from '@orrery/ecs';
import { hotReload } from '@orrery/ecs/hot';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { allowComplaints, displayFrames, game, reacts } from '../test/reacts.js';

const Height = component('Height', { y: 'i32' });
const Climbed = key('Climbed', () => ({ total: 0 }));
const Weather = state('Weather', ['fair', 'foul']);
const Stepped = event('Stepped');

const climbing = definePlugin({
  name: 'climbing',
  build(app, { step }) {
    const params = { climbers: query({ height: mut(Height) }), climbed: Climbed, stepped: writer(Stepped) };
    const climb = system('climb', params, ({ climbers, climbed, stepped }) => {
      for (const { height } of climbers) height.y += step;
      climbed.total += step;
      stepped.send(step);
    });
    app.addPlugins(statePlugin(Weather)).initResource(Climbed).registerType(Height);
    app.addSystems(Stage.Update, climb);
  },
});

describe.each(reacts)('with React $major', (kit) => {
  const { h, act, mount, mountHook, frame, flushSync, createRoot, AppProvider } = kit;
  const { useAppState, useComponent, useEvent, useOptionalResource, useQuery, useResource } = kit;

  it('goes on through the replacement of a plugin, which itself causes no render', async () => {
    const { app, world } = game(climbing({ step: 1 }));
    const climber = world.spawn(Height);
    const steps = [];
    const { renders } = await mountHook(app, () => {
      useEvent(Stepped, (step) => steps.push(step));
      return [useComponent(climber, Height).y, useResource(Climbed).total, useAppState(Weather)[0]].join();
    });
    app.resource(Weather).set('foul');
    await frame(app);
    await act(() => app.replacePlugin(climbing({ step: 10 })));
    await act(() => displayFrames(2));
    await frame(app);
    expect(renders).toEqual(['0,0,fair', '1,1,foul', '11,11,foul']);
    expect(steps).toEqual([1, 10]);
  });

  it('shows the fields that a hot reload adds and removes, to a component that holds the old definitions', async () => {
    function evaluateModule(fields, defaults) {
      const Ship = component('Ship', fields, { defaults });
      const Fuel = key('Fuel', () => ({ litres: 9 }));
      const build = (app) => void app.initResource(Fuel).registerType(Ship);
      return { Ship, Fuel, fleetPlugin: definePlugin({ name: 'fleet', build }) };
    }
    const { Ship, Fuel, fleetPlugin } = evaluateModule({ x: 'f32' });
    const { app, world } = game(fleetPlugin());
    const ships = query({ ship: Ship });
    world.spawn(Ship({ x: 1 }));
    app.resource(Fuel).litres = 3;
    const listeners = {};
    const accept = hotReload(app, { on: (name, listener) => Object.assign(listeners, { [name]: listener }) });
    const { renders } = await mountHook(app, () => ({
      ...useComponent(useQuery(ships)[0], Ship),
      ...useResource(Fuel),
    }));
    for (const edit of [
      [{ x: 'f32', hull: 'u8' }, { hull: 7 }],
      [{ x: 'f32', hull: 'u8' }],
      [{ x: 'f32' }],
    ]) {
      await act(() => {
        listeners['vite:beforeUpdate']();
        accept(evaluateModule(...edit));
        listeners['vite:afterUpdate']();
      });
      await frame(app);
    }
    expect(app.errors()).toEqual([]);
    expect(renders).toEqual([
      { x: 1, litres: 3 },
      { x: 1, hull: 7, litres: 3 },
      { x: 1, litres: 3 },
    ]);
  });

  it('lets a parent take away the readers of a plugin that leaves, and bring them back with it', async () => {
    const { app, world } = game(climbing({ step: 1 }));
    const climber = world.spawn(Height);
    const Panel = () => `${useResource(Climbed).total} in ${useAppState(Weather)[0]} weather, `;
    const Guard = () => useOptionalResource(Climbed, () => true) && h(Panel);
    const Altitude = () => `at ${useComponent(climber, Height).y}`;
    const view = await mount(app, [h(Guard, { key: 1 }), h(Altitude, { key: 2 })]);
    await frame(app);
    expect(view.text()).toBe('1 in fair weather, at 1');
    await act(() => app.removePlugin(climbing));
    await frame(app);
    expect(view.text()).toBe('at 1');
    app.addPlugins(climbing({ step: 5 }));
    await frame(app);
    expect(view.text()).toBe('5 in fair weather, at 6');
  });

  it('lets that parent go first, when a reader was due to render as the plugin left', async () => {
    const { app } = game(climbing({ step: 1 }));
    const Detail = () => useResource(Climbed, ({ total }) => total);
    const Panel = () => useResource(Climbed).total > 0 && h(Detail);
    const Guard = () => (useOptionalResource(Climbed, () => 'on') ? h(Panel) : 'off');
    const view = await mount(app, h(kit.Boundary, null, h(Guard)));
    const leave = system('leave', {}, () => void app.removePlugin(climbing), { once: true });
    app.addSystems(Stage.Last, leave);
    await act(() => flushSync(() => app.update()));
    expect(view.text()).toBe('off');
  });

  it('throws to the boundary where nothing guards a reader, and the app runs on', async () => {
    allowComplaints();
    const { app } = game(climbing({ step: 1 }));
    const view = await mountHook(app, () => useAppState(Weather));
    await act(() => app.removePlugin(climbing));
    await frame(app);
    expect([view.text(), app.errors()]).toEqual(['caught ORRERY_APP_MISSING_RESOURCE', []]);
  });

  it('keeps other roots up with each frame after a plugin that mounted the first has left', async () => {
    const { app } = game(climbing({ step: 1 }));
    const Total = () => useResource(Climbed).total;
    const overlay = definePlugin({
      name: 'overlay',
      build(app) {
        const root = createRoot(document.createElement('div'));
        flushSync(() => root.render(h(AppProvider, { app }, h(Total))));
        app.addUndo(() => root.unmount());
      },
    });
    await act(() => app.addPlugins(overlay()));
    const view = await mount(app, h(Total));
    await act(() => app.removePlugin(overlay));
    await frame(app);
    expect(view.text()).toBe('1');
  });

  it('keeps the events of a component that happened to mount during the build of a plugin that has left', async () => {
    const { app, world } = game();
    const Hit = entityEvent('Hit');
    const heard = [];
    const Listener = () => {
      useEvent(Stepped, () => heard.push('stepped'));
      useEvent(Hit, () => heard.push('hit'));
      return null;
    };
    const root = createRoot(document.createElement('div'));
    const build = () => flushSync(() => root.render(h(AppProvider, { app }, h(Listener))));
    await act(() => app.addPlugins({ name: 'mod', build }));
    await act(() => app.removePlugin('mod'));
    await app.emit(Stepped);
    world.emit(world.spawn(), Hit);
    await act(() => root.unmount());
    expect([heard, app.hasListeners(Stepped)]).toEqual([['stepped', 'hit'], false]);
  });

  it('lets a parent go first whose reader of a ref field was due to render as the world left', async () => {
    const { app, world } = game();
    const Bag = component('Bag', { items: ref('Items') });
    const owner = world.spawn(Bag({ items: ['map'] }));
    let renderAgain;
    const Items = () => {
      renderAgain = kit.React.useState()[1];
      return useComponent(owner, Bag, ({ items }) => items.join());
    };
    const Guard = () => (useOptionalResource(World, () => true) ? h(Items) : 'off');
    const view = await mount(app, h(kit.Boundary, null, h(Guard)));
    await frame(app);
    await act(() => {
      void app.removePlugin(ecsPlugin);
      flushSync(() => renderAgain({}));
    });
    expect(view.text()).toBe('off');
  });
});
