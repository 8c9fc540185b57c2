import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { busPlugin } from '@orrery/bus';
import { type Key, key } from '@orrery/containers';
import { Hono } from 'hono';
import { cannotListen } from '../errors.js';
import { answerTo } from './failures.js';

/** Where plugins add their routes. */
export const Router: Key<Hono> = key('Router');

const HOST = '127.0.0.1';
/** How many milliseconds requests under way get at shutdown. */
const DRAIN_TIMEOUT = 3000;

/** Serves the routes of `Router` on loopback. It requires the bus so that it shuts down before the bus does. */
export const httpPlugin: PluginFactory<{ port: number }> = definePlugin({
  name: 'http',
  requires: [busPlugin],
  build(app: App, { port }: { port: number }) {
    const router = createRouter(app);
    // Hono's clean-up would cut off a client that is still sending, before it has read its answer.
    const server = createServer(getRequestListener(router.fetch, { autoCleanupIncoming: false }));
    app
      .insertResource(Router, router)
      .onExecute(async () => {
        await once(server.listen(port, HOST), 'listening').catch((error) => {
          throw cannotListen(port, error);
        });
        console.log(`Listening on http://${HOST}:${(server.address() as AddressInfo).port}`);
      })
      .onShutdown(() => drain(server));
  },
});

function createRouter(app: App): Hono {
  return new Hono()
    .use(async (c, next) => {
      await next();
      if (app.signal.aborted) c.header('Connection', 'close');
    })
    .notFound((c) => c.json({ error: 'Not found.' }, 404))
    .onError((error, c) => {
      const { status, message } = answerTo(error);
      if (status >= 500) app.report(error);
      return c.json({ error: message }, status);
    });
}

async function drain(server: Server): Promise<void> {
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_TIMEOUT);
  await new Promise((resolve) => server.close(resolve));
  clearTimeout(deadline);
}
