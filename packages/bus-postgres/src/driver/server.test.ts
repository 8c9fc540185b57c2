import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { Bus, command } from '@orrery/bus';
import { attachPostgres } from '@orrery/bus-postgres';
import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startProxy } from '../../../../tests/support/proxy.js';
import { codeOf, drained, failure, latch, Noted, until, useDatabase } from '../../test/support.js';

// What PGlite's one connection cannot show.
const database = useDatabase('PostgreSQL');

const count = async (postgres, where) =>
  (await postgres.query(`SELECT FROM pg_stat_activity WHERE ${where}`)).rowCount;
const untilBlocked = (postgres) =>
  until(async () => expect(await count(postgres, `wait_event_type = 'Lock'`)).toBe(1));

/** Lets a test hold up a unit between its append and the end of its COMMIT. */
async function slowCommits({ postgres }) {
  const { schema } = database;
  const client = new pg.Client(database.engine.url);
  await client.connect();
  await client.query(`
    CREATE FUNCTION ${schema}.pause() RETURNS trigger LANGUAGE plpgsql
      AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END';
    CREATE CONSTRAINT TRIGGER pause AFTER INSERT ON ${schema}.notes INITIALLY DEFERRED
      FOR EACH ROW EXECUTE FUNCTION ${schema}.pause();
    SELECT pg_advisory_lock(1)`);
  return { reached: () => untilBlocked(postgres), release: () => client.end() };
}

const note =
  (name) =>
  ({ write, context }) =>
    context.raise(Noted, { key: name[0], name }) ?? write(name);

it.each([
  ['several subscribers', ['ledger'], () => {}],
  ['a statement of Drizzle', [], (tx) => drizzle({ client: tx.asClient() }).execute('SELECT')],
])('an outage that fails %s uses up no attempt', async (_, others, use) => {
  const proxy = await startProxy(database.engine.url);
  onTestFinished(() => proxy.stop());
  const relay = { maxAttempts: 1, minBackoff: 1, pollInterval: 60_000 };
  const { bus, subscribe } = database.connect({ url: proxy.url, relay }, { onError: () => proxy.resume() });
  const operator = database.connect();
  let runs = 0;
  const webhook = async (_, { tx }) => {
    if (++runs === 1) proxy.cut({ newOnes: true });
    await use(tx);
  };
  subscribe('webhook', webhook, { transaction: false });
  for (const name of others) subscribe(name, (_, { write }) => write(name));
  await operator.raise('a1');
  await bus.start();
  await drained(operator.postgres);
  expect([runs, await operator.notes()]).toEqual([2, others]);
});

describe('order', () => {
  it('is that of the commits, not that of the raises', async () => {
    const [sent, raised, go] = [[], latch(), latch()];
    const { run, raise, postgres } = await database.relay((name) => sent.push(name));
    const early = run((tools) => note('a1')(tools).then(() => raised.open() ?? go));
    await raised;
    await raise('a2');
    await postgres.flush();
    go.open();
    await early;
    await postgres.flush();
    expect(sent).toEqual(['a2', 'a1']);
  });

  it('holds, and nothing is skipped, when an earlier append commits after later ones', async () => {
    const sent = [];
    const process = await database.relay((name) => sent.push(name));
    const commits = await slowCommits(process);
    const slow = process.run(note('a1'));
    await commits.reached();
    const behind = process.raise('a2');
    await process.raise('b1');
    await process.postgres.flush();
    expect(sent).toEqual(['b1']);
    await Promise.all([commits.release(), slow, behind]);
    await process.postgres.flush();
    expect(sent).toEqual(['b1', 'a1', 'a2']);
  });

  it('loses no message that is committing while its stream is acknowledged as empty', async () => {
    const [sent, sending, go] = [[], latch(), latch()];
    const process = await database.relay((name) => sent.push(name) && (sending.open() ?? go));
    const commits = await slowCommits(process);
    await process.raise('a1');
    await sending;
    const slow = process.run(note('a2'));
    await commits.reached();
    go.open();
    await until(async () => expect(await count(process.postgres, `wait_event_type = 'Lock'`)).toBe(2));
    await Promise.all([commits.release(), slow]);
    await process.postgres.flush();
    expect(sent).toEqual(['a1', 'a2']);
  });

  it('follows the row locks of concurrent writers, who never deadlock over aggregates', async () => {
    const sent = { a: [], b: [] };
    const send = (name, { aggregate }) => sent[aggregate]?.push(name);
    const relays = [await database.relay(send), await database.relay(send)];
    const counter = `${database.schema}.counter`;
    await relays[0].postgres.query(`CREATE TABLE ${counter} AS SELECT 0 AS n`);
    const calls = Array.from({ length: 100 }, (_, index) => {
      const { run, raise } = relays[index % 2];
      const counted = run(async ({ tx, context }) => {
        const { rows } = await tx.query(`UPDATE ${counter} SET n = n + 1 RETURNING n`);
        context.raise(Noted, { key: 'a', name: rows[0].n });
      });
      return [counted, index % 2 ? raise('b', 'c', 'd') : raise('d', 'c', 'b')];
    });
    await Promise.all(calls.flat());
    await until(async () => expect((await relays[0].postgres.stats()).pending).toBe(0));
    expect([sent.a, sent.b.length]).toEqual([calls.map((_, index) => index + 1), 100]);
    expect(relays.flatMap(({ errors }) => errors)).toEqual([]);
  });
});

