import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { run, userEnv } from '../support/run.js';
import { INSTALL_TIME } from './project.js';
import { copyRepository } from './repository.js';

describe('a fresh clone, with only Node and npm', { timeout: INSTALL_TIME }, () => {
  let clone;
  let options;
  beforeAll(async () => {
    clone = await copyRepository();
    const cwd = join(clone.folder, 'elsewhere');
    mkdirSync(cwd);
    // These hide the workspace's tools, and a pnpm that the machine may have.
    for (const tool of ['pnpm', 'turbo', 'tsup'])
      writeFileSync(join(cwd, tool), '#!/bin/sh\nexit 99\n', { mode: 0o755 });
    options = { cwd, env: { ...userEnv, PATH: cwd + delimiter + process.env.PATH }, timeout: INSTALL_TIME };
  });
  afterAll(() => clone?.remove());

  const demo = (...args) => ['npm', 'run', 'demo', '--', ...args];

  it('sets itself up and prints nothing but the demo’s JSON', async () => {
    const printed = await run(demo('--json', '--steps', '10', '--asteroids', '100'), options);
    expect(JSON.parse(printed)).toMatchObject({
      backend: 'simd',
      energyStart: expect.closeTo(-0.169075164, 9),
    });
  });

  it('has installed and built only what the demo needs', () => {
    const installed = readdirSync(join(clone.folder, 'node_modules', '.pnpm'));
    expect(
      installed.filter((name) => /postgres|pglite|playwright|opentelemetry\+sdk|typedoc/.test(name)),
    ).toEqual([]);
    expect(['dist', 'packages/bus/dist'].filter((path) => existsSync(join(clone.folder, path)))).toEqual([]);
  });

  it('finds a file from where the user stands, and passes the exit code on', async () => {
    writeFileSync(join(options.cwd, 'bodies.csv'), 'name,x,y,z,vx,vy,vz,mass\nSun,0,0,0,0,0,0,heavy\n');
    await expect(run(demo('bodies.csv'), options)).rejects.toThrow(/failed \(1\)[\s\S]*heavy/);
  });

  it('hands a signal that is sent to npm alone to the program', async () => {
    const env = { ...options.env, PORT: '0', DATA_DIR: 'data', DATABASE_URL: undefined, NATS_URL: undefined };
    const npm = spawn('npm', ['run', 'demo:orders'], { ...options, env, stdio: ['ignore', 'pipe', 'pipe'] });
    onTestFinished(() => void npm.kill());
    let printed = '';
    for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (data) => (printed += data));
    await expect.poll(() => printed, { timeout: INSTALL_TIME }).toMatch(/http:\/\/127\.0\.0\.1:\d+/);

    npm.kill('SIGTERM');
    // The pipes close only once the program itself has ended.
    expect(await once(npm, 'close')).toEqual([143, null]);
  });
});
