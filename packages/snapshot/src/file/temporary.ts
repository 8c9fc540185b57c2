import { randomUUID } from 'node:crypto';
import { readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const TEMPORARY = /^\.orrery-(\d+)-[\da-f-]{36}\.tmp$/;

/** No write leaves its file alone for this long. It covers a process id that has been given out again. */
const ABANDONED_AFTER_MS = 3_600_000;

/** A new path beside a file, which says what process writes it. */
export function temporaryPath(path: string): string {
  return join(dirname(path), `.orrery-${process.pid}-${randomUUID()}.tmp`);
}

/** Removes the temporary files that crashed writes have left beside a file. It never fails. */
export async function removeLeftovers(path: string): Promise<void> {
  const folder = dirname(path);
  for (const name of await readdir(folder).catch(() => [])) {
    const writer = TEMPORARY.exec(name)?.[1];
    if (writer === undefined) continue;
    const file = join(folder, name);
    const found = await stat(file).catch(() => undefined);
    if (found && isAbandoned(Number(writer), Date.now() - found.mtimeMs)) await rm(file).catch(() => {});
  }
}

function isAbandoned(writer: number, ageMs: number): boolean {
  // In a container, each run tends to have the id of the one before.
  if (writer === process.pid) return ageMs > process.uptime() * 1000;
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(writer, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return true;
  }
  return ageMs > ABANDONED_AFTER_MS;
}
