import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { OrderPlaced } from '../orders/contract.js';
import { CountReceipts } from './contract.js';

// Nothing here is unique, on purpose: a duplicate would show, and only the inbox prevents it.
const MIGRATIONS = [
  `CREATE TABLE receipts (
     number bigint GENERATED ALWAYS AS IDENTITY,
     order_id uuid NOT NULL,
     sku text NOT NULL,
     remaining integer NOT NULL
   );
   CREATE INDEX receipts_order ON receipts (order_id)`,
];

/** Writes one receipt for each order, some time after the order has committed. */
export const receiptsPlugin: PluginFactory = definePlugin({
  name: 'receipts',
  requires: [postgresPlugin],
  build(app: App) {
    app.resource(Postgres).addMigrations('receipts', MIGRATIONS);
    app
      .resource(Bus)
      .onDurable(OrderPlaced, 'write-receipt', { tx: Transaction }, ({ id, sku, remaining }, { tx }) =>
        tx.query('INSERT INTO receipts (order_id, sku, remaining) VALUES ($1, $2, $3)', [id, sku, remaining]),
      )
      .handle(CountReceipts, { tx: Transaction }, async (id, { tx }) => {
        const { rowCount } = await tx.query('SELECT FROM receipts WHERE order_id = $1', [id]);
        return rowCount;
      });
  },
});
