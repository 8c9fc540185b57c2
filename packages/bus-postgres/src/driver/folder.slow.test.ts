import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { App } from '@orrery/app';
import { Bus, busPlugin, command } from '@orrery/bus';
import { attachPostgres, Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { codeOf, failure, forever, latch } from '../../test/support.js';

const scratch = mkdtempSync(join(tmpdir(), 'orrery-folder-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

it('serves one process at a time, and the next after a crash, with nothing lost', {
  timeout: 180_000,
}, async () => {
  // Longer than a socket's path may be, and as a crash in the very first start leaves it.
  const dataDir = join(scratch, 'long name '.repeat(12).trim());
  mkdirSync(join(dataDir, 'pgdata'), { recursive: true });
  for (const file of ['pgdata.unfinished', 'pgdata/PG_VERSION']) writeFileSync(join(dataDir, file), '');

  const script = fileURLToPath(new URL('../../test/fixtures/folder-user.js', import.meta.url));
  const child = spawn(process.execPath, [script, dataDir], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  expect(String(await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]))).toBe('committed\n');

  const createApp = () => new App().addPlugins(postgresPlugin({ dataDir }), busPlugin());
  expect(await failure(createApp().start())).toMatchObject({
    code: 'ORRERY_BUS_POSTGRES_FOLDER_IN_USE',
    message: expect.stringContaining(`process ${child.pid}`),
  });

  child.kill('SIGKILL');
  await once(child, 'exit');
  const heard = [];
  const rivals = [createApp(), createApp(), createApp()];
  for (const app of rivals)
    app.resource(Bus).onDurable(event('Placed'), 's', {}, (payload) => heard.push(payload));
  const starts = await Promise.allSettled(rivals.map((app) => app.start()));
  expect(starts.flatMap(({ reason }) => reason?.code ?? [])).toEqual(
    Array(2).fill('ORRERY_BUS_POSTGRES_FOLDER_IN_USE'),
  );
  const winner = rivals[starts.findIndex(({ status }) => status === 'fulfilled')];
  await winner.resource(Postgres).flush();
  expect([await winner.stop(), heard, readdirSync(dataDir)]).toEqual([0, ['order'], ['pgdata']]);
});

it('writes no folder for a database in memory, and closes it under a call that hangs', {
  timeout: 180_000,
}, async () => {
  const bus = new Bus({ drainTimeout: 1 });
  const postgres = attachPostgres(bus, { dataDir: 'memory://' });
  const [Hang, holding] = [command('Hang'), latch()];
  bus.handle(Hang, { tx: Transaction }, (_, { tx }) => tx.query('SELECT').then(holding.open).then(forever));
  const call = codeOf(bus.call(Hang));
  await holding;
  await bus.close();
  expect([await call, await codeOf(postgres.stats()), existsSync('memory:')]).toEqual([
    'CLOSED',
    'POSTGRES_CLOSED',
    false,
  ]);
});

it('explains a folder that cannot be made', async () => {
  writeFileSync(join(scratch, 'file'), '');
  const postgres = attachPostgres(new Bus(), { dataDir: join(scratch, 'file') });
  expect(await codeOf(postgres.stats())).toBe('POSTGRES_UNAVAILABLE');
});

it('checks the arguments about dead letters before it opens the database', async () => {
  const postgres = attachPostgres(new Bus(), { dataDir: join(scratch, 'unused') });
  for (const page of [null, { after: 5 }, { after: '\0' }, { offset: 1 }])
    expect(await codeOf(postgres.deadLetters(page))).toBe('POSTGRES_BAD_ARGUMENT');
  expect([await postgres.retry('\0'), existsSync(join(scratch, 'unused'))]).toEqual([false, false]);
});

it('refuses options in place of the bus', async () => {
  expect(await codeOf(() => attachPostgres({ dataDir: 'memory://' }))).toBe('POSTGRES_BAD_ARGUMENT');
});

it.each([
  { url: '' },
  { url: 'localhost' },
  { url: 'postgres://', pool: { connect() {}, options: {} } },
  { pool: {} },
  { connectionString: 'postgres://' },
  { relay: { retries: 1 } },
  { relay: null },
  { retention: 1000 },
  { migrations: ['CREATE TABLE'] },
  { dataDir: '' },
  { dataDir: 'postgres://' },
  { schema: 'a"; DROP' },
  { isolation: 'none' },
  { connections: 0 },
  { relay: { lease: Infinity } },
  { retention: { inbox: -1 } },
  { migrations: { shop: 'CREATE TABLE' } },
])('refuses the options %j, and leaves the bus as it was', async (options) => {
  const bus = new Bus();
  expect(await codeOf(() => attachPostgres(bus, options))).toBe('POSTGRES_BAD_ARGUMENT');
  expect(attachPostgres(bus)).toBeInstanceOf(Postgres);
});
