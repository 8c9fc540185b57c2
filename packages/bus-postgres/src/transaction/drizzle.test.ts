import { eq, relations, sql, TransactionRollbackError } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import * as columns from 'drizzle-orm/pg-core';
import { drizzle as drizzleOnPglite } from 'drizzle-orm/pglite';
import pg from 'pg';
import { describe, expect, it, onTestFinished } from 'vitest';
import { codeOf, failure, ignore, no, onBothEngines } from '../../test/support.js';

const { bigint, date, integer, interval, jsonb, numeric, pgSchema, text, timestamp } = columns;

function tablesIn(name) {
  const schema = pgSchema(name);
  const customers = schema.table('customers', { id: integer().primaryKey(), name: text() });
  const invoices = schema.table('invoices', {
    id: integer().primaryKey(),
    customer: integer(),
    name: text(),
    day: date(),
    local: timestamp(),
    written: timestamp({ mode: 'string' }),
    sent: timestamp({ withTimezone: true }),
    reminders: timestamp({ withTimezone: true }).array(),
    days: date().array(),
    term: interval(),
    cents: bigint({ mode: 'bigint' }),
    rates: numeric().array(),
    tags: text().array(),
    lines: jsonb(),
  });
  const customersRelations = relations(customers, ({ many }) => ({ invoices: many(invoices) }));
  const invoicesRelations = relations(invoices, ({ one }) => ({
    owner: one(customers, { fields: [invoices.customer], references: [customers.id] }),
  }));
  return { customers, invoices, customersRelations, invoicesRelations };
}

const tablesSql = (schema) => `
  CREATE TABLE ${schema}.customers (id int PRIMARY KEY, name text);
  CREATE TABLE ${schema}.invoices (id int PRIMARY KEY, customer int, name text, day date, local timestamp,
    written timestamp, sent timestamptz, reminders timestamptz[], days date[], term interval, cents bigint,
    rates numeric[], tags text[], lines jsonb)`;

const moment = new Date('2020-03-29T01:30:00.123Z');
const invoice = {
  id: 7,
  customer: 1,
  name: 'March',
  day: '2020-03-29',
  local: moment,
  written: '2020-03-29 02:30:00.123456',
  sent: moment,
  reminders: [moment, new Date(0)],
  days: ['2020-01-02'],
  term: '1 day 02:00:00',
  cents: 2n ** 60n,
  rates: ['0.10', '12345678901234567890.5'],
  tags: ['a,b', '"', 'NULL'],
  lines: [{ sku: 'lamp' }],
};

/** Leaves the tables empty. */
async function exercise(db, { customers, invoices }) {
  await db.insert(customers).values([
    { id: 1, name: 'Ada' },
    { id: 2, name: 'Bo' },
  ]);
  const inserted = await db.insert(invoices).values(invoice).returning();
  const add = (tx, id) => tx.insert(customers).values({ id });
  await db.transaction(async (outer) => {
    await add(outer, 3);
    await outer.transaction((inner) => add(inner, 4).then(() => add(inner, 4))).catch(ignore);
    await outer.transaction((inner) => add(inner, 5));
  });
  const undone = await failure(db.transaction((tx) => add(tx, 6).then(() => tx.rollback())));
  const results = {
    inserted,
    undone: undone instanceof TransactionRollbackError,
    joined: await db
      .select()
      .from(customers)
      .leftJoin(invoices, eq(invoices.customer, customers.id))
      .orderBy(customers.id),
    related: await db.query.customers.findFirst({ where: eq(customers.id, 1), with: { invoices: true } }),
    prepared: await db
      .select()
      .from(customers)
      .where(eq(customers.id, sql.placeholder('id')))
      .prepare('one')
      .execute({ id: 2 }),
    count: await db.$count(customers),
    raw: (await db.execute(sql`SELECT day, term FROM ${invoices}`)).rows,
  };
  for (const table of [invoices, customers]) await db.delete(table);
  return results;
}

onBothEngines((database, engine) => {
  describe('Drizzle', () => {
    it('gives what it gives on its own driver', async () => {
      const schema = tablesIn(database.schema);
      const { run } = database.connect({ migrations: { shop: [tablesSql(database.schema)] } });
      const ours = await run(({ tx }) => exercise(drizzle({ client: tx.asClient(), schema }), schema));
      expect(ours.inserted).toEqual([invoice]);
      expect(ours.joined.map(({ customers, invoices }) => [customers.id, invoices?.id])).toEqual([
        [1, 7],
        [2, undefined],
        [3, undefined],
        [5, undefined],
      ]);

      const { pglite, url } = database.engine.source;
      const pool = url && new pg.Pool({ connectionString: url });
      onTestFinished(() => pool?.end());
      const own =
        engine === 'PGlite' ? drizzleOnPglite({ client: pglite, schema }) : drizzle({ client: pool, schema });
      expect(ours).toEqual(await exercise(own, schema));
    });

    it('is rolled back with its unit, finished transactions included', async () => {
      const { run, notes } = database.connect();
      const insert = (note) => sql`INSERT INTO ${sql.raw(database.schema)}.notes (note) VALUES (${note})`;
      const write =
        (note) =>
        ({ tx }) =>
          drizzle({ client: tx.asClient() }).transaction((db) => db.execute(insert(note)));
      await failure(run((tools) => write('lost')(tools).then(no)));
      expect(await run(write('kept'))).toMatchObject({ command: 'INSERT', rowCount: 1, fields: [] });
      expect(await notes()).toEqual(['kept']);
    });

    it('is refused a transaction that the unit cannot give it', async () => {
      const { run } = database.connect({ isolation: 'repeatable read' });
      await run(async ({ tx }) => {
        const db = drizzle({ client: tx.asClient() });
        const refusals = [
          await failure(db.transaction(() => db.transaction(ignore))),
          await failure(db.transaction(ignore, { isolationLevel: 'serializable' })),
          await failure(db.transaction(ignore, { accessMode: 'read only' })),
        ];
        expect(refusals.map(({ cause }) => cause.code)).toEqual(
          Array(3).fill('ORRERY_BUS_POSTGRES_INNER_TRANSACTION'),
        );
        expect(await db.transaction(async () => 'ran', { isolationLevel: 'repeatable read' })).toBe('ran');
        expect(await codeOf(() => tx.asClient().query({ text: 'commit' }))).toBe(
          'POSTGRES_TRANSACTION_CONTROL',
        );
        expect(await codeOf(() => tx.asClient().query({ text: 'SELECT', rows: 1 }))).toBe(
          'POSTGRES_BAD_ARGUMENT',
        );
      });
    });
  });

  it('refuses a COPY that would wait for data, in a statement and in a migration', async () => {
    const { run, postgres } = database.connect();
    const table = `${database.schema}.notes`;
    for (const text of [
      `COPY ${table} FROM STDIN`,
      `/* a */ copy ${table} (note) from/**/stdout (format csv)`,
    ]) {
      expect(await codeOf(run(({ tx }) => tx.query(text)))).toBe('POSTGRES_COPY_FROM_STDIN');
      const migrating = database.connect({ migrations: { load: [`SELECT 1; ${text}`] } }).postgres;
      expect((await failure(migrating.stats())).cause.code).toBe('ORRERY_BUS_POSTGRES_COPY_FROM_STDIN');
    }
    expect(
      (await postgres.query(`WITH stdin AS (SELECT 'COPY a FROM STDIN') SELECT FROM stdin`)).rowCount,
    ).toBe(1);
  });
});
