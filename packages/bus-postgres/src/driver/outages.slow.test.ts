import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Bus } from '@orrery/bus';
import { attachPostgres } from '@orrery/bus-postgres';
import pg from 'pg';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasPgBouncer, startPgBouncer } from '../../../../tests/support/pgbouncer.js';
import { startProxy } from '../../../../tests/support/proxy.js';
import { codeOf, drained, failure, latch, Noted, until, useDatabase } from '../../test/support.js';

const database = useDatabase('PostgreSQL');

/** Short, and yet longer than a pause of a busy machine. */
const DEADLINE = 4000;
const impatient = {
  connectTimeout: DEADLINE,
  relay: { lease: DEADLINE, pollInterval: 20, minBackoff: 1, maxBackoff: 4 },
};
const urlWith = (parts) => Object.assign(new URL(database.engine.url), parts).href;

async function admin(text) {
  const client = new pg.Client(database.engine.url);
  await client.connect();
  return client.query(text).finally(() => client.end());
}

async function proxied(url = database.engine.url) {
  const proxy = await startProxy(url);
  onTestFinished(() => proxy.stop());
  return proxy;
}

/** A URL on which the given statements have made a role, with the name of the test's schema. */
async function accountWith(...changes) {
  const role = database.schema;
  await admin(`CREATE ROLE ${role} LOGIN; GRANT CREATE ON DATABASE postgres TO ${role}`);
  for (const change of changes) await admin(`ALTER ROLE ${role} ${change}`);
  return urlWith({ username: role });
}

/** Takes a message through every table and statement of the relay. */
async function exercise({ bus, subscribe, run, postgres, notes, errors }, text = 'text') {
  const heard = [];
  subscribe('ledger', (payload, { context }) => {
    if (payload.name === 'a1' && context.attempt === 1) throw new Error(text);
    heard.push(payload.text + context.baggage.text);
  });
  subscribe('webhook', ({ name }, { write }) => write(name), { independent: true });
  await bus.start();
  const raise = (name, options) =>
    run(
      async ({ tx, context }) => {
        await tx.query('SELECT');
        context.raise(Noted, { key: `'\\`, name, text }, options);
      },
      { baggage: { text } },
    );
  const names = Array.from({ length: 20 }, (_, n) => `a${n}`);
  for (const name of names) await raise(name, name === 'a19' ? { delay: 1, key: 'k' } : undefined);
  await until(async () => expect([await notes(), heard]).toEqual([names, names.map(() => text + text)]));
  await drained(postgres);
  await postgres.prune();
  expect(errors.map(({ code }) => code)).toEqual(['ORRERY_BUS_POSTGRES_DELIVERY_FAILED']);
}

