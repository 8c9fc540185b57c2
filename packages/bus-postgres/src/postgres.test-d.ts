import { PGlite } from '@electric-sql/pglite';
import { Bus, command } from '@orrery/bus';
import { attachPostgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, pgTable } from 'drizzle-orm/pg-core';
import { PostgresDialect } from 'kysely';
import { Pool } from 'pg';
import { expectTypeOf, it } from 'vitest';

it('takes a real pool or PGlite, and no other source', () => {
  attachPostgres(new Bus(), { pool: new Pool() });
  postgresPlugin({ pglite: new PGlite() });
  postgresPlugin({ url: process.env.DATABASE_URL, dataDir: process.env.DATA_DIR });
  postgresPlugin();
  // @ts-expect-error a connection string goes in `url`
  postgresPlugin({ pool: 'postgres://' });
});

it('types rows, and fits Kysely', () => {
  new Bus().handle(command('Count'), { tx: Transaction }, async (_, { tx }) => {
    const { rows } = await tx.query<{ n: number }>('SELECT 1 AS n');
    expectTypeOf(rows).toEqualTypeOf<{ n: number }[]>();
    expectTypeOf(new PostgresDialect({ pool: tx.asPool() })).toEqualTypeOf<PostgresDialect>();
  });
});

it('fits Drizzle with no cast', () => {
  const notes = pgTable('notes', { id: integer().notNull() });
  new Bus().handle(command('List'), { tx: Transaction }, async (_, { tx }) => {
    const db = drizzle({ client: tx.asClient(), schema: { notes } });
    expectTypeOf(await db.query.notes.findMany()).toEqualTypeOf<{ id: number }[]>();
    expectTypeOf(await drizzle(tx.asClient()).select().from(notes)).toEqualTypeOf<{ id: number }[]>();
  });
});
