import type { Socket } from 'node:net';
import type { Client, PoolClient, QueryConfig } from 'pg';
import { closed, unavailable } from '../errors.js';
import { destroy, ignore } from './clients.js';
import type { Connection, Patience, QueryResult, StatementOptions } from './driver.js';
import type { SideConnections } from './side-connections.js';
import { isFatal, isReadOnly } from './sql-state.js';
import { Watchdog, type Watched } from './watchdog.js';

/** What a connection needs of the driver that lends it. */
export interface Lender {
  readonly side: SideConnections;
  readonly deadline: number;
  /** Whether the process id that a connection is told at its start is the server's, and not a pooler's invention. */
  isDirect: boolean;
  takeBack(connection: Connection): void;
}

type PooledClient = Client & PoolClient & { readonly processID?: number };

/** With the option `query_timeout`, `pg` stops waiting but leaves the statement running. */
const isAbandoned = (error: unknown): boolean => (error as Error)?.message === 'Query read timeout';

/** One client of a pool, from its checkout to its release. */
export class PooledConnection implements Connection, Watched {
  readonly isOld: boolean;
  pid: number | undefined;
  readonly #client: PooledClient;
  readonly #lender: Lender;
  #lost: { error: unknown } | undefined;
  /** A session stays read-only after its database has become writable, or after a failover. */
  #readOnly = false;
  #released = false;
  /** Set while a statement runs. */
  #watchdog: Watchdog | undefined;
  #heartbeats: NodeJS.Timeout | undefined;
  #heartbeat: Promise<unknown> | undefined;
  #lastUse = 0;

  /** Must be called in the pool's callback: the error that ends a client may come in the same read that opened it. */
  constructor(client: PoolClient, lender: Lender, isOld: boolean) {
    this.#client = client.on('error', this.#onError) as PooledClient;
    this.#lender = lender;
    this.isOld = isOld;
  }

  get socket(): Socket | undefined {
    return this.#client.connection?.stream as Socket | undefined;
  }

  query<Row>(
    text: string,
    values?: readonly unknown[],
    options?: StatementOptions,
  ): Promise<QueryResult<Row>> {
    // The extended protocol refuses a second statement, as PGlite does.
    const query = { text, values, queryMode: 'extended', ...options?.format } as QueryConfig;
    return this.#run(query, options?.patience, options?.format !== undefined);
  }

  script<Row>(text: string, patience?: Patience): Promise<QueryResult<Row>> {
    return this.#run(text, patience, false);
  }

  async cancel(): Promise<void> {
    this.#watchdog?.losePatience();
    if (this.pid !== undefined) await this.#lender.side.cancel(this.pid);
  }

  sendHeartbeats(interval: number, limit: number): void {
    clearInterval(this.#heartbeats);
    this.#heartbeats = setInterval(() => {
      if (this.#watchdog || this.#lost || performance.now() - this.#lastUse > limit) return;
      // An empty statement is allowed even in a transaction that has failed.
      this.#heartbeat = this.#send('-- heartbeat', this.#lender.deadline)
        .catch(ignore)
        .then(() => {
          this.#heartbeat = undefined;
        });
    }, interval).unref();
  }

  release(broken = false): void {
    if (this.#released) return;
    this.#released = true;
    clearInterval(this.#heartbeats);
    if (this.pid !== undefined) this.#lender.isDirect = this.pid === this.#client.processID;
    const unusable = broken || this.#lost !== undefined || this.#watchdog !== undefined;
    if (!unusable && !this.#readOnly) this.#client.off('error', this.#onError);
    this.#client.release(unusable || this.#readOnly);
    if (unusable) destroy(this.#client);
    this.#lender.takeBack(this);
  }

  async isWorking(): Promise<boolean | undefined> {
    const pid = this.pid ?? (this.#lender.isDirect ? this.#client.processID : undefined);
    return pid === undefined ? undefined : this.#lender.side.isWorking(pid);
  }

  giveUp(waited: number): void {
    const error = new Error(`The database did not answer for ${waited} ms.`);
    this.#onError(error);
    destroy(this.#client, error);
  }

  readonly #onError = (error: unknown): void => {
    this.#lost ??= { error };
  };

  async #run<Row>(
    query: string | QueryConfig,
    patience: Patience | undefined,
    whole: boolean,
  ): Promise<QueryResult<Row>> {
    if (this.#heartbeat) await this.#heartbeat;
    try {
      const result = await this.#send<Row>(query, patience ?? 'while confirmed');
      return whole
        ? result
        : { rows: result.rows, rowCount: result.rowCount ?? 0, command: result.command ?? '' };
    } finally {
      this.#lastUse = performance.now();
    }
  }

  async #send<Row>(query: string | QueryConfig, patience: Patience): Promise<QueryResult<Row>> {
    if (this.#released) throw closed();
    if (this.#lost) throw unavailable(this.#lost.error);
    const watchdog = new Watchdog(this, patience, this.#lender.deadline);
    this.#watchdog = watchdog;
    try {
      return [await this.#client.query(query)].flat().at(-1) as QueryResult<Row>;
    } catch (error) {
      throw this.#explain(error);
    } finally {
      watchdog.stop();
      this.#watchdog = undefined;
    }
  }

  #explain(error: unknown): unknown {
    // Closing the driver takes connections away in mid-statement.
    if (this.#released) return closed();
    this.#readOnly ||= isReadOnly(error);
    if (isFatal(error) || isAbandoned(error)) this.#lost = { error };
    return this.#lost ? unavailable(this.#lost.error) : error;
  }
}
