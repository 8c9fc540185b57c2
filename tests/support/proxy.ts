import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** One connection through a proxy. */
export interface ProxiedConnection {
  readonly client: Socket;
  readonly server: Socket;
  /** Holds back all that either end sends, its close included, until the proxy resumes. */
  silence(): void;
  /** Closes both ends. */
  cut(): void;
}

/** Sees bytes on their way, and returns those to pass on, if any. */
export type Interceptor = (data: Buffer, connection: ProxiedConnection) => Buffer | undefined;

/** A TCP proxy on loopback, which fails as a network does. */
export interface TcpProxy {
  /** The server's URL, with the proxy's port. */
  readonly url: string;
  /** The connections that have an open end. */
  readonly connections: ReadonlySet<ProxiedConnection>;
  /** Set these to change or watch the traffic. */
  toServer?: Interceptor | undefined;
  toClient?: Interceptor | undefined;
  /** Silences the open connections. New ones work, unless told to be silent too. */
  silence(options?: { newOnes?: boolean }): void;
  /** Closes the open connections. New ones work, unless told to be closed too. */
  cut(options?: { newOnes?: boolean }): void;
  /** Delivers what silent connections held back, and lets all connections work again. */
  resume(): void;
  stop(): Promise<void>;
}

/** Starts a proxy for a server that the test has started, given by its URL. */
export async function startProxy(serverUrl: string): Promise<TcpProxy> {
  const target = new URL(serverUrl);
  const connections = new Set<ProxiedConnection>();
  const heldBack = new Map<ProxiedConnection, (() => void)[]>();
  let newConnections: 'work' | 'silence' | 'cut' = 'work';

  function accept(client: Socket): void {
    const server = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    const connection: ProxiedConnection = {
      client,
      server,
      silence: () => void heldBack.set(connection, heldBack.get(connection) ?? []),
      cut() {
        heldBack.delete(connection);
        client.destroy();
        server.destroy();
      },
    };
    const pass = (step: () => void): unknown => heldBack.get(connection)?.push(step) ?? step();
    const forward = (from: Socket, to: Socket, direction: 'toServer' | 'toClient'): void => {
      from.on('error', () => {});
      from.on('data', (data: Buffer) => {
        const intercept = proxy[direction];
        const passed = intercept ? intercept(data, connection) : data;
        if (passed) pass(() => to.write(passed));
      });
      from.on('close', () => {
        pass(() => to.destroySoon());
        if (to.destroyed) connections.delete(connection);
      });
    };
    connections.add(connection);
    forward(client, server, 'toServer');
    forward(server, client, 'toClient');
    if (newConnections !== 'work') connection[newConnections]();
  }

  function fail(how: 'silence' | 'cut', newOnes = false): void {
    if (newOnes) newConnections = how;
    for (const connection of connections) connection[how]();
  }

  const listener = createServer({ noDelay: true }, accept).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const host = `127.0.0.1:${(listener.address() as AddressInfo).port}`;
  const proxy: TcpProxy = {
    url: Object.assign(new URL(target), { host }).href,
    connections,
    silence: (options) => fail('silence', options?.newOnes),
    cut: (options) => fail('cut', options?.newOnes),
    resume() {
      newConnections = 'work';
      const steps = [...heldBack.values()].flat();
      heldBack.clear();
      for (const step of steps) step();
    },
    async stop() {
      fail('cut', true);
      await new Promise((resolve) => listener.close(resolve));
    },
  };
  return proxy;
}
