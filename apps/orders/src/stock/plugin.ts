import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { outOfStock } from '../errors.js';
import { CountSold, ReserveStock } from './contract.js';

const MIGRATIONS = ['CREATE TABLE stock (sku text PRIMARY KEY, remaining integer NOT NULL DEFAULT 1000000)'];

/** Keeps the stock of each sku. */
export const stockPlugin: PluginFactory = definePlugin({
  name: 'stock',
  requires: [postgresPlugin],
  build(app: App) {
    app.resource(Postgres).addMigrations('stock', MIGRATIONS);
    app.resource(Bus).handle(ReserveStock, { tx: Transaction }, async ({ sku, quantity }, { tx }) => {
      await tx.query('INSERT INTO stock (sku) VALUES ($1) ON CONFLICT DO NOTHING', [sku]);
      // The row stays locked until the commit, so orders for one sku take turns, in any number of processes.
      const { rows } = await tx.query<{ remaining: number }>(
        'UPDATE stock SET remaining = remaining - $2 WHERE sku = $1 AND remaining >= $2::bigint RETURNING remaining',
        [sku, quantity],
      );
      if (!rows[0]) throw outOfStock(sku, quantity);
      return rows[0].remaining;
    });
    app.resource(Bus).handle(CountSold, { tx: Transaction }, async (_, { tx }) => {
      const { rows } = await tx.query<{ sold: string | null }>(
        'SELECT sum(1000000 - remaining) AS sold FROM stock',
      );
      return Number(rows[0]?.sold ?? 0);
    });
  },
});