describe('a connection', () => {
  it('that ends as it opens fails a query, and not the process', async () => {
    const proxy = await proxied();
    const fatal = Buffer.from('E\0\0\0\x1bSFATAL\0C57P01\0Mending\0\0');
    proxy.toClient = (data) => (data.includes('Z\0\0\0\x05I') ? Buffer.concat([data, fatal]) : data);
    const pool = new pg.Pool({ connectionString: proxy.url });
    onTestFinished(() => pool.end());
    for (const options of [{ url: proxy.url }, { pool }])
      expect(await codeOf(database.connect(options).postgres.stats())).toBe('POSTGRES_UNAVAILABLE');
  });

  it('that falls silent is given up, by the relay, by a statement and by a commit', async () => {
    const [proxy, sent, silenced] = [await proxied(), [], latch()];
    const { bus, run, postgres } = database.connect({ url: proxy.url, ...impatient });
    await bus.useTransport({ send: async ({ aggregate }) => void sent.push(aggregate) }).start();
    const begun = [latch(), latch()];
    const calls = [(write) => write('more'), () => {}].map((next, n) =>
      codeOf(
        run(({ write }) =>
          write(`note ${n}`)
            .then(() => begun[n].open() ?? silenced)
            .then(() => next(write)),
        ),
      ),
    );
    await Promise.all(begun);
    proxy.silence();
    silenced.open();
    await database.connect({ relay: false }).raise('a1');
    expect(await Promise.all(calls)).toEqual(['POSTGRES_UNAVAILABLE', 'POSTGRES_COMMIT_UNKNOWN']);
    await until(() => expect(sent).toEqual(['a']));

    proxy.toClient = (data, connection) => (data.includes('DELETE 0') ? connection.cut() : data);
    expect(await codeOf(postgres.query(`DELETE FROM ${database.schema}.notes`))).toBe(
      'POSTGRES_COMMIT_UNKNOWN',
    );
    proxy.silence({ newOnes: true });
    await bus.close();
  });

  it('that fell silent in the pool fails a call at its deadline, which does not try each of the others', async () => {
    const proxy = await proxied();
    const { raise, postgres } = database.connect({ url: proxy.url, ...impatient, relay: false });
    // They last long enough for the connections to count as old ones, which a call may replace.
    await Promise.all([1, 2, 3].map(() => postgres.query('SELECT pg_sleep(1.1)')));
    proxy.silence();
    expect(await codeOf(raise('a1'))).toBe('POSTGRES_UNAVAILABLE');
    expect((await database.connect({ relay: false }).postgres.stats()).pending).toBe(0);
  });

  it('is kept while the server works, and while its handler waits for something else', async () => {
    const { run, notes, postgres } = database.connect(impatient);
    await notes();
    const pause = () => delay(DEADLINE + 600);
    const sleep = `SELECT pg_sleep(${(DEADLINE + 600) / 1000})`;
    await Promise.all([
      postgres.query(sleep),
      run(({ tx, write }) => tx.query(sleep).then(() => write('busy'))),
      run(({ write }) => write('idle').then(pause)),
    ]);
    expect((await notes()).toSorted()).toEqual(['busy', 'idle']);
  });

  it('of a frozen process frees its message for another', async () => {
    const child = fork(new URL('../../test/fixtures/frozen-subscriber.js', import.meta.url), [
      database.engine.url,
      database.schema,
    ]);
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child, 'message');
    const { subscribe, postgres, notes } = database.connect(impatient);
    await subscribe('ledger', ({ name }, { write }) => write(name)).start();
    await drained(postgres);
    expect(await notes()).toEqual(['a1']);
  });

  it('that is read-only is replaced, and a delivery on it is an outage', async () => {
    const url = await accountWith();
    await database.connect({ url }).notes();
    await admin(`ALTER ROLE ${database.schema} SET default_transaction_read_only = on`);
    const { bus, subscribe, raise, notes } = database.connect({ url });
    subscribe('ledger', () => {});
    const message = { id: 'm', event: 'Noted', aggregate: 'a', payload: '1', headers: {} };
    expect(await failure(bus.deliver(message))).toMatchObject({ outage: true, cause: { code: '25006' } });
    expect(await codeOf(raise('a1'))).toBe('25006');

    await Promise.all([notes(), notes()]);
    await admin(`ALTER ROLE ${database.schema} RESET ALL`);
    const later = performance.now() + 5000;
    const clock = vi.spyOn(performance, 'now').mockReturnValue(later);
    await raise('a1').finally(() => clock.mockRestore());
  });

  it.skipIf(!hasPgBouncer)(
    'through PgBouncer does everything, and knows a lost commit from a refusal',
    async () => {
      const proxy = await proxied();
      const pooler = await startPgBouncer(proxy.url, { default_pool_size: 3 });
      onTestFinished(() => pooler.stop());
      const process = database.connect({ url: pooler.url, relay: { pollInterval: 20, minBackoff: 1 } });
      await exercise(process);
      await process.bus.close();

      const { run, notes, postgres } = database.connect({ url: pooler.url });
      expect(await codeOf(postgres.query('SELECT $1::text'))).toBe('08P01');
      proxy.toClient = (data, connection) => (data.includes('COMMIT\0') ? connection.cut() : data);
      expect(await codeOf(run(({ write }) => write('kept')))).toBe('POSTGRES_COMMIT_UNKNOWN');
      expect(await notes()).toContain('kept');
    },
  );
});

