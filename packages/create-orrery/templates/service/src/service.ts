import { App, Logger, loggerPlugin } from '@orrery/app';
import { busPlugin } from '@orrery/bus';
import { postgresPlugin } from '@orrery/bus-postgres';
import { billingPlugin, SendMail } from './billing.js';
import { httpPlugin } from './http.js';
import { invoicesPlugin } from './invoices.js';

export function createService(env: Record<string, string | undefined>): App {
  const app = new App().addPlugins(
    loggerPlugin(),
    busPlugin(),
    postgresPlugin({ url: env.DATABASE_URL }),
    invoicesPlugin(),
    billingPlugin(),
    httpPlugin({ port: Number(env.PORT ?? 3000), host: env.HOST ?? '127.0.0.1' }),
  );
  const log = app.resource(Logger);
  return app
    .insertResource(SendMail, (mail) => log.info(mail, 'A mail would be sent.'))
    .onError((error) => log.error({ err: error }, 'Something failed.'));
}
