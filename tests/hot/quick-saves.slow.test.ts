// A file is saved again while Chromium loads the first save, as happens when an editor formats on saving.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { hasChromium, launchChromium } from '../support/chromium.js';

const parts = (fields) => `
  import { key } from '@orrery/containers';
  import { component } from '@orrery/ecs';
  export const Ship = component('Ship', { ${fields.map((name) => `${name}: 'u8'`)} });
  export const Score = key('Score', () => ({ points: 0 }));`;

const user = (name) => `
  import { World } from '@orrery/ecs';
  import { Score, Ship } from './parts.js';
  export const ${name} = {
    name: '${name}',
    build(app) {
      window.${name} = (entity) => ({ ...app.resource(World).get(entity, Ship), ...app.resource(Score) });
    },
  };`;

const main = (accepted) => `
  import { App } from '@orrery/app';
  import { ecsPlugin, World } from '@orrery/ecs';
  import { hotReload } from '@orrery/ecs/hot';
  ${accepted.map((file, i) => `import * as module${i} from '${file}';`).join('')}
  const { first, second, Score, Ship } = { ${accepted.map((_, i) => `...module${i}`)} };
  const app = new App().addPlugins(ecsPlugin(), first, second).insertResource(Score, { points: 5 });
  const ship = app.resource(World).spawn(Ship({ hull: 3 }));
  import.meta.hot.accept(${JSON.stringify(accepted)}, hotReload(app, import.meta.hot));
  window.updates = 0;
  import.meta.hot.on('vite:afterUpdate', () => window.updates++);
  window.look = () => [window.first(ship), window.second(ship), app.errors().map(String)];`;

describe.skipIf(!hasChromium)('two versions of a module in one update', { timeout: 120_000 }, () => {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open(accepted) {
    // Inside the workspace, so that it finds the packages.
    const scratch = join(import.meta.dirname, '../scratch');
    mkdirSync(scratch, { recursive: true });
    const root = mkdtempSync(join(scratch, 'saves-'));
    const files = {
      'index.html': '<script type="module" src="/main.js"></script>',
      'main.js': main(accepted),
      'game.js': `export * from './first.js'; export * from './second.js';`,
      'first.js': `${user('first')} export { Score, Ship };`,
      'second.js': user('second'),
      'parts.js': parts(['hull']),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      server: { host: '127.0.0.1', port: 0, watch: null },
      optimizeDeps: { noDiscovery: true },
    });
    const page = await browser.newPage();
    onTestFinished(async () => {
      await page.close();
      await server.close();
      rmSync(root, { recursive: true });
    });
    await server.listen();
    const [socket] = await Promise.all([
      page.waitForEvent('websocket'),
      page.waitForEvent('console', (message) => message.text() === '[vite] connected.'),
      page.goto(server.resolvedUrls.local[0]),
    ]);
    const save = (fields) => {
      const announced = socket.waitForEvent('framereceived', ({ payload }) => payload.includes('js-update'));
      writeFileSync(join(root, 'parts.js'), parts(fields));
      server.watcher.emit('change', join(root, 'parts.js'));
      return announced;
    };
    return { page, save };
  }

  it.each([
    ['in separate imports', ['./first.js', './second.js'], 'second'],
    ['in one import, the newer last', ['./game.js'], 'second'],
    ['in one import, the newer first', ['./game.js'], 'first'],
  ])('share their definitions, %s', async (_, accepted, late) => {
    const { page, save } = await open(accepted);
    const firstSaveLoaded = page.waitForEvent('requestfinished', (request) =>
      /parts\.js\?t=/.test(request.url()),
    );
    const secondSave = firstSaveLoaded.then(() => save(['hull', 'fuel', 'crew']));
    // This module is fetched only after the second save, so it imports that version.
    await page.route(`**/${late}.js?t=*`, (route) => secondSave.then(() => route.continue()));
    await save(['hull', 'fuel']);
    await page.waitForFunction('window.updates === 2');
    const seen = { hull: 3, fuel: 0, crew: 0, points: 5 };
    expect(await page.evaluate('look()')).toEqual([seen, seen, []]);
  });
});
