// Edits a copy of the game's sources while Chromium plays it under Vite's dev server.
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { query } from '@orrery/ecs';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasChromium, launchChromium } from '../../../tests/support/chromium.js';
import { saveFile } from '../../../tests/support/save-file.js';
import { Hull, Ship } from '../src/simulation/components.js';
import { connect } from './arena.js';
import { eventually, openGame } from './page.js';
import { playScript } from './script.js';

const original = fileURLToPath(new URL('..', import.meta.url));

describe.skipIf(!hasChromium)('under the dev server', { timeout: 240_000 }, () => {
  let root, server, browser;
  beforeAll(async () => {
    root = realpathSync(mkdtempSync(join(tmpdir(), 'orrery-arena-')));
    for (const name of ['src', 'test/script.ts', 'index.html', 'package.json', 'vite.config.js'])
      cpSync(join(original, name), join(root, name), { recursive: true });
    // It imports the simulation too, and an edit that reached it unaccepted would reload the page.
    appendFileSync(join(root, 'test/script.ts'), 'import.meta.hot.accept();');
    symlinkSync(join(original, 'node_modules'), join(root, 'node_modules'));
    server = await createServer({
      root,
      cacheDir: join(root, '.vite'),
      // The default loader would write into the original's node_modules.
      configLoader: 'native',
      logLevel: 'silent',
      server: { port: 0, fs: { allow: [root, join(original, '../..')] } },
    });
    [browser] = await Promise.all([launchChromium(), server.listen()]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    rmSync(root, { recursive: true, force: true });
  });

  it('gives the world that Node gives for the same inputs', async () => {
    const { page } = await openGame(browser, server);
    const state = await page.evaluate(`import('/test/script.ts').then(({ playScript }) => playScript(30))`);
    expect(state.resources.Match.wave).toBeGreaterThan(3);
    expect(state).toEqual(await playScript(30));
  });

  it("restarts the game's server when a rule is edited", async () => {
    const { port } = server.httpServer.address();
    const hullOf = ({ world }) => world.query(query({ hull: Hull }, { with: [Ship] })).toArray()[0]?.hull.max;
    const file = join(root, 'src/simulation/ships.ts');
    const text = readFileSync(file, 'utf8');
    for (const hull of [9, 4]) {
      const before = await connect(port);
      await saveFile(file, text.replace('HULL = 4', `HULL = ${hull}`));
      expect(await before.closed).toEqual([1001, 'The server has stopped.']);
      const after = await connect(port);
      await eventually(() => hullOf(after)).toBe(hull);
    }
  });

  it('keeps the same entities while a system, a kernel and a component are edited, broken and mended', async () => {
    const { page, frames, press, errors } = await openGame(browser, server);
    // A page that reloads loses these, and every later look fails.
    await page.evaluate(`Promise.all([import('/src/main.tsx'), import('/test/script.ts')]).then(([{ app }, { stateOf }]) => {
      window.look = () => stateOf(app);
      window.app = app;
    })`);
    const look = () => page.evaluate('look()');
    const having = async (name) => (await look()).entities.filter(({ components }) => components[name]);
    const ship = async () => (await having('Ship'))[0].components;
    const core = async () =>
      (await look()).entities
        .filter(({ components }) => ['ship', 'turret', 'rock'].includes(components.Look.shape))
        .map(({ id }) => id);

    const change = (file, from, to) => {
      const text = readFileSync(join(root, 'src', file), 'utf8');
      expect(text).toContain(from);
      return saveFile(join(root, 'src', file), text.replace(from, to));
    };
    /** Waits for the new plugins. No frame runs meanwhile, so the game must then be just as it was, but for `expected`. */
    const edit = async (file, from, to, expected = (state) => state) => {
      const before = await look();
      await page.evaluate(`window.old = app.getPlugins('simulation')[0]`);
      await change(file, from, to);
      await eventually(() => page.evaluate(`app.getPlugins('simulation')[0] !== old`)).toBe(true);
      const after = await look();
      expect([after.entities, after.resources]).toEqual([expected(before).entities, before.resources]);
    };

    await press('Play');
    await frames(60);
    const entities = await core();
    expect(entities).toHaveLength(5);

    // A system.
    await page.keyboard.down('ArrowRight');
    await frames(10);
    expect((await ship()).Velocity.x).toBeGreaterThan(300);
    await edit('simulation/ships.ts', 'heading.x * speed - vel.x', '-heading.x * speed - vel.x');
    await frames(15);
    expect((await ship()).Velocity.x).toBeLessThan(-300);
    await page.keyboard.up('ArrowRight');

    // A kernel.
    await edit('simulation/turrets.ts', 'turret.orbit * Math.sin(turret.angle)', '70');
    await frames();
    const { y } = (await ship()).Position;
    expect((await having('Turret')).map(({ components }) => components.Position.y - y)).toEqual([70, 70]);

    // A component.
    await edit(
      'simulation/components.ts',
      "{ points: 'i16', max: 'i16', sinceHit: 'f32' },\n  { defaults: {",
      "{ armour: 'u8', points: 'i16', max: 'i16', sinceHit: 'f32' },\n  { defaults: { armour: 7,",
      (state) => {
        for (const { components } of state.entities) if (components.Hull) components.Hull.armour = 7;
        return state;
      },
    );
    await page.keyboard.press('Space');
    await frames(2);
    // The keys and the HUD still reach the game.
    await eventually(() => page.getByLabel('Dash').evaluate(({ value }) => value)).toBeLessThan(0.1);
    expect(await page.getByLabel('Hull').evaluate(({ value }) => value)).toBe(4);
    expect(errors).toEqual([]);

    // A typo stops one system, and the inspector says why.
    await edit('simulation/motion.ts', 'glide({ dt: time.delta })', 'glid({ dt: time.delta })');
    const stuck = await ship();
    await frames(5);
    expect((await ship()).Position).toEqual(stuck.Position);
    expect((await ship()).Dash.remaining).toBeLessThan(stuck.Dash.remaining);
    expect(errors.splice(0)).toEqual([
      expect.stringContaining('System "move" failed in stage "FixedUpdate": glid is not defined'),
    ]);
    await page.keyboard.press('`');
    const complaint = page.locator('orrery-inspector').getByText('glid is not defined');
    await eventually(() => frames(1, 0).then(() => complaint.count())).toBeGreaterThan(0);

    await edit('simulation/motion.ts', 'glid(', 'glide(');
    await frames(2);
    expect((await ship()).Position).not.toEqual(stuck.Position);
    expect(errors).toEqual([]);
    await eventually(() => frames(1, 0).then(() => complaint.count())).toBe(0);
    await page.keyboard.press('`');

    // A kernel that does not compile stops its module from loading, and the old plugins go on.
    await change('simulation/motion.ts', 'vel.x * dt', 'vel.x * Math.random()');
    await eventually(() => errors.join()).toContain('Math.random');
    const before = await ship();
    await frames(2);
    expect((await ship()).Position).not.toEqual(before.Position);
    await edit('simulation/motion.ts', 'vel.x * Math.random()', '0');
    const { x } = (await ship()).Position;
    await frames(2);
    expect((await ship()).Position.x).toBe(x);

    // The file of the state and the sets, which the controls import: one Escape must still pause just once.
    for (const [from, to] of [
      ['timer(8)', 'timer(9)'],
      ['timer(9)', 'timer(7)'],
    ]) {
      await edit('simulation/match.ts', from, to);
      await page.keyboard.press('Escape');
      await frames();
      await press('Resume');
    }

    // The HUD, through React's own refresh.
    await change('hud/gauges.tsx', 'label="Hull"', 'label="Armour"');
    await page.getByLabel('Armour').waitFor();

    expect(await core()).toEqual(entities);
    expect(await page.locator('#score').textContent()).toBe(String((await look()).resources.Match.score));
  });
});
