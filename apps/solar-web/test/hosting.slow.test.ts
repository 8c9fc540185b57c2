import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasChromium } from '../../../tests/support/chromium.js';
import { advance, eventually, simulate, stateOf, useDemo } from './demo.js';
import { HOSTING } from './site.js';

/** Enough for a step to be worth sharing between threads. */
const asteroids = 20_000;

describe.skipIf(!hasChromium)('hosting', { timeout: 180_000 }, () => {
  const open = useDemo();

  it.each([
    ['isolated', ['off', 'off', 'on'], 1, 'threads'],
    ['plain', ['off', 'on', 'page not isolated'], 0, 'simd'],
    ['noWasm', ['on', 'no WebAssembly', 'no WebAssembly'], 0, 'js'],
  ])('draws, and computes what Node does, on a page that is %s', async (name, expected, workers, engine) => {
    const demo = await open(`asteroids=${asteroids}&seed=7`, { hosting: HOSTING[name] });
    await eventually(demo.engines).toEqual(expected);
    expect(demo.page.workers()).toHaveLength(workers);

    await demo.step(60);
    expect(await demo.state()).toEqual(stateOf(simulate({ asteroids, seed: 7 }, 60, engine)));
    await eventually(() => demo.text('#engines label:has(:checked) .time')).toMatch(/^\d+\.\d+ ms$/);
    const { sun, belt } = await demo.pixels();
    expect(sun).toBeGreaterThan(100);
    expect(belt).toBeGreaterThan(3000);
    expect(await demo.page.locator('#labels span').allTextContents()).toEqual([
      'Jupiter',
      'Saturn',
      'Neptune',
      'Uranus',
    ]);
    expect(await demo.text('#notice')).toBe('');
    expect(demo.errors).toEqual([]);
  });

  it('shares the steps with a worker, and carries on across every switch', async () => {
    const { page, step, state, engines, text, errors } = await open(`asteroids=${asteroids}`);
    const stepUntilHelped = async () => {
      const before = await page.evaluate(() => window.workerRuns);
      await eventually(() => step(20).then(() => page.evaluate(() => window.workerRuns))).toBeGreaterThan(
        before,
      );
    };
    await stepUntilHelped();
    await eventually(() => text('#engine-threads .name')).toBe('SIMD + 2 threads');

    const expected = simulate({ asteroids }, (await state()).steps);
    await page.getByRole('radio', { name: /JavaScript/ }).click();
    await eventually(engines).toEqual(['on', 'off', 'off']);
    await step(5);
    expect(await state()).toEqual(stateOf(advance(expected, 5, 'js')));
    await eventually(() => page.workers()).toHaveLength(0);
    await page.keyboard.press('2');
    await eventually(engines).toEqual(['off', 'on', 'off']);
    await step(5);
    await page.keyboard.press('3');
    await stepUntilHelped();

    const shown = await state();
    expect(shown).toEqual(stateOf(advance(expected, shown.steps - stateOf(expected).steps)));
    await eventually(() => page.locator('.time', { hasText: / ms$/ }).count()).toBe(3);
    expect(errors).toEqual([]);
  });

  it('ends on the last engine that was asked for, when workers were still starting', async () => {
    const { page, engines, step, text } = await open('asteroids=100&engine=simd');
    await page.evaluate(() => {
      for (const key of '3131') dispatchEvent(new KeyboardEvent('keydown', { key }));
    });
    await eventually(engines).toEqual(['on', 'off', 'off']);
    await step(1);
    await eventually(() => text('#engine-js .time')).toMatch(/ms/);
    await eventually(() => page.workers()).toHaveLength(0);
    expect(await text('#engine-threads .time')).toBe('–');
  });

  it('stays on one thread where the policy forbids workers', async () => {
    const demo = await open(`asteroids=${asteroids}`, { hosting: HOSTING.noWorkers });
    await eventually(demo.engines).toEqual(['off', 'on', 'workers failed']);
    expect(await demo.text('#notice')).toMatch(/workers did not start/);
    await demo.step(3);
    expect(await demo.state()).toEqual(stateOf(simulate({ asteroids }, 3)));
  });

  it('offers no threads on one core, and says so when the address asks for them', async () => {
    const demo = await open('asteroids=100&engine=threads', { cores: 1 });
    await eventually(demo.engines).toEqual(['off', 'on', 'only one core']);
    expect(await demo.text('#notice')).toBe('The engine "threads" is not available here: only one core.');
  });

  it('runs with threads from the development server, on loopback', async () => {
    const root = fileURLToPath(new URL('..', import.meta.url));
    const server = await createServer({ root, logLevel: 'silent', server: { port: 0, watch: null } });
    onTestFinished(() => server.close());
    await server.listen();
    expect(server.httpServer.address().address).toBe('127.0.0.1');

    const demo = await open(`asteroids=${asteroids}`, { url: server.resolvedUrls.local[0] });
    await eventually(demo.engines).toEqual(['off', 'off', 'on']);
    await demo.step(10);
    expect(await demo.state()).toEqual(stateOf(simulate({ asteroids }, 10)));
    expect(demo.errors).toEqual([]);
  });
});
