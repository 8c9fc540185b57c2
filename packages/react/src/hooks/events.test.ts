import { App, Stage, system, writer } from '@orrery/app';
import { entityEvent, World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { load, save } from '@orrery/snapshot';
import { describe, expect, it } from 'vitest';
import { game, reacts } from '../../test/reacts.js';

const Said = event('Said');
const Sang = event('Sang');
const Hit = entityEvent('Hit');

describe.each(reacts)(
  'useEvent with React $major',
  ({ React, h, act, mount, mountHook, frame, useEvent }) => {
    it('hears each event of a frame in order, for one render', async () => {
      const talk = system('talk', { said: writer(Said) }, ({ said }) => {
        for (const word of ['a', 'b']) said.send(word);
      });
      const app = new App().addSystems(Stage.Update, talk);
      const { renders } = await mountHook(app, () => {
        const [text, setText] = React.useState('');
        useEvent(Said, (word) => setText((before) => before + word));
        return text;
      });
      await frame(app);
      await act(() => app.emit(Said, 'c'));
      expect(renders).toEqual(['', 'ab', 'abc']);
    });

    it('calls the latest handler, of the latest event, and causes no render', async () => {
      const app = new App();
      const heard = [];
      const hook = ({ type, name }) => useEvent(type, (word) => heard.push(`${name} ${word}`));
      const { renders, rerender } = await mountHook(app, hook, { type: Said, name: 'first' });
      await rerender({ type: Said, name: 'second' });
      await app.emit(Said, 'a');
      await rerender({ type: Sang, name: 'third' });
      await app.emit(Said, 'b');
      await app.emit(Sang, 'c');
      expect(heard).toEqual(['second a', 'third c']);
      expect([renders.length, app.hasListeners(Said)]).toEqual([3, false]);
    });

    it('hears an event once under StrictMode, and none after unmounting', async () => {
      const { app, world } = game();
      const heard = [];
      function Listener() {
        useEvent(Said, (word) => heard.push(word));
        useEvent(Hit, (damage) => heard.push(damage));
        return null;
      }
      const view = await mount(app, h(React.StrictMode, null, h(Listener)));
      const emitBoth = () => world.emit(world.spawn(), Hit, 1) && app.emit(Said, 'a');
      await emitBoth();
      await view.unmount();
      await emitBoth();
      expect(heard).toEqual([1, 'a']);
      expect(app.hasListeners(Said)).toBe(false);
    });

    it("rejects the emit with the handler's failure", async () => {
      const app = new App();
      await mountHook(app, () => useEvent(Said, () => Promise.reject(new Error('deaf'))));
      await expect(app.emit(Said, 'a')).rejects.toThrow('deaf');
    });

    it('hears entity events with their target, after a load and in a world that replaces the first', async () => {
      const { app, world } = game();
      const ship = world.spawn();
      const heard = [];
      await mountHook(app, () => useEvent(Hit, (damage, { target }) => heard.push([damage, target])));
      load(app, save(app));
      world.emit(ship, Hit, 1);
      const other = new World();
      const [, boat] = other.spawnMany(2);
      app.insertResource(World, other);
      await frame(app);
      world.emit(ship, Hit, 2);
      other.emit(boat, Hit, 3);
      expect(heard).toEqual([
        [1, ship],
        [3, boat],
      ]);
    });
  },
);
