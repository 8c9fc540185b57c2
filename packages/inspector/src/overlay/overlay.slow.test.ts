import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasChromium, launchChromium } from '../../../../tests/support/chromium.js';
import { eventually, visit } from '../../test/browser.js';
import { MARKUP } from '../../test/swarm.js';

const POLICY = "default-src 'none'; script-src 'self'; img-src data:; require-trusted-types-for 'script'";
const PAGE = '<!doctype html><link rel="icon" href="data:,"><input id="own"><script src="/main.js"></script>';

describe.skipIf(!hasChromium)('the overlay, minified and under a strict policy', () => {
  let browser;
  let server;

  beforeAll(async () => {
    const entryPoints = [join(import.meta.dirname, '../../test/overlay-page.ts')];
    const { outputFiles } = await build({
      entryPoints,
      bundle: true,
      minify: true,
      write: false,
      tsconfigRaw: {},
    });
    server = createServer(({ url }, response) => {
      const [type, body] = url === '/main.js' ? ['javascript', outputFiles[0].text] : ['html', PAGE];
      response
        .writeHead(200, { 'Content-Type': `text/${type}`, 'Content-Security-Policy': POLICY })
        .end(body);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  const start = (options, size = 100) =>
    visit(browser, `http://127.0.0.1:${server.address().port}/?${JSON.stringify({ size, options })}`);

  it('has no tracer or timer before it opens or after it closes', async () => {
    const { page, press, shows } = await start({});
    const cost = () => page.evaluate(() => [seen.tracers.count, seen.timers.size, app.paused]);
    expect(await cost()).toEqual([0, 0, false]);
    await press('Open the inspector');
    await press('Pause');
    await shows('.status', 'paused');
    expect(await cost()).toEqual([1, 1, true]);
    await press('Close the inspector');
    expect(await cost()).toEqual([0, 0, false]);
    await page.evaluate(() => Promise.all([inspector.open(), inspector.close()]));
    expect(await cost()).toEqual([0, 0, false]);
  });

  it('answers its hotkey unless the user is typing, and leaves with its app', async () => {
    const { page } = await start({ hotkey: 'i', button: false });
    const isOpen = () => page.evaluate(() => inspector.isOpen);
    expect(await page.getByRole('button').count()).toBe(0);
    await page.keyboard.press('i');
    expect(await isOpen()).toBe(true);
    await page.locator('#own').press('i');
    expect(await isOpen()).toBe(true);
    await page.evaluate(() => app.stop());
    await page.locator('#own').blur();
    await page.keyboard.press('i');
    expect([await isOpen(), await page.locator('orrery-inspector').count()]).toEqual([false, 0]);
  });

  it('is styled, resizes, and charts the systems', async () => {
    const { page, shows } = await start({ open: true });
    await shows('.legend', 'fly');
    expect(await page.locator('.bars path').first().getAttribute('d')).toMatch(/^M[\d .]+V[\d.]+h/);
    expect(await page.locator('.dock').boundingBox()).toEqual({ x: 0, y: 380, width: 1200, height: 420 });
    await page.mouse.move(600, 380);
    await page.mouse.down();
    await page.mouse.move(600, 200);
    expect((await page.locator('.dock').boundingBox()).height).toBe(600);
  });

  it('goes on charting after a plugin that opened it has left', async () => {
    const { page, shows } = await start({});
    await page.evaluate(() => {
      app.addPlugins({ name: 'debug', build: () => void inspector.open() });
      return app.removePlugin('debug');
    });
    await shows('.legend', 'fly');
  });

  it('lists systems in running order, or the slowest first', async () => {
    const { page, press } = await start({ open: true });
    await page.evaluate(() => addSystem(() => void new Float64Array(200_000).map(Math.random).sort()));
    const names = () => page.locator('.system .wide').evaluateAll((cells) => cells.map(({ title }) => title));
    await eventually(names).toEqual(['fly', MARKUP, 'added']);
    await press('Slowest first');
    await eventually(async () => (await names())[0]).toBe('added');
  });

  it('shows markup as text in every tab', async () => {
    const { page, tab, shows } = await start({ open: true });
    for (const name of ['Systems', 'Entities', 'Tables', 'Resources', 'Events', 'Plugins']) {
      await tab(name);
      await shows('main', MARKUP);
      expect(await page.locator('main img, b:text("bold")').count()).toBe(0);
    }
  });

  it('edits a field while frames run, and keeps its keys from the page', async () => {
    const { page, tab, press, enter, shows } = await start({ open: true });
    await tab('Entities');
    await press('Entity 2');
    await press('Go to entity 1');
    await enter('Queen.age', '300');
    await shows('[role=alert]', 'Queen.age takes a whole number from 0 to 255, not "300".');
    await page.getByLabel('Queen.name').fill('Gra');
    const moving = () => page.getByLabel('Position.x').inputValue();
    await eventually(moving).not.toBe(await moving());
    await page.keyboard.type('ce\n');
    await page.getByRole('switch', { name: 'Queen.awake' }).click();
    await page.getByLabel('Queen.age').fill('9');
    await page.keyboard.press('Escape');
    expect(await page.getByLabel('Queen.age').inputValue()).toBe('3');
    expect(await page.evaluate(() => [queen(), seen.keys])).toEqual([
      { name: 'Grace', age: 3, awake: true },
      [],
    ]);
  });

  it('edits a resource', async () => {
    const { page, tab, press, enter } = await start({ open: true });
    await tab('Resources');
    await press('Settings');
    await enter('wind', '4.5');
    expect(await page.evaluate(() => settings.wind)).toBe(4.5);
  });

  it('acts only between frames, even when a system works its controls', async () => {
    const { page } = await start({ open: true });
    await page.getByRole('button', { name: 'Step', disabled: false }).waitFor();
    const during = await page.evaluate(async () => {
      const step = document.querySelector('orrery-inspector').shadowRoot.querySelector('.step').parentElement;
      let seenPaused;
      await new Promise((resolve) =>
        addSystem(() => {
          if (seenPaused !== undefined) return resolve();
          step.click();
          seenPaused = app.paused;
        }),
      );
      return [seenPaused, app.paused, app.errors().length];
    });
    expect(during).toEqual([false, true, 0]);
  });

  it('pages through a million entities with one page in the document', async () => {
    const { page, tab, press, enter, shows } = await start({ open: true }, 1_000_000);
    await tab('Entities');
    await press('Last page');
    await shows('.range', '999,951–1,000,000 of 1,000,000');
    await enter('Page', '10,000');
    await shows('.range', '499,951–500,000');
    await enter('Go to id', '777777');
    await enter('Position.y', '2.5');
    await shows('h2', 'Entity 777777');
    await eventually(() => page.getByLabel('Position.y').inputValue()).toBe('2.5');
    expect(await page.locator('.grid tbody tr').count()).toBe(50);
    await page.getByLabel('Filter').selectOption({ label: 'With Queen' });
    await shows('.range', '1–1 of 1');
  });
});
