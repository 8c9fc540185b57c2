import { App } from '@orrery/app';
import { runService } from '@orrery/app/node';
import { busPlugin } from '@orrery/bus';
import { postgresPlugin } from '@orrery/bus-postgres';
import { render } from '@orrery/diagnostics/render';
import { healthPlugin } from './health-plugin.js';
import { httpPlugin } from './http/plugin.js';
import { ordersPlugin } from './orders/plugin.js';
import { paymentsPlugin } from './payments/plugin.js';
import { receiptsPlugin } from './receipts/plugin.js';
import { readSettings, type Settings } from './settings.js';
import { shippingPlugin } from './shipping/plugin.js';
import { stockPlugin } from './stock/plugin.js';
import { stocktakePlugin } from './stocktake-plugin.js';

async function createApp(settings: Settings): Promise<App> {
  const { port, dataDir, databaseUrl, natsUrl, reminderDelay, stocktakeCron, takeover } = settings;
  // It also limits how long a silent connection, or a frozen process with a row lock, can hold up an order.
  const connectTimeout = databaseUrl ? 5 * takeover : undefined;
  const app = new App().addPlugins(
    busPlugin(),
    postgresPlugin({ url: databaseUrl, dataDir, connectTimeout, relay: { lease: takeover } }),
    httpPlugin({ port }),
    healthPlugin(),
    stockPlugin(),
    ordersPlugin(),
    receiptsPlugin(),
    paymentsPlugin({ reminderDelay }),
    shippingPlugin(),
    stocktakePlugin({ cron: stocktakeCron }),
  );
  if (natsUrl) {
    const { natsPlugin } = await import('@orrery/bus-nats');
    app.addPlugins(natsPlugin({ url: natsUrl, consumer: { name: 'receipts', ackWait: takeover } }));
  }
  // A service outlives its errors, so it prints them and forgets them.
  return app.onError((error) => {
    console.error(render(error));
    app.takeErrors();
  });
}

try {
  await runService(await createApp(readSettings(process.env)));
} catch (error) {
  console.error(render(error));
  process.exitCode = 2;
}
