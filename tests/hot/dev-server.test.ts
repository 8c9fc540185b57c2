// A game under a real Vite dev server, whose module runner takes updates as a page does.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, createServer, createServerModuleRunner } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';

const FILES = {
  'main.js': `
    import { App } from '@orrery/app';
    import { computePlugin } from '@orrery/compute';
    import { ecsPlugin, World } from '@orrery/ecs';
    import { hotReload } from '@orrery/ecs/hot';
    import { game, parts } from './game.js';
    export const app = new App().onError(() => {}).addPlugins(ecsPlugin(), computePlugin({ threads: 1 }), game({ ships: 2 }));
    export const world = app.resource(World);
    export const first = parts;
    import.meta.hot?.accept('./game.js', hotReload(app, import.meta.hot));
    export const updated = () => new Promise((resolve) => import.meta.hot?.on('vite:afterUpdate', resolve));`,
  'parts.js': `
    import { state } from '@orrery/app';
    import { component } from '@orrery/ecs';
    export const Position = component('Position', { x: 'f32', y: 'f32' }, { defaults: {} });
    export const Game = state('Game', ['menu', 'play']);
    export class Score { points = 0; show() { return this.points; } }`,
  'game.js': `
    import { definePlugin, Stage, statePlugin, system } from '@orrery/app';
    import { rowKernel } from '@orrery/compute';
    import { mut, query, World } from '@orrery/ecs';
    import { Game, Position, Score } from './parts.js';
    export const parts = { Game, Position, Score };
    const drift = rowKernel('drift', query({ pos: mut(Position) }), {}, ({ pos }) => { pos.x += 1; });
    const move = system('move', { drift, score: Score }, ({ drift, score }) => { drift(); score.points += 1; });
    export const game = definePlugin({
      name: 'game',
      build(app, { ships }) {
        const spawn = system('spawn', { world: World }, ({ world }) => void world.spawnMany(ships, Position));
        app.addPlugins(statePlugin(Game)).initResource(Score).addSystems(Stage.Startup, spawn).addSystems(Stage.Update, move);
      },
    });`,
};

// Inside the workspace, so that it finds the packages.
const scratch = join(import.meta.dirname, '../scratch');
let root, server, runner, main;

beforeAll(async () => {
  mkdirSync(scratch, { recursive: true });
  root = mkdtempSync(join(scratch, 'hot-'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(root, name), text);
  server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
    ssr: { external: true },
  });
  runner = createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } });
  main = await runner.import('/main.js');
});

afterAll(async () => {
  await main?.app.stop();
  await runner?.close();
  await server?.close();
  rmSync(root, { recursive: true });
});

/** Edits a file, waits for the update, and runs a frame. */
async function edit(name, from, to) {
  expect(FILES[name]).toContain(from);
  FILES[name] = FILES[name].replace(from, to);
  const updated = main.updated();
  writeFileSync(join(root, name), FILES[name]);
  server.watcher.emit('change', join(root, name));
  await updated;
  main.app.update();
}

it('keeps the world through edits, good and bad', async () => {
  const { app, world, first } = main;
  const { query } = await import('@orrery/ecs');
  // What a module that never runs again would hold.
  const ships = world.query(query({ pos: first.Position }));
  app.resource(first.Game).set('play');
  app.update();
  const entities = ships.entities();
  const expectGame = (pos, shown) => {
    expect(ships.toArray()).toEqual(entities.map((entity) => ({ entity, pos })));
    expect([app.resource(first.Score).show(), app.resource(first.Game).current]).toEqual([shown, 'play']);
  };
  expect(entities).toHaveLength(2);

  await edit('game.js', 'points += 1', 'points += 10');
  expectGame({ x: 2, y: 0 }, 11);
  await edit('game.js', 'pos.x += 1', 'pos.y += 1');
  expectGame({ x: 2, y: 1 }, 21);
  await edit(
    'parts.js',
    "{ x: 'f32', y: 'f32' }, { defaults: {} }",
    "{ z: 'u8', x: 'f32', y: 'f64' }, { defaults: { z: 7 } }",
  );
  expectGame({ x: 2, y: 2, z: 7 }, 31);
  await edit(
    'parts.js',
    'show() { return this.points; }',
    "unit = 'pt'; show() { return this.points + this.unit; }",
  );
  expectGame({ x: 2, y: 3, z: 7 }, '41pt');
  await edit('parts.js', "['menu', 'play']", "['menu', 'play', 'over']");
  expectGame({ x: 2, y: 4, z: 7 }, '51pt');

  await edit('game.js', 'export const parts', 'export const const parts');
  await edit('game.js', 'export const const parts', 'throw new Error(); export const parts');
  expect(app.takeErrors()).toEqual([]);
  await edit('game.js', 'throw new Error(); export const parts', 'export const parts');
  await edit('game.js', 'app.addPlugins(', 'app.addPlugin(');
  await expect.poll(() => app.errors()).toMatchObject([{ code: 'ORRERY_APP_PLUGIN_FAILED' }]);
  await edit('game.js', 'app.addPlugin(', 'app.addPlugins(');
  expectGame({ x: 2, y: 9, z: 7 }, '101pt');
  app.resource(first.Game).set('over');
});

it('leaves nothing of it in a production build', async () => {
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    build: { write: false, minify: false, rolldownOptions: { input: join(root, 'main.js') } },
  });
  expect(output[0].code).toContain('"drift"');
  for (const word of ['vite:beforeUpdate', 'addIdentityKeeper', 'planReshape'])
    expect(output[0].code).not.toContain(word);
});
