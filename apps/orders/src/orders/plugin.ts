import { randomUUID } from 'node:crypto';
import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { z } from 'zod';
import { httpPlugin, Router } from '../http/plugin.js';
import { AwaitPayment, GetPayment, Pay } from '../payments/contract.js';
import { CountReceipts } from '../receipts/contract.js';
import { CountShipments } from '../shipping/contract.js';
import { ReserveStock } from '../stock/contract.js';
import { GetOrder, GetProgress, type Order, OrderPlaced, PayOrder, PlaceOrder } from './contract.js';
import { orderRoutes } from './routes.js';

const MIGRATIONS = [
  'CREATE TABLE orders (id uuid PRIMARY KEY, sku text NOT NULL, quantity integer NOT NULL)',
];
const OrderId = z.guid();

/** Takes orders. It reaches the other plugins through their commands alone. */
export const ordersPlugin: PluginFactory = definePlugin({
  name: 'orders',
  requires: [postgresPlugin, httpPlugin, 'stock', 'receipts', 'payments', 'shipping'],
  build(app: App) {
    const bus = app.resource(Bus);
    app.resource(Postgres).addMigrations('orders', MIGRATIONS);
    app.resource(Router).route('/orders', orderRoutes(bus));
    bus.externalize(OrderPlaced, { aggregate: ({ sku }) => sku });

    bus.handle(PlaceOrder, { tx: Transaction }, async ({ sku, quantity }, { tx }, { call, raise }) => {
      const id = randomUUID();
      const remaining = await call(ReserveStock, { sku, quantity });
      await tx.query('INSERT INTO orders VALUES ($1, $2, $3)', [id, sku, quantity]);
      raise(OrderPlaced, { id, sku, quantity, remaining });
      await call(AwaitPayment, { id, sku });
      return id;
    });

    bus.handle(GetOrder, { tx: Transaction }, async (id, { tx }, { call }) => {
      if (!OrderId.safeParse(id).success) return undefined;
      const { rows } = await tx.query<Order>('SELECT id, sku, quantity FROM orders WHERE id = $1', [id]);
      return rows[0] && { ...rows[0], receipts: await call(CountReceipts, id) };
    });

    bus.handle(GetProgress, {}, async (id, _, { call }) => {
      if (!(await call(GetOrder, id))) return undefined;
      return { ...(await call(GetPayment, id)), shipments: await call(CountShipments, id) };
    });

    bus.handle(PayOrder, {}, async (id, _, { call }) => {
      const order = await call(GetOrder, id);
      if (order) await call(Pay, order.id);
      return order !== undefined;
    });
  },
});
