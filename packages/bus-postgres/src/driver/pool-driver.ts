import { onAbort } from '@orrery/diagnostics/checks';
import type { Client, ClientConfig, Pool, QueryConfig } from 'pg';
import { closed, unavailable } from '../errors.js';
import type { Settings } from '../options.js';
import type { Connection, Driver, QueryResult } from './driver.js';
import { isFatal } from './sql-state.js';

/** The most that a connection outside the pool may take to open or to answer. */
const EXTRA_CONNECTION_TIMEOUT = 2000;

// An `error` event with no listener ends the process. The next statement fails anyway.
function ignore(): void {}

class PoolDriver implements Driver {
  readonly size: number;
  readonly #pool: Pool;
  readonly #owned: boolean;
  readonly #lent = new Set<Connection>();

  constructor(pool: Pool, owned: boolean) {
    this.size = pool.options.max;
    this.#pool = pool.on('error', ignore);
    this.#owned = owned;
  }

  async connect(): Promise<Connection> {
    let lost = false;
    const onError = (): void => {
      lost = true;
    };
    const client = (await this.#pool.connect()).on('error', onError);
    const run = async <Row>(query: string | QueryConfig): Promise<QueryResult<Row>> => {
      try {
        const { rows, rowCount, command } = [await client.query(query)].flat().at(-1)!;
        return { rows, rowCount: rowCount ?? 0, command: command ?? '' };
      } catch (error) {
        // Closing the driver takes connections away in mid-statement.
        if (!this.#lent.has(connection)) throw closed();
        lost ||= isFatal(error);
        throw lost ? unavailable(error) : error;
      }
    };
    const connection: Connection = {
      // The extended protocol refuses a second statement, as PGlite does.
      query: (text, values) => run({ text, values, queryMode: 'extended' } as QueryConfig),
      script: run,
      release: (broken) => {
        if (!this.#lent.delete(connection)) return;
        if (!broken && !lost) client.off('error', onError);
        client.release(broken || lost);
      },
    };
    this.#lent.add(connection);
    return connection;
  }

  async cancel(pid: number): Promise<void> {
    await this.#withExtraConnection((client) => client.query('SELECT pg_cancel_backend($1)', [pid]));
  }

  async listen(channel: string, wake: () => void, signal: AbortSignal): Promise<void> {
    await this.#withExtraConnection(async (client) => {
      await client.on('notification', wake).query(`LISTEN "${channel}"`);
      // Notifications are never replayed, so look for what came before this point.
      wake();
      await new Promise<void>((resolve) => {
        const stopWatchingSignal = onAbort(signal, resolve);
        client.once('end', () => resolve(stopWatchingSignal()));
      });
    });
  }

  async close(): Promise<void> {
    for (const connection of this.#lent) connection.release(true);
    if (!this.#owned) this.#pool.off('error', ignore);
    else await this.#pool.end();
  }

  /** Uses a connection outside the pool, which may be exhausted. Both uses are best effort. */
  async #withExtraConnection(use: (client: Client) => Promise<unknown>): Promise<void> {
    const { Client: Class, options } = this.#pool as Pool & { Client: typeof Client };
    // The pool hides the password from a spread.
    const config = { ...options, password: options.password };
    const client = new Class({
      ...config,
      connectionTimeoutMillis: EXTRA_CONNECTION_TIMEOUT,
      query_timeout: EXTRA_CONNECTION_TIMEOUT,
    });
    await client
      .on('error', ignore)
      .connect()
      .then(() => use(client))
      .catch(ignore);
    client.end().catch(ignore);
  }
}

/** A driver for the given pool, or for a new one on the given URL. */
export async function openPool({ pool, url, connections, connectTimeout }: Settings): Promise<Driver> {
  if (pool) return new PoolDriver(pool as Pool, false);
  const { default: pg } = await import('pg');
  // As an option of the pool, this timeout would also end waits in a queue that is moving.
  class TimedClient extends pg.Client {
    constructor(config?: ClientConfig) {
      super({ connectionTimeoutMillis: connectTimeout, ...config });
    }
  }
  return new PoolDriver(
    new pg.Pool({ connectionString: url, max: connections, keepAlive: true, Client: TimedClient }),
    true,
  );
}
