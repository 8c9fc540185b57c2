import { isDiagnostic } from '@orrery/diagnostics';
import { onAbort } from '@orrery/diagnostics/checks';
import { closed, noConnection, unavailable } from '../errors.js';
import type { Settings } from '../options.js';
import { Migrations } from '../schema/migrations.js';
import type { Connection, Driver, QueryResult } from './driver.js';
import { openPglite } from './pglite-driver.js';
import { openPool } from './pool-driver.js';

const asUnavailable = (error: unknown): unknown => (isDiagnostic(error) ? error : unavailable(error));

/** Opens and migrates the database on first use, and hands out its connections. */
export class Database {
  readonly settings: Settings;
  /** The schema's name, quoted for SQL. */
  readonly schema: string;
  readonly migrations: Migrations;
  #opening: Promise<Driver> | undefined;
  #driver: Driver | undefined;
  #closed = false;
  /** How many connections were handed out. While it grows, waiting callers are moving up. */
  #served = 0;
  /** Ends each wait for a connection. A pool that has ended leaves its queue unanswered. */
  readonly #waits = new Set<(error: unknown) => void>();

  constructor(settings: Settings) {
    this.settings = settings;
    this.schema = `"${settings.schema}"`;
    this.migrations = new Migrations(settings.schema);
  }

  /** After a failure, the next call tries again. */
  open(): Promise<Driver> {
    if (this.#closed) return Promise.reject(closed());
    this.#opening ??= this.#open().catch((error) => {
      this.#opening = undefined;
      throw error;
    });
    return this.#opening;
  }

  async connect(signal?: AbortSignal): Promise<Connection> {
    return this.#connect(await this.open(), signal);
  }

  /** Runs one statement in a transaction of its own. */
  async query<Row>(text: string, values?: readonly unknown[]): Promise<QueryResult<Row>> {
    const connection = await this.connect();
    return connection.query<Row>(text, values).finally(connection.release);
  }

  /** Runs several statements, which take no values, in one transaction and one round trip. */
  async script<Row>(text: string): Promise<QueryResult<Row>> {
    const connection = await this.connect();
    return connection.script<Row>(text).finally(connection.release);
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    for (const giveUp of this.#waits) giveUp(closed());
    // Closing the driver ends a migration that is waiting for a lock.
    if (this.#driver) await this.#closeDriver();
    await this.#opening?.catch(() => {});
  }

  async #open(): Promise<Driver> {
    const { settings } = this;
    const driver = await (settings.url || settings.pool ? openPool : openPglite)(settings).catch((error) => {
      throw asUnavailable(error);
    });
    this.#driver = driver;
    try {
      await this.migrations.apply(await this.#connect(driver, undefined));
      return driver;
    } catch (error) {
      await this.#closeDriver();
      throw error;
    }
  }

  async #closeDriver(): Promise<void> {
    const driver = this.#driver;
    this.#driver = undefined;
    await driver?.close();
  }

  #connect(driver: Driver, signal: AbortSignal | undefined): Promise<Connection> {
    signal?.throwIfAborted();
    if (this.#closed) throw closed();
    const { connectTimeout } = this.settings;
    return new Promise((resolve, reject) => {
      let served = this.#served;
      const stopWaiting = (): void => {
        this.#waits.delete(giveUp);
        clearInterval(timer);
        stopWatchingSignal?.();
      };
      const giveUp = (error: unknown): void => {
        stopWaiting();
        reject(error);
      };
      const timer = setInterval(() => {
        if (served === this.#served) giveUp(noConnection(connectTimeout));
        served = this.#served;
      }, connectTimeout);
      const stopWatchingSignal = signal && onAbort(signal, () => giveUp(signal.reason));
      this.#waits.add(giveUp);
      driver.connect().then(
        (connection) => {
          this.#served++;
          if (!this.#waits.has(giveUp)) return connection.release();
          stopWaiting();
          resolve(connection);
        },
        (error) => giveUp(asUnavailable(error)),
      );
    });
  }
}
