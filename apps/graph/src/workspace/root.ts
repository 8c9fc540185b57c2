import { realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { noWorkspace, unreadable } from '../errors.js';
import { isObject } from '../files/document.js';
import { parseJson } from '../files/json.js';
import { readSource } from '../files/source.js';
import { parseYaml } from '../files/yaml.js';

/** Where a workspace is, and which folders it claims. */
export interface Root {
  readonly directory: string;
  /** The file that lists the patterns. */
  readonly listedIn: 'pnpm-workspace.yaml' | 'package.json';
  readonly patterns: readonly string[];
}

/** Finds the nearest workspace at or above a directory. */
export async function findRoot(start: string): Promise<Root> {
  // The final "/." makes a file fail like a missing directory.
  let directory = await realpath(`${start}/.`).catch(({ code, message }: NodeJS.ErrnoException) => {
    throw unreadable(start, code === 'ENOENT' || code === 'ENOTDIR' ? 'no such directory' : message);
  });
  for (;;) {
    const root = await readRoot(directory);
    if (root) return root;
    if (dirname(directory) === directory) throw noWorkspace(start);
    directory = dirname(directory);
  }
}

async function readRoot(directory: string): Promise<Root | undefined> {
  const yaml = await readSource(join(directory, 'pnpm-workspace.yaml'));
  if (yaml) {
    return { directory, listedIn: 'pnpm-workspace.yaml', patterns: parseYaml(yaml).strings(['packages']) };
  }
  const json = await readSource(join(directory, 'package.json'));
  if (!json) return undefined;
  const manifest = parseJson(json);
  // Yarn also takes { packages, nohoist }; a member may have that object with nohoist alone.
  const path = isObject(manifest.get(['workspaces'])) ? ['workspaces', 'packages'] : ['workspaces'];
  if (manifest.get(path) === undefined) return undefined;
  return { directory, listedIn: 'package.json', patterns: manifest.strings(path) };
}