describe('the relay works, and fails no caller,', () => {
  const relay = { pollInterval: 20, minBackoff: 1 };

  it.each(['LATIN1', 'SQL_ASCII'])('in the encoding %s', async (encoding) => {
    await admin(`CREATE DATABASE ${database.schema} ENCODING '${encoding}' LOCALE 'C' TEMPLATE template0`);
    await exercise(database.connect({ url: urlWith({ pathname: database.schema }), relay }), 'é’😀');
  });

  it.each(['repeatable read', 'serializable'])('under %s', async (isolation) => {
    const url = await accountWith(`SET default_transaction_isolation = '${isolation}'`);
    await exercise(database.connect({ url, isolation, relay }));
  });

  it('with odd settings of the account', async () => {
    const settings = `lock_timeout = 1; standard_conforming_strings = off; backslash_quote = off; search_path = '';
      DateStyle = 'SQL, DMY'; IntervalStyle = sql_standard; extra_float_digits = -15; enable_indexscan = off`;
    const url = await accountWith(...settings.split(';').map((setting) => `SET ${setting}`));
    const process = database.connect({ url, relay });
    // Two subscribers that both give the inbox its first page could wait for each other for over a millisecond.
    await process.postgres.query(
      `INSERT INTO ${database.schema}.inbox (message_id, subscriber) VALUES ('m', 's')`,
    );
    await exercise(process);
  });

  it('with fewer connections than its pool wants', async () => {
    await exercise(database.connect({ url: await accountWith('CONNECTION LIMIT 2'), relay }));
  });

  it("when a lock outlasts the account's timeouts", async () => {
    const sent = [];
    const url = await accountWith();
    await database.connect({ url }).raise('a1');
    await admin(
      `ALTER ROLE ${database.schema} SET statement_timeout = 400; ALTER ROLE ${database.schema} SET lock_timeout = 1`,
    );
    const { bus, raise, errors, postgres } = database.connect({ url, relay });
    await postgres.stats();
    const locker = new pg.Client(database.engine.url);
    await locker.connect();
    await locker.query(`BEGIN; SELECT FROM ${database.schema}.streams FOR UPDATE`);
    await bus.useTransport({ send: async ({ payload }) => void sent.push(JSON.parse(payload).name) }).start();
    const overdue = `SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query_start < now() - interval '600 ms'`;
    const waited = until(async () => expect((await admin(overdue)).rowCount).toBeGreaterThan(0));
    await Promise.all([raise('a2'), waited.finally(() => locker.end())]);
    await until(() => expect([sent, errors]).toEqual([['a1', 'a2'], []]));
  });

  it('when a writer dies between its commit and the move to the stream', async () => {
    const [proxy, sent] = [await proxied(), []];
    const writer = database.connect({ url: proxy.url, isolation: 'repeatable read' });
    proxy.toServer = (data, connection) => (data.includes('synchronous_commit') ? connection.cut() : data);
    for (const name of ['a1', 'a2', 'b1'])
      await writer.run(({ write, context }) => context.raise(Noted, { key: name[0], name }) ?? write(name));
    await database.connect().raise('a3');
    expect((await writer.postgres.query(`TABLE ${database.schema}.staged`)).rowCount).toBe(1);
    await drained((await database.relay((name) => sent.push(name))).postgres);
    expect([sent.filter((name) => name < 'b'), sent.length]).toEqual([['a1', 'a2', 'a3'], 4]);
  });
});

describe('TLS settings', () => {
  const attach = (search) => attachPostgres(new Bus(), { url: urlWith({ search }) });

  it.each(['sslmod=require', 'sslmode=requre', 'ssl=false', 'tls=true', 'sslcert=a.pem', 'SSLMODE=require'])(
    'such as %s are refused at once',
    async (search) => expect(await codeOf(() => attach(search))).toBe('POSTGRES_BAD_TLS'),
  );

  it('of the environment are checked, unless the URL decides', async () => {
    vi.stubEnv('PGSSLMODE', 'required');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await codeOf(() => attach(''))).toBe('POSTGRES_BAD_TLS');
    expect(await database.connect({ url: urlWith({ search: 'sslmode=disable' }) }).notes()).toEqual([]);
  });

  it('fail the start if a file is wrong or the server has no TLS, and crash nothing if a file goes later', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'orrery-tls-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, 'not.pem');
    writeFileSync(file, 'text');
    const connect = (search) => database.connect({ url: urlWith({ search }) });
    for (const search of [
      `sslrootcert=${file}`,
      `sslrootcert=${file}.gone`,
      `sslcert=${file}&sslkey=${file}`,
    ])
      expect(await codeOf(connect(search).bus.start())).toBe('POSTGRES_BAD_TLS');
    expect(await codeOf(connect('sslmode=verify-full').bus.start())).toBe('POSTGRES_UNAVAILABLE');

    const { notes } = connect(`sslmode=disable&sslrootcert=${file}`);
    await notes();
    rmSync(file);
    const outcomes = await Promise.allSettled([notes(), notes()]);
    expect(outcomes.map(({ reason }) => reason?.cause.code)).toEqual([undefined, 'ENOENT']);
  });
});
