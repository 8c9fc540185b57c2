import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { AwaitPayment, GetPayment, Pay, PaymentOverdue } from './contract.js';

const MIGRATIONS = [
  `CREATE TABLE payments (
     order_id uuid PRIMARY KEY,
     asked_at timestamptz NOT NULL DEFAULT now(),
     paid boolean NOT NULL DEFAULT false
   );
   CREATE TABLE reminders (
     number bigint GENERATED ALWAYS AS IDENTITY,
     order_id uuid NOT NULL,
     sent_at timestamptz NOT NULL DEFAULT now()
   );
   CREATE INDEX reminders_order ON reminders (order_id)`,
];

/** Takes payments, and writes one reminder for an order that is still unpaid after `reminderDelay` milliseconds. */
export const paymentsPlugin: PluginFactory<{ reminderDelay: number }> = definePlugin({
  name: 'payments',
  requires: [postgresPlugin],
  build(app: App, { reminderDelay }: { reminderDelay: number }) {
    app.resource(Postgres).addMigrations('payments', MIGRATIONS);
    const bus = app.resource(Bus).externalize(PaymentOverdue, { aggregate: ({ sku }) => sku });

    bus.handle(AwaitPayment, { tx: Transaction }, async (order, { tx }, { raise }) => {
      await tx.query('INSERT INTO payments (order_id) VALUES ($1)', [order.id]);
      raise(PaymentOverdue, order, { delay: reminderDelay, key: reminderKey(order.id) });
    });

    bus.handle(Pay, { tx: Transaction }, async (id, { tx }, { cancel }) => {
      await tx.query(
        'INSERT INTO payments (order_id, paid) VALUES ($1, true) ON CONFLICT (order_id) DO UPDATE SET paid = true',
        [id],
      );
      cancel(reminderKey(id));
    });

    bus.onDurable(PaymentOverdue, 'write-reminder', { tx: Transaction }, ({ id }, { tx }) =>
      tx.query('INSERT INTO reminders (order_id) VALUES ($1)', [id]),
    );

    bus.handle(GetPayment, { tx: Transaction }, async (id, { tx }) => {
      const paid = await tx.query('SELECT FROM payments WHERE order_id = $1 AND paid', [id]);
      const reminders = await tx.query('SELECT FROM reminders WHERE order_id = $1', [id]);
      return { paid: paid.rowCount > 0, reminders: reminders.rowCount };
    });
  },
});

function reminderKey(orderId: string): string {
  return `reminder ${orderId}`;
}
