import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { World } from '@orrery/ecs';
import { load, save, saveJson } from '@orrery/snapshot';
import { readSnapshot, writeSnapshot } from '@orrery/snapshot/node';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { contents, emptyApp, sampleApp } from '../../test/worlds.js';

const onPosix = it.skipIf(process.platform === 'win32');
let folder;
let path;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'orrery-snapshot-'));
  path = join(folder, 'world');
});

afterEach(() => rmSync(folder, { recursive: true }));

it.each([save, saveJson])('writes a file that loads, and nothing beside it (%#)', async (write) => {
  await writeSnapshot(pathToFileURL(path), write(sampleApp()));
  const app = emptyApp();
  load(app, await readSnapshot(path));
  expect(contents(app.resource(World))).toEqual(contents(sampleApp().resource(World)));
  expect(readdirSync(folder)).toEqual(['world']);
});

it('shows a reader only whole files while writers race', async () => {
  const versions = ['a', 'b', 'c', 'd'].map((letter) => letter.repeat(1_500_000));
  await writeSnapshot(path, versions[0]);
  let writing = true;
  const writes = Promise.all(versions.map((text) => writeSnapshot(path, text))).finally(() => {
    writing = false;
  });
  while (writing) {
    expect(versions.includes(readFileSync(path, 'latin1'))).toBe(true);
    await new Promise(setImmediate);
  }
  await writes;
});

onPosix('keeps the old file when a write fails half way', async () => {
  await writeSnapshot(path, 'old');
  const script = `import { writeSnapshot } from '@orrery/snapshot/node';
    await writeSnapshot(process.argv[1], 'x'.repeat(1e6)).catch((error) => console.log(error.code, error.cause.code));`;
  const { stdout } = spawnSync(
    'sh',
    ['-c', 'ulimit -f 8; exec "$0" --input-type=module -e "$1" "$2"', process.execPath, script, path],
    { cwd: import.meta.dirname, encoding: 'utf8' },
  );
  expect(stdout).toBe('ORRERY_SNAPSHOT_FILE EFBIG\n');
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['world'], 'old']);
});

onPosix('writes through a link, and keeps the permissions', async () => {
  const link = join(folder, 'link');
  await writeSnapshot(path, 'old');
  chmodSync(path, 0o600);
  symlinkSync(path, link);
  await writeSnapshot(link, 'new');
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect([readFileSync(path, 'utf8'), lstatSync(path).mode & 0o777]).toEqual(['new', 0o600]);
});

it('gives a coded error for a path that cannot be used', async () => {
  const error = { code: 'ORRERY_SNAPSHOT_FILE' };
  await expect(readSnapshot(path)).rejects.toMatchObject({ ...error, cause: { code: 'ENOENT' } });
  await expect(readSnapshot(folder)).rejects.toMatchObject(error);
  await expect(writeSnapshot(join(path, 'inside'), '')).rejects.toMatchObject(error);
  await expect(writeSnapshot(folder, '')).rejects.toMatchObject(error);
});

it('refuses a file over the limit', async () => {
  await writeSnapshot(path, '12345');
  await expect(readSnapshot(path, { maxBytes: 4 })).rejects.toMatchObject({
    code: 'ORRERY_SNAPSHOT_TOO_LARGE',
  });
  expect(await readSnapshot(path, { maxBytes: 5 })).toHaveLength(5);
});

onPosix('holds a pipe to the limit too', async () => {
  spawnSync('mkfifo', [path]);
  const read = async (maxBytes) =>
    (await Promise.all([readSnapshot(path, { maxBytes }), writeFile(path, '12345')]))[0];
  expect(await read(5)).toHaveLength(5);
  await expect(read(4)).rejects.toMatchObject({ code: 'ORRERY_SNAPSHOT_TOO_LARGE' });
});
