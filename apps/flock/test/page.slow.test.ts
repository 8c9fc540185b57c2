import { fileURLToPath } from 'node:url';
import { createServer, preview } from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasChromium, launchChromium } from '../../../tests/support/chromium.js';

const config = {
  root: fileURLToPath(new URL('..', import.meta.url)),
  logLevel: 'silent',
  server: { port: 0, watch: null },
  preview: { port: 0 },
};

/** Runs in the page, whose frames then come only on request: WebGL in software is too slow to run freely. */
function holdFrames() {
  window.waiting = [];
  let now = performance.now();
  window.requestAnimationFrame = (callback) => window.waiting.push(callback);

  /** Runs frames, draws only the last, and gives the brightness, from 0 to 255, around each point. */
  window.brightnessAfter = async ({ frames, points }) => {
    const gl = document.querySelector('canvas').getContext('webgl2');
    gl.drawElementsInstanced = gl.bufferSubData = () => {};
    for (let left = frames; left > 0; left--) {
      await new Promise((resolve) => setTimeout(resolve));
      if (left === 1) for (const name of ['drawElementsInstanced', 'bufferSubData']) delete gl[name];
      now += 40;
      for (const callback of window.waiting.splice(0)) await callback(now);
    }
    return points.map(([x, y]) => {
      const pixels = new Uint8Array(4 * 16 * 16);
      gl.readPixels(x - 8, gl.drawingBufferHeight - y - 8, 16, 16, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      const colours = pixels.filter((_, index) => index % 4 < 3);
      return colours.reduce((sum, value) => sum + value) / colours.length;
    });
  };
}

describe.skipIf(!hasChromium)('the page', { timeout: 120_000 }, () => {
  it.each([
    ['as written', () => createServer(config).then((server) => server.listen())],
    ['built and minified', () => preview(config)],
  ])('draws boids that flee from the pointer, %s', async (_, serve) => {
    const [server, browser] = await Promise.all([serve(), launchChromium()]);
    onTestFinished(() => browser.close().then(() => server.close()));
    const page = await browser.newPage({ viewport: { width: 640, height: 360 } });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.addInitScript(holdFrames);
    await page.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 }));
    await page.goto(server.resolvedUrls.local[0]);
    expect(errors).toEqual([]);
    await page.waitForFunction(() => window.waiting.length > 0, undefined, { polling: 50 });

    await page.mouse.move(500, 264);
    const [besidePointer, farAway] = await page.evaluate((request) => window.brightnessAfter(request), {
      frames: 20,
      points: [
        [500, 280],
        [140, 280],
      ],
    });
    expect(besidePointer).toBe(0);
    expect(farAway).toBeGreaterThan(10);
    expect(await page.locator('#status').textContent()).toMatch(/^100,000 boids · 2 threads · \d+ fps$/);
    expect(errors).toEqual([]);
  });
});
