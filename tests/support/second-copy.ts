import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/workspace/layout.js';

/** Loads a package again, as a second install of it would be. A query on its URL would leave its chunks shared. */
export async function importSecondCopy(folder: string) {
  const cache = join(root, 'packages', folder, 'node_modules', '.cache');
  mkdirSync(cache, { recursive: true });
  const copy = mkdtempSync(join(cache, 'copy-'));
  try {
    cpSync(join(root, 'packages', folder, 'dist'), copy, { recursive: true });
    writeFileSync(join(copy, 'package.json'), '{ "type": "module" }');
    return await import(pathToFileURL(join(copy, 'index.js')).href);
  } finally {
    rmSync(copy, { recursive: true });
  }
}
