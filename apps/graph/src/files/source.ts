import { readFile, stat } from 'node:fs/promises';
import { relative } from 'node:path';
import type { Source } from '@orrery/diagnostics';
import { unreadable } from '../errors.js';

/** Lock files grow far larger than manifests. */
export const MAX_LOCK_MEGABYTES = 128;

/** Reads a text file, named as the user would type it. Undefined if there is no such file. */
export async function readSource(path: string, maxMegabytes = 8): Promise<Source | undefined> {
  const nearby = relative('.', path);
  const name = nearby.startsWith('..') ? path : nearby;
  const refuse = ({ code, message }: NodeJS.ErrnoException): undefined => {
    if (code !== 'ENOENT') throw unreadable(name, message);
  };
  const stats = await stat(path).catch(refuse);
  if (!stats?.isFile()) return undefined;
  if (stats.size > maxMegabytes * 2 ** 20) throw unreadable(name, `it is larger than ${maxMegabytes} MB`);
  const bytes = await readFile(path).catch(refuse);
  return bytes && { name, text: new TextDecoder(encodingOf(bytes)).decode(bytes) };
}

/** Whether there is a file at the path. */
export async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

/** UTF-16 shows in its byte-order mark or, since a manifest starts with ASCII, in a zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
