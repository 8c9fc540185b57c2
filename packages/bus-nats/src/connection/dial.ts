import { AsyncLocalStorage } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import { connect, type NatsConnection, type NodeConnectionOptions } from '@nats-io/transport-node';
import type { Diagnostic } from '@orrery/diagnostics';
import { onAbort } from '@orrery/diagnostics/checks';
import { classify } from './classify.js';
import { checkIdentityOf, explainReset, loadTls } from './tls.js';

/** A server that has gone silent is noticed after three pings. */
const DEFAULTS = { timeout: 5000, pingInterval: 5000, noAsyncTraces: true };
const NEW_SOCKETS = 'net.client.socket';

/**
 * Connects to the first of the servers that will have it. They are tried here, since the client keeps only
 * the last failure, and one server that is down would hide that the others refuse.
 */
export async function dial(options: NodeConnectionOptions, signal: AbortSignal): Promise<NatsConnection> {
  const loaded = options.tls && (await loadTls(options.tls));
  const untried = [options.servers ?? []].flat();
  const failures: Diagnostic[] = [];
  while (untried.length > 0) {
    const index = options.noRandomize ? 0 : Math.floor(Math.random() * untried.length);
    const [server] = untried.splice(index, 1) as [string];
    const tls = loaded && checkIdentityOf(server, loaded);
    signal.throwIfAborted();
    try {
      return await connectOrCleanUp(
        { ...DEFAULTS, ...options, servers: server, reconnect: false, tls },
        signal,
      );
    } catch (error) {
      failures.push(classify(tls ? await explainReset(error, server, tls) : error));
    }
  }
  throw failures.find(({ severity }) => severity === 'error') ?? failures[0];
}

/**
 * When a server accepts a connection and then says nothing, the client gives up but leaves the socket open, which
 * keeps the process alive. It offers no way to that socket, so Node is asked for those made during the call.
 */
async function connectOrCleanUp(
  options: NodeConnectionOptions,
  signal: AbortSignal,
): Promise<NatsConnection> {
  const abandoned = new AbortController();
  const thisCall = new AsyncLocalStorage<true>();
  const note = (message: unknown): void => {
    const { socket } = message as { socket: Socket };
    if (thisCall.getStore()) onAbort(abandoned.signal, () => socket.destroy());
  };
  // A socket that begins with TLS is not announced, but takes a signal.
  const tls = options.tls?.handshakeFirst ? { ...options.tls, signal: abandoned.signal } : options.tls;
  const stopWatchingSignal = onAbort(signal, () => abandoned.abort());
  subscribe(NEW_SOCKETS, note);
  try {
    return await thisCall.run(true, () => connect({ ...options, tls }));
  } catch (error) {
    abandoned.abort();
    throw error;
  } finally {
    unsubscribe(NEW_SOCKETS, note);
    thisCall.disable();
    stopWatchingSignal();
  }
}
