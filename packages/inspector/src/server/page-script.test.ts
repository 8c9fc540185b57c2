import { App, runLoop, Time } from '@orrery/app';
import { World } from '@orrery/ecs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { hasChromium, launchChromium } from '../../../../tests/support/chromium.js';
import { eventually, visit } from '../../test/browser.js';
import { serve } from '../../test/served.js';
import { Position, swarm } from '../../test/swarm.js';

describe.skipIf(!hasChromium)('the served page', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function start(app) {
    const served = await serve(app);
    void app.setRunner(runLoop()).run();
    onTestFinished(() => app.stop());
    return { ...served, ...(await visit(browser, served.inspector.url)) };
  }

  it('pauses, steps and edits a million entities, and lets the app go on once it closes', async () => {
    const { app, page, tab, press, enter, shows, tracers } = await start(swarm(1_000_000));
    await press('Pause');
    await shows('.status', 'paused');
    const { frame } = app.resource(Time);
    await press('Step');
    await shows('.status', `frame ${(frame + 1).toLocaleString('en')} · paused`);
    await tab('Tables');
    await page.getByText('999,998').first().click();
    await shows('.range', '1–50 of 999,998');
    await press('Last page');
    await press('Entity 1000000');
    await enter('Position.y', '-4');
    await eventually(() => app.resource(World).get(1_000_000, Position).y).toBe(-4);
    expect([tracers.count, app.resource(Time).frame]).toEqual([1, frame + 1]);
    await page.close();
    await eventually(() => [tracers.count, app.paused]).toEqual([0, false]);
  });

  it('sends no Referer, and lets go when the user navigates away', async () => {
    const { page, shows, tracers } = await start(new App());
    const request = await page.waitForRequest(/\/ask/);
    expect(await request.allHeaders()).not.toHaveProperty('referer');
    await page.reload();
    await shows('.status', 'fps');
    await page.goto('about:blank');
    await eventually(() => tracers.count).toBe(0);
  });

  it('explains a missing World, and keeps its last view when the app ends', async () => {
    const { app, page, tab, shows } = await start(new App());
    await tab('Entities');
    await shows('main', 'This app has no World');
    await page.keyboard.press('ArrowLeft');
    await shows('main', 'FixedUpdate');
    await app.stop();
    await shows('[role=alert]', 'This is the last that it showed');
    await shows('.status', 'offline');
    await shows('main', 'FixedUpdate');
  });

  it('says so when too many pages are open', async () => {
    const { inspector, watch } = await serve();
    for (let i = 0; i < 4; i++) await watch();
    const { page, shows } = await visit(browser, inspector.url);
    await shows('[role=alert]', '4 pages are inspecting this app already');
    expect(await page.getByRole('button', { name: 'Pause' }).isDisabled()).toBe(true);
  });
});
