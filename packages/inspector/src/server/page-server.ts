import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { App } from '@orrery/app';
import { onRejection } from '@orrery/diagnostics/checks';
import { appEnded, cannotListen } from '../errors.js';
import type { Inspector, InspectorOptions } from '../inspector.js';
import type { Probe } from '../probe/probe.js';
import { Guard } from './guard.js';
import { Routes } from './routes.js';

/** The inspector in Node: a page on loopback. Neither its server nor its sockets keep the process alive. */
export class PageServer implements Inspector {
  readonly #app: App;
  readonly #options: InspectorOptions;
  readonly #attach: () => Probe;
  readonly #ended: AbortSignal;
  #listening: { readonly url: string; stop(): Promise<unknown> } | undefined;
  /** Opening and closing take turns. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(app: App, options: InspectorOptions, attach: () => Probe, ended: AbortSignal) {
    this.#ended = ended;
    this.#app = app;
    this.#options = options;
    this.#attach = attach;
  }

  get isOpen(): boolean {
    return this.#listening !== undefined;
  }

  get url(): string | undefined {
    return this.#listening?.url;
  }

  async open(): Promise<void> {
    if (this.#ended.aborted) throw appEnded();
    await this.#inTurn(() => this.#listen());
  }

  close(): Promise<void> {
    return this.#inTurn(async () => {
      const listening = this.#listening;
      this.#listening = undefined;
      await listening?.stop();
    });
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  async #listen(): Promise<void> {
    if (this.#listening) return;
    const { port: wanted = 0, onListen = announce } = this.#options;
    const server = createServer().listen(wanted, '127.0.0.1');
    await once(server, 'listening').catch((cause) => {
      throw cannotListen(wanted, cause);
    });
    const { port } = server.address() as AddressInfo;
    const guard = new Guard(port);
    const routes = new Routes(guard, this.#attach);
    server
      .unref()
      .on('connection', (socket) => socket.unref())
      .on('error', (error) => this.#app.report(error))
      // Only a request that its sender broke off fails.
      .on('request', (request, response) => routes.handle(request, response).catch(() => response.destroy()));
    this.#listening = {
      url: `http://127.0.0.1:${port}/?token=${guard.token}`,
      stop() {
        routes.detach();
        server.close().closeAllConnections();
        return once(server, 'close');
      },
    };
    // Not awaited: it may wait for `close`, whose turn comes after this one.
    onRejection(onListen(this.#listening.url), (error) => this.#app.report(error));
  }
}

function announce(url: string): void {
  process.stderr.write(`Inspector: ${url}\n`);
}
