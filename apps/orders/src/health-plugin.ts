import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Postgres, postgresPlugin } from '@orrery/bus-postgres';
import { httpPlugin, Router } from './http/plugin.js';

/** Serves `GET /health`. Only the database counts: while NATS is down, orders wait in the outbox. */
export const healthPlugin: PluginFactory = definePlugin({
  name: 'health',
  requires: [httpPlugin, postgresPlugin],
  build(app: App) {
    app.resource(Router).get('/health', async (c) => {
      await app.resource(Postgres).query('SELECT');
      return c.json({ status: 'ok' });
    });
  },
});
