import { join } from 'node:path';
import type { Document } from '../files/document.js';
import { isFile, MAX_LOCK_MEGABYTES, readSource } from '../files/source.js';
import type { PackageManager } from './manager.js';
import { npm } from './npm.js';
import { yarnClassic } from './yarn-classic.js';
import { yarnModern } from './yarn-modern.js';

/** The package manager that a root package asks for. */
export interface DeclaredManager {
  readonly name: string;
  readonly major: number | undefined;
}

/** Reads "packageManager", or else "devEngines.packageManager". */
export function declaredManager(manifest: Document | undefined): DeclaredManager | undefined {
  const engine = ['devEngines', 'packageManager'];
  const first = Array.isArray(manifest?.get(engine)) ? [...engine, 0] : engine;
  const [name, version] = manifest?.optionalString(['packageManager'])?.split('@') ?? [
    manifest?.optionalString([...first, 'name']),
    manifest?.optionalString([...first, 'version']),
  ];
  const major = /^\D{0,3}(\d+)/.exec(version ?? '')?.[1];
  return name ? { name, major: major === undefined ? undefined : Number(major) } : undefined;
}

/** The package manager of a workspace that package.json lists: the declared one, the one whose files are there, or npm. */
export async function detectManager(
  directory: string,
  declared: DeclaredManager | undefined,
): Promise<PackageManager> {
  if (declared && declared.name !== 'yarn') return npm;
  if (declared?.major !== undefined && declared.major > 1) return yarnModern;
  if (await isFile(join(directory, '.yarnrc.yml'))) return declared?.major === 1 ? yarnClassic : yarnModern;
  const lock = await readSource(join(directory, 'yarn.lock'), MAX_LOCK_MEGABYTES);
  if (lock && /^__metadata:/m.test(lock.text)) return yarnModern;
  return declared || lock ? yarnClassic : npm;
}
