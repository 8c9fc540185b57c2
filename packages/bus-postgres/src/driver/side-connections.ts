import { setTimeout as delay } from 'node:timers/promises';
import { onAbort } from '@orrery/diagnostics/checks';
import type { Client, Pool } from 'pg';
import { destroy, destroySoon, ignore } from './clients.js';

/** The most that a side connection may take to open or to answer. */
const MAX_TIMEOUT = 5000;

/** A process that waits for its client, or for a standby that is gone, gets no further by itself. */
const IS_WORKING = `
  SELECT FROM pg_stat_activity WHERE pid = $1 AND pid <> pg_backend_pid()
    AND coalesce(state, '') NOT LIKE 'idle%' AND coalesce(wait_event, '') NOT IN ('ClientRead', 'ClientWrite', 'SyncRep')`;

/** What is done on connections outside the pool, which may be exhausted. All of it is best effort. */
export class SideConnections {
  readonly #pool: Pool;
  readonly #deadline: number;
  readonly #open = new Set<Client>();
  #closed = false;

  constructor(pool: Pool, deadline: number) {
    this.#pool = pool;
    this.#deadline = deadline;
  }

  /** Cancels the running statement of a server process. */
  async cancel(pid: number): Promise<void> {
    await this.#use((client) => client.query('SELECT pg_cancel_backend($1)', [pid]));
  }

  /** Whether a server process is working on a statement. Undefined if the server could not be asked. */
  isWorking(pid: number): Promise<boolean | undefined> {
    return this.#use(async (client) => (await client.query(IS_WORKING, [pid])).rowCount === 1);
  }

  /** Hears each notification until the signal aborts, or the connection breaks or falls silent. */
  async listen(channel: string, hear: (payload: string) => void, signal: AbortSignal): Promise<void> {
    await this.#use(async (client) => {
      const over = new AbortController();
      const stopWatchingSignal = onAbort(signal, () => over.abort());
      client.once('end', () => over.abort()).on('notification', ({ payload = '' }) => hear(payload));
      try {
        await client.query(`LISTEN "${channel}"`);
        // Notifications are never replayed, so look for what came before this point.
        hear('');
        for (;;) {
          await delay(this.#deadline, undefined, { signal: over.signal, ref: false });
          await client.query(`LISTEN "${channel}"`);
        }
      } finally {
        stopWatchingSignal();
      }
    });
  }

  close(): void {
    this.#closed = true;
    for (const client of this.#open) destroy(client);
  }

  async #use<T>(use: (client: Client) => Promise<T>): Promise<T | undefined> {
    if (this.#closed) return undefined;
    const { Client: Class, options } = this.#pool as Pool & { Client: typeof Client };
    const timeout = Math.min(this.#deadline, MAX_TIMEOUT);
    let client: Client | undefined;
    try {
      // The pool hides the password from a spread.
      const config = { ...options, password: options.password };
      client = new Class({ ...config, connectionTimeoutMillis: timeout, query_timeout: timeout });
      this.#open.add(client);
      await client.on('error', ignore).connect();
      return await use(client);
    } catch {
      return undefined;
    } finally {
      if (client) {
        this.#open.delete(client);
        destroySoon(client);
        client.end().catch(ignore);
      }
    }
  }
}
