import { readFileSync } from 'node:fs';
import { Bus, command } from '@orrery/bus';
import { attachPostgres } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { codeOf, failure, onBothEngines } from '../../test/support.js';

/** The tables, and rows in every state, as the first release wrote them. It must open for ever. */
const VERSION_1 = readFileSync(new URL('../../test/fixtures/version-1.sql', import.meta.url), 'utf8');

onBothEngines((database, engine) => {
  const open = (steps) => database.connect({ migrations: { shop: steps } }).postgres;
  const create = () =>
    `CREATE TABLE ${database.schema}.log (n int); INSERT INTO ${database.schema}.log VALUES (1)`;
  const insert = (n) => `INSERT INTO ${database.schema}.log VALUES (${n})`;
  const log = async (postgres) =>
    (await postgres.query(`SELECT n FROM ${database.schema}.log ORDER BY n`)).rows.map(({ n }) => n);

  it('runs each step once when several processes start at the same time', async () => {
    const processes = Array.from({ length: 6 }, () => open([create(), insert(2)]));
    expect(await Promise.all(processes.map(log))).toEqual(Array(6).fill([1, 2]));
  });

  it('runs only new steps, and lets an older program start', async () => {
    await log(open([create()]));
    expect(await log(open([`\r\n  ${create()}`, insert(2)]))).toEqual([1, 2]);
    expect(await log(open([create()]))).toEqual([1, 2]);
  });

  it('applies none of the new steps if one fails, and refuses a changed one', async () => {
    await log(open([create()]));
    expect(await failure(log(open([create(), insert(2), 'nonsense'])))).toMatchObject({
      message: 'Migration 3 of "shop" failed.',
      cause: { code: '42601' },
    });
    expect(await codeOf(log(open([insert(2)])))).toBe('POSTGRES_MIGRATION_CHANGED');
    expect(await log(open([create()]))).toEqual([1]);
  });

  it.each([
    'COMMIT',
    'begin; SELECT 1; commit;',
    `SELECT '\\'; /* a /* b */ */ END -- c`,
    `SELECT E'\\'', 1 AS a$b$; ROLLBACK AND CHAIN; SELECT 1 AS c$b$`,
    `PREPARE TRANSACTION 'a'`,
    'CREATE PROCEDURE nothing() BEGIN ATOMIC END; END',
    'SELECT begin atomic FROM (SELECT 1 AS begin) t; COMMIT',
  ])('refuses the step %j, and applies nothing', async (step) => {
    expect(await codeOf(log(open([create(), step])))).toBe('POSTGRES_MIGRATION_CONTROLS_TRANSACTION');
    expect(await failure(log(open([])))).toMatchObject({ code: '42P01' });
  });

  it('allows savepoints, and the words of transaction control in quotes, comments and routines', async () => {
    const step = `
      SELECT 'a''; COMMIT', E'''\\'; COMMIT', $a$ $$; COMMIT $a$, 1 AS "; COMMIT"; -- ; COMMIT
      /* /* */ ; COMMIT */
      DO $$ BEGIN PERFORM 1; END $$;
      CREATE OR REPLACE FUNCTION ${database.schema}.one() RETURNS int
        BEGIN ATOMIC SELECT 0; SELECT CASE WHEN true THEN 1 END; END;
      SAVEPOINT a; ${insert(2)}; ROLLBACK TO a; ${insert(3)}`;
    expect(await log(open([create(), step]))).toEqual([1, 3]);
  });

  it("undoes a step's settings before the next, and keeps those of the connection's owner", async () => {
    const own = `SET lock_timeout = '7s'; SET work_mem = '5MB'; SET app.tenant = 'own'; SET app.kept = 'kept'`;
    let options = {};
    if (engine === 'PGlite') {
      await database.engine.source.pglite.exec(own);
      onTestFinished(() => database.engine.source.pglite.exec('RESET ALL'));
    } else {
      const url = `${database.engine.url}?options=-c%20statement_timeout%3D50s`;
      options = {
        pool: new pg.Pool({ connectionString: url, max: 1, onConnect: (client) => client.query(own) }),
      };
      onTestFinished(() => options.pool.end());
    }
    const names =
      'search_path statement_timeout lock_timeout work_mem row_security role app.tenant app.kept app.new';
    const settings = `SELECT name, nullif(current_setting(name, true), '') AS value
      FROM string_to_table('${names}', ' ') AS name`;
    const { rows: before } = await database.connect(options).postgres.query(settings);
    const steps = [
      `SELECT pg_catalog.set_config('search_path', '', false), set_config('app.new', 'step', false);
       SET statement_timeout = 0; SET lock_timeout = 0; RESET work_mem; SET LOCAL row_security = off;
       SET app.tenant = 'step'; SET ROLE pg_monitor`,
      'SET SESSION AUTHORIZATION pg_monitor',
      `CREATE TABLE ${database.schema}.seen AS ${settings}`,
    ];
    const { postgres } = database.connect({ ...options, migrations: { shop: steps } });
    expect(before).toContainEqual({ name: 'app.kept', value: 'kept' });
    expect((await postgres.query(settings)).rows).toEqual(before);
    expect((await postgres.query(`TABLE ${database.schema}.seen`)).rows).toEqual(before);
  });

  it('refuses steps that come too late, and tables from a newer version', async () => {
    const postgres = open([]);
    await postgres.query(
      `INSERT INTO ${database.schema}.orrery_migrations VALUES ('@orrery/bus-postgres', 999, '')`,
    );
    expect(await codeOf(() => postgres.addMigrations('late', []))).toBe('POSTGRES_BAD_ARGUMENT');
    expect(await codeOf(open([]).stats())).toBe('POSTGRES_SCHEMA_TOO_NEW');
  });

  it('opens a database of version 1, ends up with the same tables as a new one, and carries on', async () => {
    const fresh = open([VERSION_1]);
    await fresh.stats();
    const [Placed, Place, heard] = [event('OrderPlaced'), command('PlaceOrder'), []];
    const bus = new Bus()
      .externalize(Placed, { aggregate: ({ order }) => order })
      .onDurable(Placed, 'receipts', {}, (payload, _, { correlationId }) =>
        heard.push({ ...payload, correlationId }),
      )
      .handle(Place, {}, () => expect.unreachable());
    const retention = { outbox: Infinity, inbox: Infinity, idempotency: Infinity };
    const migrations = { shop: ['SELECT 1'] };
    const postgres = attachPostgres(bus, {
      ...database.engine.source,
      schema: 'version_1',
      retention,
      migrations,
    });

    const shape = async (schema) => {
      const { rows } = await postgres.query(
        `SELECT concat_ws(' ', table_name, ordinal_position, column_name, data_type, is_nullable, column_default,
           collation_name, is_identity) AS line FROM information_schema.columns WHERE table_schema = $1
         UNION SELECT replace(indexdef, $1, '') FROM pg_indexes WHERE schemaname = $1 ORDER BY 1`,
        [schema],
      );
      return rows;
    };
    expect(await shape('version_1')).toEqual(await shape(database.schema));
    expect(await bus.call(Place, { sku: 'a', quantity: 2 }, { idempotencyKey: 'key-1' })).toEqual({ id: 7n });
    const [letter] = await postgres.deadLetters();
    expect(letter).toMatchObject({
      attempts: 20,
      error: 'The printer is out of paper.',
      message: { aggregate: 'dead' },
    });

    await postgres.retry(letter.message.id);
    await bus.raise(Placed, { order: 'pending', step: 4 });
    await bus.raise(Placed, { order: 'new', step: 1 });
    await bus.start();
    await postgres.flush();
    await bus.close();
    const steps = (order) => heard.filter((payload) => payload.order === order).map(({ step }) => step);
    expect(['done', 'pending', 'claimed', 'dead', 'new'].map(steps)).toEqual([[], [2, 3, 4], [2], [1], [1]]);
    expect(heard).toContainEqual({ order: 'dead', step: 1, at: new Date(0), correlationId: 'request-4' });
  });
});
