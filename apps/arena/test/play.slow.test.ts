// Plays the production build. A test learns the state of the game as a player could: by saving it.
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hasChromium, launchChromium } from '../../../tests/support/chromium.js';
import { eventually, openGame } from './page.js';

const SAVE = 'orrery.arena.save';

/** Leaves the game paused. */
async function save({ page, press, button }) {
  if (!(await button('Resume').isVisible())) await press('Pause');
  await press('Save');
  const saved = JSON.parse(await page.evaluate((name) => localStorage.getItem(name), SAVE));
  return { ...saved, ship: saved.entities.find(({ components }) => components.Ship).components };
}

/** Runs in the page. How far from the left the ship and its turrets are drawn, in pixels: the middle of all cyan. */
function middleOfCyan() {
  const canvas = document.querySelector('canvas');
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  let [sum, total] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    const cyan = Math.max(Math.min(data[i + 1], data[i + 2]) - data[i] - 100, 0) * data[i + 3];
    sum += cyan * ((i / 4) % canvas.width);
    total += cyan;
  }
  return sum / total;
}

describe.skipIf(!hasChromium)('the built game', { timeout: 180_000 }, () => {
  let server, browser;
  beforeAll(async () => {
    const root = fileURLToPath(new URL('..', import.meta.url));
    [server, browser] = await Promise.all([
      preview({ root, logLevel: 'silent', preview: { port: 0 } }),
      launchChromium(),
    ]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  it('is played by keyboard from the menu to game over, and again', async () => {
    const game = await openGame(browser, server);
    const { page, frames, button } = game;
    const key = async (name) => {
      await page.keyboard.press(name);
      await frames(2);
    };
    await key('Enter');
    expect(await page.evaluate(middleOfCyan)).toBeCloseTo(400, -1);
    await page.keyboard.down('ArrowRight');
    await page.keyboard.down('KeyW');
    await frames(20);
    await page.keyboard.up('ArrowRight');
    await page.keyboard.up('KeyW');
    await key('Space');
    await key('Escape');
    const { ship } = await save(game);
    expect(ship.Position.x).toBeGreaterThan(50);
    expect(ship.Position.y).toBe(-ship.Position.x);
    expect(ship.Ship.dashing).toBeGreaterThan(0);
    expect(await page.getByLabel('Dash').evaluate(({ value }) => value)).toBeLessThan(0.1);

    await key('Escape');
    await page.keyboard.down('Space');
    for (let i = 0; i < 40 && !(await button('Play again').isVisible()); i++) await frames(12, 0.25);
    // The key repeats on the button that now has the focus, and must not press it.
    await page.keyboard.down('Space');
    await page.keyboard.up('Space');
    await frames(2);
    const score = await page.locator('.final').textContent();
    expect(score).toMatch(/^[1-9]/);
    await key('Enter');
    expect(await page.locator('#score').textContent()).toBe('0');
    expect(await page.getByLabel('Hull').evaluate(({ value }) => value)).toBe(4);

    await game.visit();
    await page.getByText(`Best ${score}`).waitFor();
    expect(await page.locator('orrery-inspector').count()).toBe(0);
    expect(game.errors).toEqual([]);
  });

  it('is played by touch', async () => {
    const game = await openGame(browser, server, {
      viewport: { width: 360, height: 640 },
      hasTouch: true,
      isMobile: true,
    });
    const { page, frames, press } = game;
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await press('Play');
    await touch('touchStart', { id: 0, x: 100, y: 400 });
    await touch('touchMove', { id: 0, x: 100, y: 500 });
    await eventually(async () =>
      frames().then(() => page.locator('.stick div').getAttribute('style')),
    ).toContain('44px');
    await frames(10);
    await touch('touchStart', { id: 0, x: 100, y: 500 }, { id: 1, x: 250, y: 300 });
    await touch('touchEnd');
    // Touches reach the page in their own time, and frames of no length leave the dash for the next step.
    await eventually(() => frames(1, 0).then(() => page.locator('.stick').count())).toBe(0);
    await frames();
    const { ship } = await save(game);
    expect([ship.Position.x, ship.Position.y > 30, ship.Ship.dashing > 0]).toEqual([0, true, true]);

    await press('Restart');
    await press('Dash');
    expect((await save(game)).ship).toMatchObject({ Velocity: { x: 0, y: -1250 } });
    expect(game.errors).toEqual([]);
  });

  it('goes on exactly from a save after a new visit, and explains a damaged one', async () => {
    const game = await openGame(browser, server);
    const { page, frames, press } = game;
    const playOn = async () => {
      await press('Resume');
      await frames(8, 0.25);
      const { entities, resources } = await save(game);
      return { entities, match: resources.Match, score: await page.locator('#score').textContent() };
    };
    const store = (text) => page.evaluate((args) => localStorage.setItem(...args), [SAVE, text]);
    await press('Play');
    await frames(12, 0.25);
    const { ship: _, ...saved } = await save(game);
    const expected = await playOn();
    expect(expected.entities).not.toEqual(saved.entities);

    await store(JSON.stringify(saved).slice(0, 500));
    await game.visit();
    await press('Load');
    expect(await page.locator('output').textContent()).toMatch(/^The save was not loaded\. \w/);
    await store(JSON.stringify(saved));
    await press('Load');
    expect(await playOn()).toEqual(expected);
    expect(game.errors).toEqual([]);
  });

  it('joins a match on the server, which Escape does not pause', async () => {
    const { page, frames, button, errors } = await openGame(browser, server);
    await button('Play online').click();
    await page.getByLabel('Latency').waitFor();
    await page.keyboard.press('Escape');
    await eventually(() => frames(2).then(() => page.getByLabel('Hull').count())).toBe(1);
    expect(await page.getByRole('status').textContent()).toBe('');
    expect(errors).toEqual([]);
  });

  it('draws a ship between its last two steps', async () => {
    const game = await openGame(browser, server);
    await game.press('Play');
    const { ship, ...saved } = await save(game);
    Object.assign(ship.Previous, { x: -200 });
    saved.entities = saved.entities.filter(({ components }) => components === ship);
    // This window shows the whole width of the arena, so the camera stays in the middle.
    await game.page.setViewportSize({ width: 1120, height: 280 });
    const drawn = [];
    for (const fraction of [0.25, 0.75]) {
      saved.resources.Time.accumulator = fraction / 60;
      await game.page.evaluate((args) => localStorage.setItem(...args), [SAVE, JSON.stringify(saved)]);
      await game.press('Load');
      drawn.push(await game.page.evaluate(middleOfCyan));
    }
    // Half of 200 units, at half a pixel each.
    expect(drawn[1] - drawn[0]).toBeCloseTo(50, 0);
  });
});
