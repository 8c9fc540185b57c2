import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { PGlite } from '@electric-sql/pglite';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const { version } = JSON.parse(
  readFileSync(pathOf('../node_modules/@electric-sql/pglite/package.json'), 'utf8'),
);
const folder = pathOf('../node_modules/.cache');
const image = `${folder}/empty-pglite-${version}.tar`;

/** An empty PGlite in memory. Making a cluster takes seconds, so the first one is kept as an image. */
export async function startPglite() {
  if (existsSync(image)) return PGlite.create({ loadDataDir: new Blob([readFileSync(image)]) });
  const pglite = await PGlite.create();
  // Test files run side by side, and none may read half an image.
  const draft = `${image}.${randomUUID()}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(draft, Buffer.from(await (await pglite.dumpDataDir('none')).arrayBuffer()));
  renameSync(draft, image);
  return pglite;
}
