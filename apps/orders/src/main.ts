import { App } from '@orrery/app';
import { runMain } from '@orrery/app/node';
import { busPlugin } from '@orrery/bus';
import { postgresPlugin } from '@orrery/bus-postgres';
import { render } from '@orrery/diagnostics/render';
import { healthPlugin } from './health-plugin.js';
import { httpPlugin } from './http/plugin.js';
import { ordersPlugin } from './orders/plugin.js';
import { receiptsPlugin } from './receipts/plugin.js';
import { readSettings, type Settings } from './settings.js';
import { stockPlugin } from './stock/plugin.js';

/** How many milliseconds the messages of a dead process wait for another. A receipt takes far less. */
const TAKEOVER = 3000;

async function createApp({ port, dataDir, databaseUrl, natsUrl }: Settings): Promise<App> {
  const app = new App().addPlugins(
    busPlugin(),
    postgresPlugin({ url: databaseUrl, dataDir, relay: { lease: TAKEOVER } }),
    httpPlugin({ port }),
    healthPlugin(),
    stockPlugin(),
    ordersPlugin(),
    receiptsPlugin(),
  );
  if (natsUrl) {
    const { natsPlugin } = await import('@orrery/bus-nats');
    app.addPlugins(natsPlugin({ url: natsUrl, consumer: { name: 'receipts', ackWait: TAKEOVER } }));
  }
  // A service outlives its errors, so it prints them and forgets them.
  return app.onError((error) => {
    console.error(render(error));
    app.takeErrors();
  });
}

try {
  await runMain(await createApp(readSettings(process.env)));
} catch (error) {
  console.error(render(error));
  process.exitCode = 2;
}
