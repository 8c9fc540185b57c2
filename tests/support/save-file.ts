import { statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Vite's watcher drops a change that comes within 50 ms of the last one to that file. */
const WATCHER_PAUSE = 100;

/** Saves a source file so that a dev server sees the change once, and whole. First see the last save take effect. */
export async function saveFile(path: string, text: string): Promise<void> {
  await sleep(WATCHER_PAUSE);
  // A write that truncates would let the server read an empty file, so a shorter text is padded instead.
  const padding = '\n'.repeat(Math.max(statSync(path).size - Buffer.byteLength(text), 0));
  writeFileSync(path, text + padding, { flag: 'r+' });
}
