// Chromium plays against the game's server. The test starts that itself, so that it can see the server's world.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { every, Stage, system } from '@orrery/app';
import { mut, query, World } from '@orrery/ecs';
import react from '@vitejs/plugin-react';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { hasChromium, launchChromium } from '../../../tests/support/chromium.js';
import { PACKETS_PER_SECOND } from '../src/online/protocol.js';
import { startArena } from '../src/server/server.js';
import { Foe, Hull, Ship } from '../src/simulation/components.js';
import { Match, Step } from '../src/simulation/match.js';
import { Reinforcements } from '../src/simulation/waves.js';
import { eventually } from './page.js';
import { checksumAfter } from './script.js';
import { describeWorld, shipsOf } from './worlds.js';

/** Keeps the ships whole and the foes few however long a loaded machine takes, and notes the world of each packet. */
function supervise(app) {
  const byTick = [undefined];
  const mend = system('mend', { ships: query({ hull: mut(Hull) }, { with: [Ship] }) }, ({ ships }) => {
    for (const { hull } of ships) hull.points = hull.max;
  });
  const note = system('note', { world: World }, ({ world }) => void byTick.push(describeWorld(world)), {
    runIf: every(1 / PACKETS_PER_SECOND),
    before: Step.input,
  });
  const control = { byTick, waves: false };
  app.addSystems(Stage.FixedUpdate, mend, note);
  const foes = app.resource(World).query(query({}, { with: [Foe] }));
  app.configureSystems(Reinforcements, {
    runIf: () => {
      // The first wave comes again and again, since a page that stalls may miss one.
      const isDue = control.waves && foes.count < 12;
      if (isDue) app.resource(Match).wave = 0;
      return isDue;
    },
  });
  return control;
}

describe.skipIf(!hasChromium)('in Chromium', { timeout: 240_000 }, () => {
  let cacheDir, vite, browser;
  beforeAll(async () => {
    cacheDir = mkdtempSync(join(tmpdir(), 'orrery-arena-'));
    vite = await createServer({
      root: fileURLToPath(new URL('..', import.meta.url)),
      cacheDir,
      configFile: false,
      plugins: [react()],
      logLevel: 'silent',
      server: { host: '127.0.0.1', port: 0, watch: null },
    });
    [browser] = await Promise.all([launchChromium(), vite.listen()]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), vite?.close()]);
    rmSync(cacheDir, { recursive: true, force: true });
  });

  async function open(path) {
    const page = await browser.newPage({ viewport: { width: 400, height: 240 } });
    onTestFinished(() => page.close());
    page.setDefaultTimeout(90_000);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(vite.resolvedUrls.local[0] + path);
    return { page, errors };
  }

  it('two pages play through 150 ms of latency and 10% loss, and agree', async () => {
    const arena = startArena({ seed: 1 });
    onTestFinished(() => arena.close());
    const control = supervise(arena.app);
    const world = arena.app.resource(World);
    vite.httpServer.on(
      'upgrade',
      (request, ...rest) => request.url === '/play' && arena.upgrade(request, ...rest),
    );

    const players = [];
    for (const _ of [0, 1]) {
      const { page, errors } = await open('?online');
      await page.getByLabel('Hull').waitFor();
      await page.getByLabel('Latency').fill('150');
      await page.getByLabel('Loss').fill('10');
      await page.getByLabel('Loss').blur();
      await page.evaluate(`import('/test/probe.ts').then((probe) => { window.probe = probe; })`);
      const ask = (name) => page.evaluate(`probe.${name}()`);
      expect(await ask('link')).toEqual({ latency: 150, loss: 0.1 });
      players.push({ page, errors, ask });
    }

    // Each ship is drawn ahead of the packets on its own page, and behind them on the other.
    for (const [player, { page }] of players.entries()) {
      const leadOn = async ({ ask }) => {
        const { shown, received } = await ask('ships');
        return Math.abs(shown[player].y) - Math.abs(received[player].y);
      };
      // It flies out and back until it is seen, since a slow page may miss one flight.
      const flying = async (read) => {
        const y = shipsOf(world)[player].y;
        if (y > -100 || y < -400) {
          await page.keyboard.up(y > -100 ? 'KeyS' : 'KeyW');
          await page.keyboard.down(y > -100 ? 'KeyW' : 'KeyS');
        }
        return read();
      };
      await eventually(() => flying(() => leadOn(players[player]))).toBeGreaterThan(20);
      await eventually(() => flying(() => leadOn(players[1 - player]))).toBeLessThan(-5);
      for (const key of ['KeyW', 'KeyS']) await page.keyboard.up(key);
    }

    // In a fight, each page has exactly a state that the server had.
    control.waves = true;
    let most = 0;
    while (most < 15 || arena.app.resource(Match).score === 0) {
      for (const { ask } of players) {
        const { tick, things } = await ask('received');
        expect(things).toEqual(control.byTick[tick]);
        most = Math.max(most, Object.keys(things).length);
      }
    }

    // Once the ships rest and the turrets hold their fire, both show what the server has.
    arena.app.configureSystems(Step.fight, { runIf: () => false });
    for (const { page, ask, errors } of players) {
      const gap = async () => {
        const [{ shown }, truth] = [await ask('ships'), shipsOf(world)];
        return Math.max(...[0, 1].map((i) => Math.hypot(shown[i].x - truth[i].x, shown[i].y - truth[i].y)));
      };
      await eventually(gap).toBeLessThan(0.01);
      const score = arena.app.resource(Match).score.toLocaleString('en');
      await eventually(() => page.locator('#score').textContent()).toBe(score);
      expect(errors).toEqual([]);
    }

    await players[0].page.getByRole('link', { name: 'Leave' }).click();
    await eventually(async () => Object.keys((await players[1].ask('ships')).shown)).toEqual(['1']);
  });

  it('the simulation gives the checksum that Node gives after 10,000 steps', async () => {
    const { page } = await open('test/worlds.ts');
    const result = await page.evaluate(
      `import('/test/script.ts').then(({ checksumAfter }) => checksumAfter(10_000))`,
    );
    expect(result.scores.length).toBeGreaterThan(0);
    expect(result.size).toBeGreaterThan(10);
    expect(await checksumAfter(10_000)).toEqual(result);
  });
});