describe('locks', () => {
  it('that form a cycle with a stop give an error, not a deadlock', async () => {
    const { bus, run, handle, notes, postgres } = database.connect();
    const [Save, locked, go] = [command('Save'), latch(), latch()];
    bus.addStop({
      name: 'desk',
      register: (routes) => handle(Save, (text, { write }) => write(text), routes),
    });
    const first = failure(
      run(({ write, context }) =>
        write('row')
          .then(() => locked.open() ?? go)
          .then(() => context.call(Save, 'x')),
      ),
    );
    await locked;
    const second = bus.call(Save, 'row');
    await untilBlocked(postgres);
    go.open();
    expect((await first).message).toBe(
      'Calls form a cycle: Save (desk) → a database lock, which waits for Run → Save (desk).',
    );
    await second;
    expect(await notes()).toEqual(['row']);
  });

  it('are given up when a call is aborted in mid-statement, even with the pool exhausted', async () => {
    const [{ run, notes }, { postgres }] = [database.connect({ connections: 1 }), database.connect()];
    const controller = new AbortController();
    const call = run(async ({ write, nested }) => {
      await write('before');
      await failure(nested(({ tx }) => tx.query('SELECT pg_sleep(600)'), controller));
      await write('after');
    });
    await until(async () => expect(await count(postgres, `wait_event = 'PgSleep'`)).toBe(1));
    controller.abort();
    await call;
    expect(await notes()).toEqual(['before', 'after']);
  });
});

describe('connections', () => {
  it('are not waited for once the bus has closed', async () => {
    const { bus, postgres } = database.connect({ connections: 1 });
    const watcher = database.connect().postgres;
    await postgres.stats();
    const [running, waiting] = ['SELECT pg_sleep(30)', 'SELECT'].map((text) => codeOf(postgres.query(text)));
    const sleepers = "FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
    await until(async () => expect((await watcher.query(`SELECT ${sleepers}`)).rowCount).toBe(1));
    await bus.close();
    expect([await running, await waiting]).toEqual(['POSTGRES_CLOSED', 'POSTGRES_CLOSED']);
    await watcher.query(`SELECT pg_terminate_backend(pid) ${sleepers}`);
  });

  it('carry a wake-up from a process that has no relay', async () => {
    const sent = [];
    const { postgres } = await database.relay((name) => sent.push(name), { pollInterval: 1e9 });
    await until(async () => expect(await count(postgres, `query LIKE 'LISTEN%' AND state = 'idle'`)).toBe(1));
    await postgres.flush();
    await database.connect({ relay: false }).raise('a1');
    await until(() => expect(sent).toEqual(['a1']));
  });

  it("of the caller's pool are all given back, and the pool stays open", async () => {
    const pool = new pg.Pool({ connectionString: database.engine.url, max: 2 });
    const { bus, run } = database.connect({ pool });
    await Promise.allSettled(['a', 'a', 'b'].map((name) => run(note(name))));
    await bus.close();
    expect([pool.idleCount, pool.listenerCount('error')]).toEqual([pool.totalCount, 0]);
    expect((await pool.query('SELECT 1')).rowCount).toBe(1);
    await pool.end();
  });

  it('that break during COMMIT leave the outcome unknown, and an idempotency key settles it', async () => {
    const url = new URL(database.engine.url);
    let cuts = 0;
    const proxy = createServer((client) => {
      const server = connect(Number(url.port), url.hostname);
      for (const socket of [client, server]) socket.on('error', () => {});
      client.pipe(server);
      server.on('data', (data) =>
        cuts > 0 && data.includes('COMMIT') && cuts-- ? client.destroy() : client.write(data),
      );
      client.on('close', () => server.destroy());
      server.on('close', () => client.destroy());
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    const { bus, handle, notes } = database.connect({
      url: url.href.replace(url.port, proxy.address().port),
    });
    const Place = command('Place');
    handle(Place, (text, { write }) => write(text).then(() => 'placed'));
    await notes();
    cuts = 1;
    expect(await codeOf(bus.call(Place, 'a', { idempotencyKey: 'k' }))).toBe('POSTGRES_COMMIT_UNKNOWN');
    expect([await bus.call(Place, 'a', { idempotencyKey: 'k' }), await notes()]).toEqual(['placed', ['a']]);
  });

  it('come back after a crash of the server, and the relay with them', async () => {
    const [sent, sending, go, written] = [[], latch(), latch(), latch()];
    const { run, raise, notes, postgres } = await database.relay(
      (name) => sent.push(name) && (sending.open() ?? go),
    );
    await raise('a1', 'a2');
    const doomed = codeOf(
      run(({ write }) =>
        write('lost')
          .then(() => written.open() ?? go)
          .then(() => write('too')),
      ),
    );
    await Promise.all([sending, written]);
    await database.engine.halt({ crash: true });
    go.open();
    expect(await doomed).toBe('POSTGRES_UNAVAILABLE');
    expect(await codeOf(raise('b1'))).toBe('POSTGRES_UNAVAILABLE');
    const late = new Bus();
    const latePostgres = attachPostgres(late, { url: database.engine.url, schema: database.schema });
    expect(await codeOf(latePostgres.stats())).toBe('POSTGRES_UNAVAILABLE');

    await database.engine.resume();
    await raise('a3');
    await until(async () => expect((await latePostgres.stats()).pending).toBe(0));
    expect([sent, await notes(), await postgres.deadLetters()]).toEqual([['a1', 'a2', 'a3'], [], []]);
    await late.close();
    expect(await codeOf(latePostgres.stats())).toBe('POSTGRES_CLOSED');
  });
});
