import { expect, onTestFinished } from 'vitest';

/** Waits as long as a loaded machine may need. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** Runs in the page, whose frames then come only on request. The seed of the game is the time, so that stands still. */
function holdFrames() {
  const waiting = new Map();
  let [now, lastId] = [0, 0];
  Date.now = () => 1;
  window.requestAnimationFrame = (callback) => {
    waiting.set(++lastId, callback);
    return lastId;
  };
  window.cancelAnimationFrame = (id) => waiting.delete(id);
  window.runFrames = async (count, seconds) => {
    for (let i = 0; i < count; i++) {
      now += 1000 * seconds;
      const due = [...waiting.values()];
      waiting.clear();
      for (const callback of due) callback(now);
      // React renders in between.
      await new Promise((resolve) => setTimeout(resolve));
    }
  };
}

/** Runs in the page. A browser makes a click of a tap in its own time, after the touch is over. */
function countClicks() {
  window.clicks = 0;
  addEventListener('click', () => window.clicks++, { capture: true });
}

/** Opens the game at its menu. `errors` collects what the page throws or logs as one. */
export async function openGame(browser, server, options = {}) {
  const page = await browser.newPage({ viewport: { width: 800, height: 450 }, ...options });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(90_000);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.addInitScript(holdFrames);
  await page.addInitScript(countClicks);

  const frames = (count = 1, seconds = 1 / 60) =>
    page.evaluate((args) => window.runFrames(...args), [count, seconds]);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const visit = async () => {
    await page.goto(server.resolvedUrls.local[0]);
    await button('Play').waitFor();
    await frames();
  };
  await visit();
  return {
    page,
    errors,
    frames,
    button,
    visit,
    /** Presses a button, and runs the frame that shows its effect. */
    async press(name) {
      const before = await page.evaluate('clicks');
      await (options.hasTouch ? button(name).tap() : button(name).click());
      await eventually(() => page.evaluate('clicks')).toBe(before + 1);
      await frames();
    },
  };
}
