import { describe, expect, it } from 'vitest';
import { hasChromium } from '../../../tests/support/chromium.js';
import { eventually, simulate, stateOf, useDemo } from './demo.js';

const sliderText = (page, name) => page.getByRole('slider', { name }).getAttribute('aria-valuetext');

/** Where Jupiter's label is, after the next frame. */
const jupiterOn = (page) =>
  page.getByText('Jupiter').evaluate(async (label) => {
    await new Promise(requestAnimationFrame);
    return label.style.transform;
  });

describe.skipIf(!hasChromium)('controls', { timeout: 180_000 }, () => {
  const open = useDemo();

  it('plays, pauses and steps, with buttons and with keys', async () => {
    const { page, state, text } = await open('asteroids=500&paused', { reducedMotion: 'no-preference' });
    expect((await state()).steps).toBe(0);
    await page.keyboard.press('Space');
    await eventually(() => text('#year')).not.toBe('0.0');
    await page.getByRole('button', { name: 'Pause' }).click();
    const paused = await state();
    expect(paused).toEqual(stateOf(simulate({ asteroids: 500 }, paused.steps)));
    expect(await state()).toEqual(paused);

    await page.keyboard.press('.');
    await page.getByRole('button', { name: 'Step' }).click();
    // The focused button takes this key, so it is a third step and not Play.
    await page.keyboard.press('Space');
    expect((await state()).steps).toBe(paused.steps + 3);
  });

  it('runs 30 steps a second, times the speed', async () => {
    const { page, state } = await open('asteroids=0&engine=simd');
    // Each frame comes when the test says so, 200 ms after the last on the page's clock, and takes no time.
    await page.evaluate(async () => {
      const real = requestAnimationFrame;
      let waiting;
      let now = 1e7;
      performance.now = () => 0;
      window.playFrames = async (count) => {
        window.requestAnimationFrame = (callback) => (waiting = callback);
        for (let i = 0; i <= count + 1; i++) {
          while (!waiting) await new Promise(real);
          if (i === 1 || i === count + 1) document.getElementById('pause').click();
          const callback = waiting;
          waiting = undefined;
          if (i === count + 1) window.requestAnimationFrame = real;
          now += 200;
          callback(now);
        }
      };
    });
    await page.keyboard.press('.');
    await page.evaluate(() => window.playFrames(5));
    expect((await state()).steps).toBe(1 + 30);

    await page.keyboard.press(']');
    expect(await sliderText(page, 'Speed')).toBe('2×');
    await page.evaluate(() => window.playFrames(5));
    expect((await state()).steps).toBe(1 + 30 + 60);

    await page.getByRole('slider', { name: 'Speed' }).press('Home');
    await page.evaluate(() => window.playFrames(5));
    expect((await state()).steps).toBe(1 + 30 + 60 + 3);
  });

  it('zooms by key, wheel and slider, and turns by key and drag', async () => {
    const { page, pixels } = await open('asteroids=0');
    const zoom = () => sliderText(page, 'Zoom');
    const [home, before] = [await jupiterOn(page), await pixels()];
    // This also shows that the belt's pixels, which other tests count, come from asteroids.
    expect(before.belt).toBeLessThan(1500);

    await page.keyboard.press('+');
    await eventually(zoom).toBe('125%');
    await page.mouse.move(300, 200);
    await page.mouse.wheel(0, -313);
    await eventually(zoom).toBe('200%');
    await page.getByRole('slider', { name: 'Zoom' }).press('End');
    await page.keyboard.press('+');
    expect(await zoom()).toBe('800%');
    expect((await pixels()).sun).toBeGreaterThan(5 * before.sun);

    await page.mouse.dblclick(300, 200);
    expect(await jupiterOn(page)).toBe(home);
    await page.keyboard.press('ArrowLeft');
    expect(await jupiterOn(page)).not.toBe(home);
    await page.mouse.down();
    await page.mouse.move(320, 200);
    await page.mouse.up();
    await page.mouse.move(360, 220);
    await eventually(() => jupiterOn(page)).toBe(home);
  });

  it('fits a phone, and zooms with a pinch', async () => {
    const viewport = { width: 320, height: 568 };
    const { page } = await open('asteroids=100', { viewport, isMobile: true, hasTouch: true });
    const hidden = await page.locator('button, input:not([hidden])').evaluateAll((controls) =>
      controls.flatMap((control) => {
        const { left, right, top, bottom } = control.getBoundingClientRect();
        const inside = left >= 0 && right <= innerWidth && bottom <= innerHeight;
        const onTop = control.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2));
        return inside && onTop ? [] : control.outerHTML;
      }),
    );
    expect(hidden).toEqual([]);

    const session = await page.context().newCDPSession(page);
    const touch = (type, ...xs) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ x, y: 200, id })) });
    await touch('touchStart', 130, 190);
    await touch('touchMove', 70, 250);
    await touch('touchEnd');
    await eventually(() => sliderText(page, 'Zoom')).toBe('300%');
  });

  it('replaces the asteroids when the count changes', async () => {
    const { page, state, text } = await open('asteroids=1000&seed=3');
    await page.getByRole('slider', { name: 'Asteroids' }).press('ArrowRight');
    expect(await state()).toEqual(stateOf(simulate({ asteroids: 10_000, seed: 3 }, 0)));
    expect([await text('#left'), await sliderText(page, 'Asteroids')]).toEqual(['10,000', '10K']);
  });

  it('reaches every control with Tab', async () => {
    const { page } = await open('asteroids=0&engine=js');
    const reached = [];
    for (let i = 0; i < 10; i++) {
      await page.keyboard.press('Tab');
      reached.push(await page.evaluate(() => document.activeElement.closest('[id]').id));
    }
    expect(reached.join(' ')).toBe('sky engine-js pause step speed zoom count save load inspect');
  });

  it('says what is wrong with the address, and starts anyway', async () => {
    const { page, state, text } = await open('asteroids=10&seed=-1');
    expect(await text('#notice')).toMatch(/^Ignoring "seed" in the address: it must be a whole number/);
    expect(await state()).toEqual(stateOf(simulate({ asteroids: 10 }, 0)));
    await page.keyboard.press('Escape');
    expect(await text('#notice')).toBe('');
  });

  it('fetches the inspector at the first click, and shows the app in it', async () => {
    const { page, state, errors } = await open('asteroids=100&engine=simd', {
      viewport: { width: 700, height: 700 },
    });
    const fetched = [];
    page.on('request', (request) => fetched.push(request.resourceType()));
    const button = page.getByRole('button', { name: 'Inspect', exact: true });
    const inspector = page.locator('orrery-inspector');
    const place = await button.boundingBox();
    await button.click();
    await inspector.getByText('moveAsteroids').first().waitFor();
    expect(fetched).toEqual(['script']);

    await inspector.getByRole('button', { name: 'Step' }).click();
    await eventually(state).toEqual(stateOf(simulate({ asteroids: 100 }, 1)));
    // A click needs the button in view, above the panel.
    await button.click();
    await eventually(() => button.boundingBox()).toEqual(place);
    expect(errors).toEqual([]);
  });

  it('says so when the inspector cannot be fetched', async () => {
    const { page, text } = await open('asteroids=0&engine=js');
    await page.route('**/*.js', (route) => route.abort());
    await page.getByRole('button', { name: 'Inspect' }).click();
    await eventually(() => text('#notice')).toMatch(/^The inspector could not be fetched/);
  });

  it('goes on while the context is lost, and draws again when it returns', async () => {
    const { page, pixels, state, step, text, errors } = await open('asteroids=20000');
    const context = await page.evaluateHandle(() =>
      document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context'),
    );
    await context.evaluate((extension) => extension.loseContext());
    await eventually(() => text('#outage')).toMatch(/took the graphics context away/);
    await step(2);
    expect((await state()).steps).toBe(2);
    expect(await pixels()).toEqual({ sun: 0, belt: 0 });

    await context.evaluate((extension) => extension.restoreContext());
    await eventually(() => text('#outage')).toBe('');
    await eventually(async () => (await pixels()).belt).toBeGreaterThan(3000);
    expect(errors).toEqual([]);
  });
});

describe.skipIf(!hasChromium)('without WebGL', { timeout: 180_000 }, () => {
  const open = useDemo(['--disable-3d-apis']);

  it('says so, and still simulates a million asteroids', async () => {
    const { page, state, step, text, errors } = await open('asteroids=500000');
    expect(await text('#outage')).toMatch(/^The picture needs WebGL 2/);
    await page.getByRole('slider', { name: 'Asteroids' }).press('ArrowRight');
    await step(2);
    expect(await state()).toEqual(stateOf(simulate({ asteroids: 1_000_000 }, 2)));
    expect(errors).toEqual([]);
  });
});
