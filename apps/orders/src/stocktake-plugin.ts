import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus } from '@orrery/bus';
import { Postgres, postgresPlugin, Transaction } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import { CountSold } from './stock/contract.js';

const MIGRATIONS = [
  'CREATE TABLE stocktakes (number bigint GENERATED ALWAYS AS IDENTITY, due timestamptz NOT NULL, sold bigint NOT NULL)',
];
const StocktakeDue = event<{ due: Date }>('StocktakeDue');

/** Notes how much has been sold at each tick of `cron`, once however many processes run. */
export const stocktakePlugin: PluginFactory<{ cron: string }> = definePlugin({
  name: 'stocktake',
  requires: [postgresPlugin, 'stock'],
  build(app: App, { cron }: { cron: string }) {
    app.resource(Postgres).addMigrations('stocktake', MIGRATIONS);
    app
      .resource(Bus)
      .externalize(StocktakeDue, { aggregate: () => 'stocktake' })
      .schedule('stocktake', { cron, timeZone: 'UTC' }, StocktakeDue)
      .onDurable(StocktakeDue, 'take-stock', { tx: Transaction }, async ({ due }, { tx }, { call }) => {
        await tx.query('INSERT INTO stocktakes (due, sold) VALUES ($1, $2)', [due, await call(CountSold)]);
      });
  },
});
