import { join } from 'node:path';
import { type Manifest, root } from '../../scripts/workspace/layout.js';

/** Where `npm run pack` writes. */
export const tarballFolder: string = join(root, 'dist-packages');

export function tarballOf({ name, version }: Manifest): string {
  return join(tarballFolder, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
}
