import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { App, Stage, system } from '@orrery/app';
import { Inspector, inspectorPlugin } from '@orrery/inspector';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { inspect, serve } from '../test/served.js';

const IMPORTS = `import { App } from '@orrery/app'; import { Inspector, inspectorPlugin } from '@orrery/inspector';`;

const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname });
const run = (code, ...flags) => node(...flags, '--input-type=module', '-e', IMPORTS + code);

it.each([
  null,
  { port: -1 },
  { port: 1.5 },
  { port: 65536 },
  { port: '80' },
  { open: 1 },
  { button: 'no' },
  { hotkey: '' },
  { onListen: 1 },
])('refuses the options %j', (options) => {
  const app = new App();
  const code = 'ORRERY_INSPECTOR_BAD_OPTION';
  expect(() => app.addPlugins(inspectorPlugin(options))).toThrow(
    expect.toSatisfy((error) => (error.cause ?? error).code === code),
  );
  expect(app.hasResource(Inspector)).toBe(false);
});

it('prints its address to stderr, and lets an app with no lifecycle end while a page watches', async () => {
  const { stdout, stderr } = await run(`
    import { connect } from 'node:net';
    import { once } from 'node:events';
    const inspector = new App().addPlugins(inspectorPlugin()).resource(Inspector);
    await inspector.open();
    const { port, host, search } = new URL(inspector.url);
    const socket = connect(port, '127.0.0.1');
    socket.write('GET /watch' + search + ' HTTP/1.1\\r\\nHost: ' + host + '\\r\\n\\r\\n');
    console.log(String(await once(socket, 'data')).split('\\r')[0]);
    socket.unref();`);
  expect(stdout).toBe('HTTP/1.1 200 OK\n');
  expect(stderr).toMatch(/^Inspector: http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}\n$/);
});

it('lets a run end that is over before the server listens', async () => {
  const { stdout } = await run(`
    const app = new App().addPlugins(inspectorPlugin());
    console.log(await app.run(() => 3), app.resource(Inspector).isOpen, app.errors());`);
  expect(stdout).toBe('3 false []\n');
});

it('serves its page from a minified single-file bundle', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'inspector-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const contents = `${IMPORTS}
    const inspector = new App().addPlugins(inspectorPlugin()).resource(Inspector);
    inspector.open().then(() => fetch(inspector.url.replace('/?', '/page.js?')))
      .then((response) => response.text()).then(console.log);`;
  const outfile = join(folder, 'main.cjs');
  const stdin = { contents, resolveDir: import.meta.dirname };
  await build({
    stdin,
    outfile,
    platform: 'node',
    bundle: true,
    minify: true,
    keepNames: true,
    tsconfigRaw: {},
  });
  const { send, search } = await serve();
  const { body } = await send('GET', `/page.js${search}`);
  expect(body).toContain('orrery-inspector');
  expect((await node(outfile)).stdout).toBe(`${body}\n`);
});

it('says so when the overlay has no document', async () => {
  const { stdout } = await run(
    'try { new App().addPlugins(inspectorPlugin()); } catch (error) { console.log((error.cause ?? error).code); }',
    '--conditions=browser',
  );
  expect(stdout).toBe('ORRERY_INSPECTOR_NO_DOCUMENT\n');
});

it('reports a port that is taken, and the app goes on', async () => {
  const { port } = await serve();
  const app = new App().onError(() => {}).addPlugins(inspectorPlugin({ port: Number(port) }));
  expect(await app.run(() => 0)).toBe(0);
  expect(app.errors()).toMatchObject([
    { code: 'ORRERY_INSPECTOR_CANNOT_LISTEN', cause: { code: 'EADDRINUSE' } },
  ]);
});

it('opens on request, once, and with a new token each time', async () => {
  const urls = [];
  const app = new App();
  await app.start();
  const inspector = app
    .addPlugins(inspectorPlugin({ open: false, onListen: (url) => urls.push(url) }))
    .resource(Inspector);
  await inspector.close();
  expect([inspector.isOpen, inspector.url, urls]).toEqual([false, undefined, []]);
  await Promise.all([inspector.open(), inspector.open(), inspector.close(), inspector.open()]);
  expect([inspector.isOpen, inspector.url]).toEqual([true, urls[1]]);
  expect(new Set(urls.map((url) => new URL(url).search)).size).toBe(2);
  await app.stop();
});

it('closes with its app, though paused and watched', async () => {
  const { app, inspector, tracers, watch } = await serve();
  await app.start();
  await watch();
  app.paused = true;
  expect(await app.stop()).toBe(0);
  expect([inspector.isOpen, tracers.count]).toEqual([false, 0]);
  await expect(inspector.open()).rejects.toMatchObject({ code: 'ORRERY_INSPECTOR_APP_ENDED' });
});

it('hands its port to a replacement, and closes for good when its plugin is removed', async () => {
  const { app, inspector, port } = await serve();
  await app.replacePlugin(inspectorPlugin({ port: Number(port), onListen() {} }));
  const heir = app.resource(Inspector);
  await heir.open();
  expect([inspector.isOpen, new URL(heir.url).port]).toEqual([false, port]);
  await app.removePlugin(inspectorPlugin);
  expect([heir.isOpen, app.hasResource(Inspector), app.errors()]).toEqual([false, false, []]);
  await expect(heir.open()).rejects.toMatchObject({ code: 'ORRERY_INSPECTOR_APP_ENDED' });
});

it('shows a failure from before it was opened, until that system is replaced', async () => {
  const game = (run) => ({
    name: 'game',
    build: (app) => app.addSystems(Stage.Update, system('move', {}, run)),
  });
  const app = new App().addPlugins(game(() => JSON.prase('1')));
  expect(() => app.update()).toThrow();
  const { ask } = await inspect(app);
  const failures = async () => (await ask({ type: 'plugins' })).status.failures.items;
  expect(await failures()).toEqual(['System "move" failed in stage "Update": JSON.prase is not a function']);
  await app.replacePlugin(game(() => {}));
  expect(await failures()).toEqual([]);
});
