import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { entryPoints, publishedPackages, readManifest, root } from '../../scripts/workspace/layout.js';
import { startPostgres } from '../support/postgres.js';
import { userEnv } from '../support/run.js';
import { tarballFolder } from '../support/tarballs.js';
import { INSTALL_TIME, Project, tarballs } from './project.js';

const LOWEST_TYPESCRIPT = 'typescript@5.4.2';
const creator = join(root, 'packages', 'create-orrery', 'dist', 'main.js');

function useProject() {
  const project = new Project();
  afterAll(() => project.remove());
  return project;
}

const scaffold = (project) =>
  project.run(process.execPath, creator, 'service', '.', '--name', 'billing', '--tarballs', tarballFolder);

/** Starts the service, has it issue an invoice, and ends it as an orchestrator would. */
async function serve(project, file, env = {}) {
  const child = spawn(process.execPath, [file], {
    cwd: project.folder,
    env: { ...userEnv, DATABASE_URL: undefined, HOST: undefined, LOG_LEVEL: 'info', PORT: '0', ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  await vi.waitFor(() => expect(log).toMatch(/Listening on .*\n/), { timeout: 120_000, interval: 100 });
  const response = await fetch(`${log.match(/http:\/\/127\.0\.0\.1:\d+/)[0]}/invoices`, {
    method: 'POST',
    headers: { 'X-Tenant': 'acme' },
    body: JSON.stringify({ email: 'ada@example.com', cents: 4200 }),
  });
  expect(await response.json()).toMatchObject({ cents: 4200, paid: false });
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([143, null]);
}

describe('create-orrery service', { timeout: INSTALL_TIME }, () => {
  const [project, withPnpm, server] = [useProject(), useProject(), useProject()];

  it('passes its tests, and serves from PGlite until it is signalled', async () => {
    await scaffold(project);
    await project.install();
    expect(await project.run('npm', 'test')).toMatch(/Tests +5 passed/);
    await project.run('npm', 'run', 'build');
    await serve(project, 'dist/main.js');
  });

  it('bundles into one file that runs with no node_modules', async () => {
    await project.run('npm', 'run', 'bundle', '--', '--minify');
    copyFileSync(join(project.folder, 'dist', 'bundle.cjs'), join(server.folder, 'bundle.cjs'));
    const postgres = await startPostgres({ fsync: 'off' });
    onTestFinished(() => postgres.stop());
    await serve(server, 'bundle.cjs', { DATABASE_URL: postgres.url });
  });

  it('builds and runs when pnpm installs it, with the lowest TypeScript', async () => {
    const pnpm = (...args) => withPnpm.run('npx', '--yes', readManifest(root).packageManager, ...args);
    await scaffold(withPnpm);
    await pnpm('add', '--prefer-offline', '--save-dev', LOWEST_TYPESCRIPT);
    await pnpm('run', 'build');
    await serve(withPnpm, 'dist/main.js');
  });
});

describe(LOWEST_TYPESCRIPT, { timeout: INSTALL_TIME }, () => {
  const project = useProject();

  it("finds no fault in any package's declarations", async () => {
    const specifiers = publishedPackages()
      .flatMap(entryPoints)
      .map(({ specifier }) => specifier);
    project.write('package.json', { private: true, type: 'module', dependencies: tarballs });
    await project.install('--ignore-scripts', LOWEST_TYPESCRIPT, '@types/node@^20.19.0', '@types/react@19');
    project.write(
      'all.ts',
      specifiers.map((name, index) => `export * as m${index} from '${name}';`).join('\n'),
    );
    const flags = ['--noEmit', '--strict', '--target', 'ES2022', '--module', 'NodeNext', '--types', 'node'];
    const output = await project.run('npx', 'tsc', ...flags, 'all.ts').catch((error) => error.message);
    // The NATS client's own declarations need 5.7 or skipLibCheck.
    const faults = output
      .split('\n')
      .filter((line) => /error/.test(line) && !line.startsWith('node_modules/@nats-io/'));
    expect(faults).toEqual([]);
    expect(await project.run('npx', 'tsc', '--version')).toContain('5.4.2');
  });
});
