import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publishedPackages, root } from '../../scripts/workspace/layout.js';
import { run } from '../support/run.js';
import { tarballOf } from '../support/tarballs.js';

/** How long an install may take. */
export const INSTALL_TIME = 400_000;

/** Each library's name, with the specifier of its tarball. */
export const tarballs: Readonly<Record<string, string>> = Object.fromEntries(
  publishedPackages()
    .filter(({ manifest }) => manifest.exports)
    .map(({ manifest }) => [manifest.name, `file:${tarballOf(manifest)}`]),
);

/** A user's project in a temporary folder, where nothing of the workspace can be found. */
export class Project {
  readonly folder: string = realpathSync(mkdtempSync(join(tmpdir(), 'orrery-install-')));

  write(name: string, content: string | object): void {
    writeFileSync(join(this.folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }

  readJson(name: string): unknown {
    return JSON.parse(readFileSync(join(this.folder, name), 'utf8'));
  }

  run(...command: string[]): Promise<string> {
    return run(command, { cwd: this.folder, timeout: INSTALL_TIME });
  }

  install(...args: string[]): Promise<string> {
    return this.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args);
  }

  /** Runs the workspace's TypeScript compiler on this project. */
  tsc(...args: string[]): Promise<string> {
    return this.run(process.execPath, join(root, 'node_modules', 'typescript', 'bin', 'tsc'), ...args);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
