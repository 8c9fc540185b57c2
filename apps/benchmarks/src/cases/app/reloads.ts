// Reloads a game's module over and over, as Vite would, and weighs what stays behind.
import { setImmediate as turn } from 'node:timers/promises';
import { App, type Plugin, Stage, system } from '@orrery/app';
import { computePlugin, rowKernel } from '@orrery/compute';
import { component, ecsPlugin, mut, query, World } from '@orrery/ecs';
import { hotReload } from '@orrery/ecs/hot';
import type { Probe } from '../../harness/case.js';
import { retained, settled } from '../scale/memory.js';

const SHIPS = 100;

/** One run of the module. Each edit adds a field to the component, or takes it away again. */
function gameModule(version: number, onFrame: (sum: number) => void): { game: Plugin } {
  const Position = component('Position', { x: 'f32', ...(version % 2 === 1 && { y: 'f64' }) });
  const ships = query({ pos: mut(Position) });
  const drift = rowKernel('drift', ships, {}, ({ pos }) => {
    pos.x += 1;
  });
  const spawn = system('spawn', { world: World }, ({ world }) => void world.spawnMany(SHIPS, Position));
  const move = system('move', { drift }, ({ drift }) => drift());
  const add = system('add', { moved: query({ pos: Position }, { changed: [Position] }) }, ({ moved }) => {
    let sum = 0;
    for (const { pos } of moved) sum += pos.x;
    onFrame(sum);
  });
  const build = (app: App): void => {
    const world = app.resource(World);
    world.onAdd(Position, () => {});
    world.onExit(ships, () => {});
    app.addSystems(Stage.Startup, spawn).addSystems(Stage.Update, move, add);
  };
  return { game: { name: 'game', build } };
}

/** The bytes that each reload leaves, after a quarter as many have compiled the code and filled the caches. */
export function reloads(count: number): Probe {
  const vite = new EventTarget();
  let [frames, sum] = [0, 0];
  const load = (): { game: Plugin } =>
    gameModule(frames, (latest) => {
      sum = latest;
    });
  const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 }), load().game);
  const accept = hotReload(app, { on: (event, listener) => vite.addEventListener(event, listener) });
  const reload = async (times: number): Promise<number> => {
    for (let i = 0; i < times; i++) {
      app.update();
      frames++;
      vite.dispatchEvent(new Event('vite:beforeUpdate'));
      accept(load());
      vite.dispatchEvent(new Event('vite:afterUpdate'));
      await turn();
    }
    return settled(retained);
  };
  return {
    async measure() {
      const before = await reload(Math.ceil(count / 4));
      const after = await reload(count);
      if (sum !== SHIPS * frames || app.errors().length > 0)
        throw new Error('The reloads did not keep the world.');
      return Math.max(after - before, 0) / count;
    },
    close: () => app.stop(),
  };
}
