// Clients of the `pg` package that can neither crash the process nor keep it alive.
import type { Client, ClientConfig, Pool } from 'pg';

/** How long a server gets to answer a goodbye. */
const GOODBYE_TIMEOUT = 1000;
/** How long a connection is quiet before TCP asks whether the server's machine is still there. */
const KEEP_ALIVE_DELAY = 10_000;

/** An `error` event with no listener ends the process. The next statement fails anyway. */
export function ignore(): void {}

/** Closes a client's socket at once. Whatever waits on it fails. */
export function destroy(client: Client, reason?: Error): void {
  client.connection?.stream.destroy(reason);
}

/** `end` waits for the server to close its side, which a silent one never does. */
export function destroySoon(client: Client): void {
  const timer = setTimeout(destroy, GOODBYE_TIMEOUT, client).unref();
  client.once('end', () => clearTimeout(timer));
}

/** A pool on a URL, and a way to end it that waits for no server. */
export async function createPool(
  url: string,
  size: number,
  connectTimeout: number,
): Promise<{ pool: Pool; end(): Promise<void> }> {
  const { default: pg } = await import('pg');
  const opening = new Set<Client>();

  class GuardedClient extends pg.Client {
    constructor(config?: ClientConfig) {
      // As an option of the pool, this timeout would also end waits in a queue that is moving.
      super({ connectionTimeoutMillis: connectTimeout, ...config });
      opening.add(this);
      for (const event of ['connect', 'end'] as const) this.once(event, () => opening.delete(this));
    }

    override end(...callback: []): Promise<void> {
      destroySoon(this);
      return super.end(...callback);
    }
  }

  // The constructor reads the URL's certificate files, and the pool calls it where a throw ends the process.
  function createClient(config?: ClientConfig): object {
    try {
      return new GuardedClient(config);
    } catch (error) {
      const connect = (done?: (error: unknown) => void): unknown =>
        done ? process.nextTick(done, error) : Promise.reject(error);
      return Object.assign(new pg.Client({ ssl: false }), { connect });
    }
  }

  const pool = new pg.Pool({
    connectionString: url,
    max: size,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_DELAY,
    Client: createClient as unknown as typeof Client,
  });
  return {
    pool,
    end() {
      const ended = pool.end();
      for (const client of opening) destroy(client);
      return ended;
    },
  };
}
