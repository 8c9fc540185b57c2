import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { type App, definePlugin, Logger, loggerPlugin, type PluginFactory } from '@orrery/app';
import { Bus, busPlugin, type CallOptions } from '@orrery/bus';
import { isDiagnostic } from '@orrery/diagnostics';
import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { IssueInvoice, PayInvoice } from './contract.js';

/** The failures that are the client's own. The message of any other stays in the log. */
const STATUS: Record<string, 400 | 409 | undefined> = {
  ORRERY_BUS_INVALID_INPUT: 400,
  ORRERY_BUS_UNSTORABLE: 400,
  ORRERY_BUS_KEY_REUSED: 409,
};

function refuse(message: string): never {
  throw new HTTPException(400, { message });
}

/** Believes the header: a real service takes the tenant from its authentication. */
function optionsOf({ req }: Context): CallOptions {
  const [tenant = '', key] = [req.header('X-Tenant'), req.header('Idempotency-Key')];
  if (!/^[\w-]{1,64}$/.test(tenant)) refuse('X-Tenant must name a tenant.');
  if (key !== undefined && !/^[!-~]{1,128}$/.test(key))
    refuse('Idempotency-Key must be 1 to 128 characters.');
  return { baggage: { tenant }, idempotencyKey: key && `${tenant}:${key}`, timeout: 10_000 };
}

export function createRouter(app: App): Hono {
  const bus = app.resource(Bus);
  return new Hono()
    .use(bodyLimit({ maxSize: 16_384, onError: (c) => c.json({ error: 'The body is too large.' }, 413) }))
    .post('/invoices', async (c) => {
      const input = await c.req.json().catch(() => refuse('The body must be JSON.'));
      return c.json(await bus.call(IssueInvoice, input, optionsOf(c)), 201);
    })
    .post('/invoices/:id/payment', async (c) => {
      const invoice = await bus.call(PayInvoice, c.req.param('id'), optionsOf(c));
      return invoice ? c.json(invoice) : c.notFound();
    })
    .notFound((c) => c.json({ error: 'Not found.' }, 404))
    .onError((error, c) => {
      const status =
        error instanceof HTTPException ? error.status : isDiagnostic(error) && STATUS[error.code ?? ''];
      if (status) return c.json({ error: error.message }, status);
      app.report(error);
      return c.json({ error: 'Something went wrong.' }, 500);
    });
}

export const httpPlugin: PluginFactory<{ port: number; host: string }> = definePlugin({
  name: 'http',
  requires: [busPlugin, loggerPlugin],
  build(app, { port, host }: { port: number; host: string }) {
    const server = createServer(getRequestListener(createRouter(app).fetch));
    // The bus starts before the execute hooks, and closes after the shutdown hooks of plugins that require it.
    app.onExecute(async () => {
      await once(server.listen(port, host), 'listening');
      app.resource(Logger).info(`Listening on http://${host}:${(server.address() as AddressInfo).port}`);
    });
    app.onShutdown(async () => {
      const deadline = setTimeout(() => server.closeAllConnections(), 3000);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(deadline);
    });
  },
});
