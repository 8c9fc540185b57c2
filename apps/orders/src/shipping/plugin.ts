import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { carrierClosed } from '../errors.js';
import { httpPlugin, Router } from '../http/plugin.js';
import { OrderPlaced } from '../orders/contract.js';
import { CountShipments, SetCarrierOpen } from './contract.js';

const MIGRATIONS = [
  `CREATE TABLE carrier AS SELECT true AS open;
   CREATE TABLE shipments (number bigint GENERATED ALWAYS AS IDENTITY, order_id uuid NOT NULL);
   CREATE INDEX shipments_order ON shipments (order_id)`,
];
/** A closed carrier is tried for about a day. */
const RETRY = { maxAttempts: 20_000, minBackoff: 250, maxBackoff: 5000 };

/** Books one shipment for each order. Its subscriber is independent, so a closed carrier holds up no receipt. */
export const shippingPlugin: PluginFactory = definePlugin({
  name: 'shipping',
  requires: [postgresPlugin, httpPlugin],
  build(app: App) {
    app.resource(Postgres).addMigrations('shipping', MIGRATIONS);
    const bus = app.resource(Bus);

    bus.onDurable(
      OrderPlaced,
      'book-shipment',
      { tx: Transaction },
      async ({ id }, { tx }) => {
        const booked = await tx.query('INSERT INTO shipments (order_id) SELECT $1 FROM carrier WHERE open', [
          id,
        ]);
        if (booked.rowCount === 0) throw carrierClosed();
      },
      { independent: true, retry: RETRY, concurrency: 4 },
    );

    bus.handle(CountShipments, { tx: Transaction }, async (id, { tx }) => {
      const { rowCount } = await tx.query('SELECT FROM shipments WHERE order_id = $1', [id]);
      return rowCount;
    });

    bus.handle(SetCarrierOpen, { tx: Transaction }, async (open, { tx }) => {
      await tx.query('UPDATE carrier SET open = $1', [open]);
    });

    app.resource(Router).on('POST', ['/carrier/open', '/carrier/close'], async (c) => {
      const open = c.req.path === '/carrier/open';
      await bus.call(SetCarrierOpen, open);
      return c.json({ open });
    });
  },
});
