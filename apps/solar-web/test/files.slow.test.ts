import { readFileSync } from 'node:fs';
import { component, World } from '@orrery/ecs';
import { load, save, saveJson } from '@orrery/snapshot';
import { Body, OUTER_PLANETS } from '@orrery/solar/simulation';
import { describe, expect, it } from 'vitest';
import { hasChromium } from '../../../tests/support/chromium.js';
import { eventually, simulate, stateOf, useDemo } from './demo.js';
import { HOSTING } from './site.js';

describe.skipIf(!hasChromium)('files', { timeout: 180_000 }, () => {
  const open = useDemo();

  it.each(['isolated', 'plain', 'noWasm'])('saves and loads on a page that is %s', async (name) => {
    const { page, state, step, errors } = await open('asteroids=2000', { hosting: HOSTING[name] });
    await step(30);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Save' }).click(),
    ]);
    expect(download.suggestedFilename()).toBe('solar-30.orrery');
    const buffer = readFileSync(await download.path());
    const inNode = simulate({ asteroids: 0 }, 0);
    load(inNode, buffer);
    expect(stateOf(inNode)).toEqual(await state());

    await step(7);
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Load' }).click(),
    ]);
    await chooser.setFiles({ name: 'mine.orrery', mimeType: '', buffer });
    await eventually(state).toEqual(stateOf(inNode));
    await step(10);
    expect(await state()).toEqual(
      stateOf(simulate({ asteroids: 2000 }, 40, name === 'noWasm' ? 'js' : 'simd')),
    );
    expect(await page.locator('.problem').allTextContents()).toEqual([]);
    expect(errors).toEqual([]);
  });

  it('takes a dropped file of another system, and shows its names as text', async () => {
    const { page, state, step, errors } = await open('asteroids=100');
    const [sun, jupiter] = OUTER_PLANETS;
    const options = { bodies: [sun, { ...jupiter, name: '<b>Io</b>' }], asteroids: 300, dt: 0.001 };
    await page.evaluate(
      (json) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([json], 'other.json'));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      },
      saveJson(simulate(options, 4)),
    );
    await eventually(() => page.locator('#labels span').allTextContents()).toEqual(['<b>Io</b>']);
    await step(1);
    expect(await state()).toEqual(stateOf(simulate(options, 5)));
    expect(await page.locator('#count').getAttribute('aria-valuetext')).toBe('300');
    expect(errors).toEqual([]);
  });

  it('explains a bad file, and changes nothing', async () => {
    const demo = await open('asteroids=500');
    await demo.step(3);
    const good = save(simulate({ asteroids: 50 }, 1));
    const foreign = new World();
    foreign.spawn(component('Ship', { fuel: 'f32' }));
    const broken = simulate({ asteroids: 0 }, 0);
    broken.resource(World).spawn(Body({ x: Number.NaN }));
    const files = {
      'notes.txt': ['a shopping list', /not an Orrery snapshot/],
      'empty.orrery': ['', /not an Orrery snapshot|cut short/],
      'cut.orrery': [good.subarray(0, -100), /cut short/],
      'flipped.orrery': [good.with(900, good[900] ^ 1), /corrupt/],
      'ships.orrery': [save(foreign), /would drop the stored "Ship"/],
      'void.orrery': [save(new World()), /not of a solar system/],
      'nan.orrery': [save(broken), /not of a solar system/],
    };
    for (const [name, [bytes, problem]] of Object.entries(files)) {
      await demo.load(name, bytes);
      await eventually(() => demo.text('#notice')).toMatch(`Cannot load ${name}. `);
      expect(await demo.text('#notice')).toMatch(problem);
    }
    await demo.page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      const mebibyte = new Blob([new Uint8Array(2 ** 20)]);
      dataTransfer.items.add(new File(Array(257).fill(mebibyte), 'film.mp4'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    });
    await eventually(() => demo.text('#notice')).toBe(
      'Cannot load film.mp4. It is larger than 256 MiB. Nothing was changed.',
    );

    await demo.step(1);
    expect(await demo.state()).toEqual(stateOf(simulate({ asteroids: 500 }, 4)));
    expect(demo.errors).toEqual([]);
  });
});
