import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The programs from outside npm that some tests need: each Debian package, and the names that it goes by. */
const PROGRAMS = {
  chromium: ['chromium', 'chromium-browser', 'google-chrome', 'chrome'],
  lammps: ['lmp'],
  'nats-server': ['nats-server'],
  pgbouncer: ['pgbouncer'],
};

/**
 * Finds a program on PATH. In CI a missing one is an error, so that its tests cannot be skipped there.
 * @param {keyof typeof PROGRAMS} program
 * @returns {string | undefined}
 */
export function findProgram(program) {
  // Debian puts nats-server and pgbouncer in /usr/sbin, which only root has on PATH.
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const path = PROGRAMS[program]
    .flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
    .find((candidate) => existsSync(candidate));
  if (!path && process.env.CI === 'true') throw new Error(`CI needs ${program}, which is not on PATH.`);
  return path;
}

/**
 * The programs that are not installed.
 * @returns {string[]}
 */
export function missingPrograms() {
  const names = /** @type {(keyof typeof PROGRAMS)[]} */ (Object.keys(PROGRAMS));
  return names.filter((name) => !findProgram(name));
}
