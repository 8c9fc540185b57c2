// Plugins with slow hooks come and go among frames, transitions and the app's own start and stop.
import { App, onEnter, reader, Stage, state, statePlugin, system, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { turn } from '../../test/helpers.js';

const Game = state('Game', ['menu', 'play']);
const Tick = event('Tick');
const NAMES = ['base', 'user', 'loner'];
const KEYS = new Map(NAMES.map((name) => [name, { Seen: key(`${name} seen`), Port: key(`${name} port`) }]));

const change = fc.record({
  name: fc.constantFrom(...NAMES),
  how: fc.constantFrom('remove', 'replace', 'replace', 'break'),
  turnsToOpen: fc.nat(3),
  turnsToClose: fc.nat(3),
  inFrame: fc.boolean(),
});
const step = fc.oneof(change, fc.constantFrom('frame', 'frame', 'turn'), fc.constantFrom(...Game.values));

async function turns(count) {
  for (let i = 0; i < count; i++) await turn();
}

/** It holds a port from its startup to its shutdown. Its systems need that, and must see every tick. */
function server({ name, how, turnsToOpen, turnsToClose }, ports, faults) {
  const { Seen, Port } = KEYS.get(name);
  const read = system('read', { ticks: reader(Tick), seen: Seen, port: Port }, ({ ticks, seen }) => {
    for (const tick of ticks) {
      if (seen.last >= 0 && tick !== seen.last + 1) faults.push(`${name} missed a tick`);
      seen.last = tick;
    }
  });
  const enter = system('enter', { port: Port }, () => {});
  const build = (app) => {
    let hasOpened = false;
    app.onStartup(async (_, signal) => {
      if (ports.has(name)) faults.push(`the port of ${name} is in use`);
      ports.add(name);
      hasOpened = true;
      await turns(turnsToOpen);
      if (!signal.aborted) app.insertResource(Port, 80);
    });
    app.onShutdown(() => turns(turnsToClose).then(() => hasOpened && ports.delete(name)));
    app
      .insertResource(Seen, { last: -1 })
      .addSystems(Stage.Update, read)
      .addSystems(onEnter(Game, 'play'), enter);
    if (how === 'break') throw new Error('broken');
  };
  return { name, requires: name === 'user' ? ['base'] : [], build };
}

it('opens each port once, runs no system early, loses no event and always ends', async () => {
  const property = fc.asyncProperty(
    change,
    fc.array(step, { maxLength: 40, size: 'max' }),
    async (early, steps) => {
      const [ports, faults, changes, due] = [new Set(), [], [], []];
      const app = new App().onError((error) => faults.push(error.message)).addPlugins(statePlugin(Game));
      const refused = ({ code, message }) =>
        /_(REQUIRED|NOT_ADDED)$/.test(code) || /broken/.test(message) || faults.push(message);
      const make = (each) => {
        const { name, how } = each;
        if (app.hasPlugin(name)) {
          const made =
            how === 'remove' ? app.removePlugin(name) : app.replacePlugin(server(each, ports, faults));
          changes.push(made.catch(refused));
        } else if (name !== 'user' || app.hasPlugin('base')) {
          app.addPlugins(server({ ...each, how: 'add' }, ports, faults));
        }
      };
      let tick = 0;
      const drive = system('drive', { ticks: writer(Tick) }, ({ ticks }) => {
        ticks.send(tick++);
        if (due.length > 0) make(due.shift());
      });
      app.addSystems(Stage.PreUpdate, drive);

      make(early);
      const started = app.start();
      await turn();
      make(early);
      await started;
      for (const each of steps) {
        if (each === 'frame') app.update(0);
        else if (each === 'turn') await turn();
        else if (typeof each === 'string') app.resource(Game).set(each);
        else if (each.inFrame) due.push(each);
        else make(each);
      }
      await Promise.all([app.stop(), ...changes]);
      expect([faults, [...ports]]).toEqual([[], []]);
    },
  );
  await fc.assert(property, { seed: 15, numRuns: 80 });
});
