import { open } from 'node:fs/promises';
import { isDiagnostic } from '@orrery/diagnostics';
import { check, fileFailed, tooLarge } from '../errors.js';
import { checkLimit, MAX_BINARY_BYTES } from '../limits.js';

/**
 * Reads a snapshot file of either form, for `load`. One over `maxBytes` (1 GiB at most) is refused unread.
 *
 * @example
 * ```ts
 * import { World } from '@orrery/ecs';
 * import { load, save } from '@orrery/snapshot';
 * import { readSnapshot, writeSnapshot } from '@orrery/snapshot/node';
 *
 * await writeSnapshot('game.orrery', save(new World()));
 * load(new World(), await readSnapshot('game.orrery'), []);
 * ```
 */
export async function readSnapshot(
  path: string | URL,
  options: { readonly maxBytes?: number } = {},
): Promise<Uint8Array> {
  check.options('readSnapshot', options, ['maxBytes']);
  const { maxBytes = MAX_BINARY_BYTES } = options;
  checkLimit('maxBytes', maxBytes);
  try {
    return await readAtMost(path, Math.min(maxBytes, MAX_BINARY_BYTES));
  } catch (error) {
    throw isDiagnostic(error) ? error : fileFailed('read', path, error);
  }
}

async function readAtMost(path: string | URL, limit: number): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    if (stats.size > limit) throw tooLarge(limit);
    if (stats.isFile()) return await file.readFile();
    // A pipe has no size to go by.
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of file.createReadStream({ autoClose: false }) as AsyncIterable<Buffer>) {
      size += piece.length;
      if (size > limit) throw tooLarge(limit);
      pieces.push(piece);
    }
    return Buffer.concat(pieces);
  } finally {
    await file.close();
  }
}
