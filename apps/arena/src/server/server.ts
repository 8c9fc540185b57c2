import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { App, type Runner, runLoop } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin } from '@orrery/ecs';
import { WebSocketServer } from 'ws';
import { simulationPlugin } from '../simulation/plugin.js';
import { admit, Close, dismiss } from './connection.js';
import { hostPlugin } from './host.js';
import { type AllowedHosts, isOwnPage } from './origin.js';
import { Room } from './room.js';

/** The longest message that a page sends has under 300. */
const MAX_MESSAGE_BYTES = 512;

export interface ArenaOptions {
  readonly seed?: number;
  readonly allowedHosts?: AllowedHosts;
  /** What drives the frames. By default, the clock. */
  readonly runner?: Runner;
}

export interface Arena {
  readonly app: App;
  /** Takes the arguments of an HTTP server's `upgrade` event. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  close(): Promise<void>;
}

/** Starts the game's server. It has no port of its own, so it is reachable just where its pages are. */
export function startArena({
  seed = Date.now(),
  allowedHosts = [],
  runner = runLoop({ keepGoing: true }),
}: ArenaOptions = {}): Arena {
  const app = new App().addPlugins(ecsPlugin(), computePlugin({ threads: 1 }));
  app.addPlugins(simulationPlugin({ seed }), hostPlugin());
  const running = app.run(runner).catch(console.error);

  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_MESSAGE_BYTES,
    // One message in each turn of the event loop, so that a flood does not hold up the steps.
    allowSynchronousEvents: false,
    verifyClient: ({ req }, answer) => answer(isOwnPage(req.headers, allowedHosts), 403),
  });
  return {
    app,
    upgrade: (request, socket, head) =>
      sockets.handleUpgrade(request, socket, head, (client) => admit(client, app.resource(Room))),
    async close() {
      for (const client of sockets.clients) dismiss(client, Close.goingAway, 'The server has stopped.');
      await new Promise((resolve) => sockets.close(resolve));
      app.exit();
      await running;
    },
  };
}
