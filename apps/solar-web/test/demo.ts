import { App } from '@orrery/app';
import { World } from '@orrery/ecs';
import { Clock, checksum, PlainLoop, simulationPlugins } from '@orrery/solar/simulation';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../tests/support/chromium.js';
import { HOSTING, serve } from './site.js';

const PATIENCE = 45_000;

/** Like `expect.poll`, with the patience that software WebGL on a busy machine needs. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** The same simulation in Node, after some steps. */
export function simulate(options, steps, engine) {
  const app = new App().addPlugins(simulationPlugins({ ...options, compute: { threads: 1 } }));
  return advance(app, steps, engine);
}

/** Takes more steps, as the page's engine of that name does. */
export function advance(app, steps, engine = 'simd') {
  app.resource(PlainLoop).enabled = engine === 'js';
  for (let i = 0; i < steps; i++) app.update(app.resource(Clock).dt);
  return app;
}

/** The figures that a paused page shows when it is in the state of this app. */
export function stateOf(app) {
  return { steps: app.resource(Clock).steps, checksum: checksum(app.resource(World)) };
}

/** Starts Chromium for a suite, and returns the function that opens the page in it, paused. */
export function useDemo(args = []) {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => {
    browser = await launchChromium(args);
  });
  afterAll(() => browser?.close());

  return async (query, { hosting = HOSTING.isolated, url, cores = 2, ...options } = {}) => {
    // Reduced motion starts the page paused and makes the camera jump, so it draws only when asked to.
    const page = await browser.newPage({
      viewport: { width: 640, height: 400 },
      reducedMotion: 'reduce',
      ...options,
    });
    onTestFinished(() => page.close());
    page.setDefaultTimeout(PATIENCE);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' || /INVALID_/.test(message.text())) errors.push(message.text());
    });
    await page.addInitScript((value) => {
      Object.defineProperty(navigator, 'hardwareConcurrency', { value });
      window.workerRuns = 0;
      window.spy = Object.assign(new BroadcastChannel('kernel runs'), {
        onmessage: () => window.workerRuns++,
      });
    }, cores);
    await page.goto(`${url ?? (await serve(hosting))}?${query}`);
    await page.locator('#checksum:not(:empty)').waitFor();
    return { page, errors, ...actionsOn(page) };
  };
}

function actionsOn(page) {
  const text = (selector) => page.locator(selector).textContent();
  return {
    text,
    /** The step and checksum on the page, once it is paused and has had a frame to show them. */
    state: async () => {
      await page.locator('#checksum').waitFor();
      return page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        const [steps, checksum] = ['steps', 'checksum'].map((id) => document.getElementById(id).textContent);
        return { steps: Number(steps.replaceAll(',', '')), checksum };
      });
    },
    /** Clicks Step, with no frame drawn between the clicks. */
    step: (count) =>
      page.locator('#step').evaluate((button, count) => {
        for (let i = 0; i < count; i++) button.click();
      }, count),
    /** For each engine, whether it is on or off, or why it is disabled. */
    engines: () =>
      page.locator('#engines label').evaluateAll((rows) =>
        rows.map((row) => {
          const [{ checked, disabled }, time] = [row.querySelector('input'), row.querySelector('.time')];
          if (disabled || time.textContent === 'starting') return time.textContent;
          return checked ? 'on' : 'off';
        }),
      ),
    load: (name, bytes) =>
      page.locator('#file').setInputFiles({ name, mimeType: '', buffer: Buffer.from(bytes) }),
    /** How many pixels of the canvas, as it is displayed, are white like the Sun or blue like the outer belt. */
    pixels: async () => {
      const png = await page.screenshot({ caret: 'initial' });
      return page.evaluate(async (base64) => {
        const image = await createImageBitmap(
          new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]),
        );
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        const counts = { sun: 0, belt: 0 };
        for (let i = 0; i < data.length; i += 4) {
          const [red, green, blue] = data.subarray(i, i + 3);
          // The text is a bluish white or grey, and the accent is orange.
          if (red > 250 && green > 240 && blue < red - 8) counts.sun++;
          if (blue > 90 && blue > red + 45) counts.belt++;
        }
        return counts;
      }, png.toString('base64'));
    },
  };
}
