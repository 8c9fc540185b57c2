import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { readManifest, root } from '../../scripts/workspace/layout.js';
import { readExamples } from '../docs/all-examples.js';
import { hasChromium, launchChromium } from '../support/chromium.js';
import { findFreePort } from '../support/free-port.js';
import { userEnv } from '../support/run.js';
import { saveFile } from '../support/save-file.js';
import { tarballFolder, tarballOf } from '../support/tarballs.js';
import { INSTALL_TIME, Project } from './project.js';

const PATIENCE = { timeout: 60_000, interval: 100 };

describe('create-orrery web, from its tarball', { timeout: INSTALL_TIME }, () => {
  const project = new Project();
  let browser;

  beforeAll(async () => {
    const creator = tarballOf(readManifest(join(root, 'packages', 'create-orrery')));
    const args = ['web', '.', '--name', 'my-game', '--tarballs', tarballFolder];
    await project.run('npm', 'exec', '--yes', `--package=${creator}`, '--', 'create-orrery', ...args);
    await project.install();
    if (hasChromium) browser = await launchChromium();
  }, INSTALL_TIME);

  afterAll(async () => {
    await browser?.close();
    project.remove();
  });

  const read = (path) => readFileSync(join(project.folder, path), 'utf8');

  /** Saves a file once, with each `[from, to]` replaced. */
  function edit(path, ...changes) {
    let text = read(path);
    for (const [from, to] of changes) {
      expect(text).toContain(from);
      text = text.replace(from, to);
    }
    return saveFile(join(project.folder, path), text);
  }

  /** Runs the Vite of one of the project's scripts until the test ends, and opens its page. */
  async function open(script) {
    const [, ...command] = JSON.parse(read('package.json')).scripts[script].split(' ');
    const port = await findFreePort();
    const address = ['--host', '127.0.0.1', '--port', String(port), '--strictPort'];
    const vite = spawn(process.execPath, ['node_modules/vite/bin/vite.js', ...command, ...address], {
      cwd: project.folder,
      env: userEnv,
      stdio: ['pipe', 'ignore', 'inherit'],
    });
    const ended = once(vite, 'exit');
    const page = await browser.newPage();
    onTestFinished(async () => {
      await page.close();
      vite.kill();
      await ended;
    });
    const url = `http://127.0.0.1:${port}/`;
    await vi.waitFor(() => fetch(url), PATIENCE);
    const seen = { errors: [], loads: 0 };
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on('pageerror', (error) => seen.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && seen.errors.push(message.text()));
    page.on('response', (response) => response.status() >= 400 && seen.errors.push(response.url()));
    page.on('domcontentloaded', () => seen.loads++);
    await page.goto(url);
    const shows = (pattern) => expect.poll(() => page.textContent('#hud'), PATIENCE).toMatch(pattern);
    return { page, seen, shows };
  }

  async function passesItsChecks() {
    expect(await project.run('npm', 'test')).toMatch(/Tests +2 passed/);
    await project.run('npm', 'run', 'build');
  }

  it('passes its tests and its type check, and builds a site without the inspector', async () => {
    await passesItsChecks();
    const assets = readdirSync(join(project.folder, 'dist', 'assets'));
    const code = assets.map((name) => read(`dist/assets/${name}`)).join();
    expect(['ORRERY_REACT', 'ORRERY_INSPECTOR'].map((prefix) => code.includes(prefix))).toEqual([
      true,
      false,
    ]);
  });

  it.skipIf(!hasChromium)('plays as it is built, on an isolated page', async () => {
    const { page, seen, shows } = await open('preview');
    await shows(/^3 balls, [1-9]\d* bounces/);
    await page.click('button');
    await shows(/^4 balls/);
    expect(await page.evaluate('crossOriginIsolated')).toBe(true);
    expect(seen.errors).toEqual([]);
  });

  it.skipIf(!hasChromium)(
    'keeps its balls under the dev server, through edits, a failure and its repair',
    async () => {
      const { page, seen, shows } = await open('start');
      await shows(/^3 balls/);
      await page.click('#hud button');
      await shows(/^4 balls/);
      expect(await page.evaluate('crossOriginIsolated')).toBe(true);

      await edit('src/hud.tsx', ['} bounces', '} hops']);
      await shows(/^4 balls, \d+ hops/);
      await edit('src/game.ts', ['bounces.add(1);', 'bounces.add(1000);']);
      await shows(/^4 balls, \d{4,} hops/);

      await edit(
        'src/game.ts',
        ["radius: 'f32' }", "radius: 'f32', spin: 'u8' }"],
        ['radius: 16 }', 'radius: 16, spin: 7 }'],
      );
      await edit(
        'src/hud.tsx',
        ['useApp, ', 'useApp, useComponent, '],
        ['} hops', '} hops, spin {useComponent(balls[0], Ball)?.spin}'],
      );
      await shows(/^4 balls, \d{4,} hops, spin 7/);
      expect(seen.errors).toEqual([]);

      await edit('src/game.ts', ['score.bounces +=', 'scoer.bounces +=']);
      await expect.poll(() => seen.errors.join(), PATIENCE).toContain('scoer is not defined');
      await page.keyboard.press('`');
      await page.getByText('scoer is not defined').first().waitFor();
      await edit('src/game.ts', ['scoer.bounces +=', 'score.bounces = -1 + 0 *']);
      await shows(/^4 balls, -1 hops/);
      expect(seen.loads).toBe(1);
    },
  );

  describe('with the files of the guide', () => {
    beforeAll(() => {
      for (const { entry } of readExamples('docs/browser-game.md')) project.write(entry.name, entry.text);
    });

    it('passes its tests and its type check', passesItsChecks);

    it.skipIf(!hasChromium)('plays, and takes the edits that the guide suggests', async () => {
      const { page, seen } = await open('start');
      // The page itself watches, since the first life is gone in under three seconds.
      const began = page.waitForFunction(`document.querySelector('#hud').textContent.includes('♥♥♥')`);
      await Promise.all([began, page.getByText('Play').click()]);
      await page.getByText('Play again').waitFor();

      await edit(
        'src/game.ts',
        ['reach: 70', 'reach: 200'],
        ['    if (star.y <', '    star.x += 40 * dt;\n    if (star.y <'],
        ["speed: 'f32' }", "speed: 'f32', size: 'f32' }, { defaults: { size: 40 } }"],
        // All stars now fall on the left, where only a basket that follows the pointer catches them.
        ['FIELD.width * Math.random()', '0'],
        ['round.lives = 3;', 'round.lives = 5;'],
      );
      async function keepPlaying() {
        if (await page.getByText('Play again').isVisible()) await page.getByText('Play again').click();
        return page.textContent('#hud');
      }
      await expect.poll(keepPlaying, PATIENCE).toContain('♥♥♥♥♥');
      await page.hover('canvas', { position: { x: 60, y: 300 } });
      await expect.poll(keepPlaying, PATIENCE).toMatch(/^([5-9]|\d\d) caught♥/);
      expect(seen).toEqual({ errors: [], loads: 1 });
    });
  });
});
