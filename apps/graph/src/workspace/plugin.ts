import { definePlugin } from '@orrery/app';
import { key } from '@orrery/containers';
import { severalProblems } from '../errors.js';
import type { LinkRules } from '../managers/manager.js';
import { type Package, readPackage } from './manifest.js';
import { findRoot } from './root.js';

/** The packages of a workspace. */
export interface Workspace {
  readonly directory: string;
  /** The root package, which is never part of the order. */
  readonly root: Package | undefined;
  readonly members: readonly Package[];
  /** How its package manager links them, under its settings. */
  readonly rules: LinkRules;
}

/** The resource that startup leaves for later phases. */
export const Workspace = key<Workspace>('Workspace');

/** At startup, finds the workspace that encloses a directory and reads its manifests. */
export const workspacePlugin = definePlugin({
  name: 'workspace',
  build(app, options: { directory: string }) {
    app.onStartup(async (_, signal) => {
      app.insertResource(Workspace, await loadWorkspace(options.directory, signal));
    });
  },
});

async function loadWorkspace(start: string, signal: AbortSignal): Promise<Workspace> {
  const { directory, manager, members: folders } = await findRoot(start, signal);
  const packages: (Package | undefined)[] = [];
  const problems: unknown[] = [];
  // One at a time, so that a large workspace cannot run out of file descriptors.
  for (const folder of [directory, ...folders]) {
    signal.throwIfAborted();
    try {
      packages.push(await readPackage(directory, folder, manager.manifestFiles));
    } catch (problem) {
      problems.push(problem);
    }
  }
  if (problems.length > 0) throw problems.length === 1 ? problems[0] : severalProblems(problems);
  const [root, ...members] = packages;
  const rules = await manager.readRules(directory, root);
  return { directory, root, members: members.filter((member) => member !== undefined), rules };
}
