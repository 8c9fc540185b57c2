import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeSnapshot } from '@orrery/snapshot/node';
import { afterEach, beforeEach, expect, it } from 'vitest';

let folder = '';
const at = (name) => join(folder, name);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'orrery-write-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

it('keeps the write that was asked for last, by whatever name', async () => {
  symlinkSync('game', at('link'));
  await Promise.all([
    writeSnapshot(at('link'), new Uint8Array(8_000_000)),
    writeSnapshot(at('game'), 'newer'),
  ]);
  expect(readFileSync(at('game'), 'utf8')).toBe('newer');
  expect(lstatSync(at('link')).isSymbolicLink()).toBe(true);
});

it('follows a link before the .. that comes after it, and takes a Buffer', async () => {
  mkdirSync(at('deep/inner'), { recursive: true });
  symlinkSync(at('deep/inner'), at('link'));
  await writeSnapshot(Buffer.from(`${at('link')}/../game`), 'saved');
  expect(readFileSync(at('deep/game'), 'utf8')).toBe('saved');
});

it.each(['', 'absent/', 'absent/game'])('refuses %j in a folder, and leaves nothing', async (name) => {
  await expect(writeSnapshot(`${folder}/${name}`, 'saved')).rejects.toMatchObject({
    code: 'ORRERY_SNAPSHOT_FILE',
  });
  expect(readdirSync(folder)).toEqual([]);
});

it('removes what a process that has ended left behind, but not what a living one is writing', async () => {
  const ended = spawnSync(process.execPath, ['--version']).pid;
  const [dead, living] = [ended, process.ppid].map((pid) => `.orrery-${pid}-${randomUUID()}.tmp`);
  for (const name of [dead, living]) writeFileSync(at(name), 'half');
  await writeSnapshot(at('game'), 'saved');
  expect(readdirSync(folder).sort()).toEqual([living, 'game']);
});
