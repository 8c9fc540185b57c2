import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { readManifest, root } from '../../scripts/workspace/layout.js';
import { tarballFolder, tarballOf } from '../support/tarballs.js';
import { INSTALL_TIME, Project } from './project.js';

const creator = tarballOf(readManifest(join(root, 'packages', 'create-orrery')));

async function scaffold(project, kind, name) {
  const args = [kind, '.', '--name', name, '--tarballs', tarballFolder];
  await project.run('npm', 'exec', '--yes', `--package=${creator}`, '--', 'create-orrery', ...args);
  await project.install();
}

describe('create-orrery, from its tarball', { timeout: INSTALL_TIME }, () => {
  const app = new Project();
  const plugin = new Project();
  afterAll(() => {
    app.remove();
    plugin.remove();
  });

  it('scaffolds an app that passes its test and runs', async () => {
    await scaffold(app, 'app', 'my-app');
    expect(await app.run('npm', 'test')).toMatch(/Tests +\d+ passed/);
    expect(await app.run('npm', 'start')).toContain('A ball landed at');
  });

  it('scaffolds a plugin that passes its test, and that the app can install and use', async () => {
    await scaffold(plugin, 'plugin', 'my-plugin');
    expect(await plugin.run('npm', 'test')).toMatch(/Tests +\d+ passed/);
    await plugin.run('npm', 'pack');

    await app.install(join(plugin.folder, 'my-plugin-0.1.0.tgz'));
    expect(readdirSync(join(app.folder, 'node_modules', 'my-plugin')).sort()).toEqual([
      'README.md',
      'dist',
      'package.json',
    ]);
    app.write(
      'src/main.ts',
      `import { App } from '@orrery/app';
       import { Pulse, pulsePlugin } from 'my-plugin';
       const app = new App().addPlugins(pulsePlugin({ seconds: 0.25 }));
       app.on(Pulse, ({ count }) => console.log('pulse', count));
       for (let frame = 0; frame < 4; frame++) app.update(0.125);`,
    );
    expect(await app.run('npm', 'start', '--silent')).toBe('pulse 1\npulse 2\n');
  });
});
