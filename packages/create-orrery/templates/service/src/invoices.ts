import { definePlugin, type PluginFactory } from '@orrery/app';
import { Bus, Context } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { type Key, key } from '@orrery/containers';
import type { Invoice } from './contract.js';

/** The invoices of the caller's tenant. */
export interface Invoices {
  add(invoice: Invoice): Promise<void>;
  markPaid(id: string): Promise<Invoice | undefined>;
}
export const Invoices: Key<Invoices> = key('Invoices');

// Each runs once. Only ever append to them.
const MIGRATIONS = [
  `CREATE TABLE invoices (
     id uuid PRIMARY KEY, tenant text NOT NULL, email text NOT NULL, cents integer NOT NULL, paid boolean NOT NULL
   )`,
];

function inPostgres({ tx, context }: { tx: Transaction; context: Context }): Invoices {
  const { tenant } = context.baggage;
  return {
    async add({ id, email, cents, paid }) {
      await tx.query('INSERT INTO invoices VALUES ($1, $2, $3, $4, $5)', [id, tenant, email, cents, paid]);
    },
    async markPaid(id) {
      const text =
        'UPDATE invoices SET paid = true WHERE id = $1 AND tenant = $2 RETURNING id, email, cents, paid';
      return (await tx.query<Invoice>(text, [id, tenant])).rows[0];
    },
  };
}

export const invoicesPlugin: PluginFactory = definePlugin({
  name: 'invoices',
  requires: [postgresPlugin],
  build(app) {
    app.resource(Postgres).addMigrations('invoices', MIGRATIONS);
    app
      .resource(Bus)
      .provide(Invoices, { tx: Transaction, context: Context }, inPostgres, { lifetime: 'handler' });
  },
});
