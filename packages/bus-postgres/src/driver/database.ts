import { isDiagnostic } from '@orrery/diagnostics';
import { onAbort } from '@orrery/diagnostics/checks';
import { closed, noConnection, unavailable } from '../errors.js';
import type { Settings } from '../options.js';
import { Migrations } from '../schema/migrations.js';
import type { Connection, Driver, QueryResult } from './driver.js';
import { ownScript, type Planner } from './own-script.js';
import { openPglite } from './pglite-driver.js';
import { openPool } from './pool-driver.js';
import { toAscii } from './sql-text.js';

/** How long after the server should have ended a statement its connection is taken for silent. */
const ANSWER_GRACE = 1000;

/** How to run statements of the bus's own. */
export interface RunOptions {
  /** In milliseconds. By default, the general one. */
  readonly deadline?: number;
  readonly planner?: Planner;
  /** One that the caller holds, and will release. */
  readonly connection?: Connection | undefined;
}

const asUnavailable = (error: unknown): unknown => (isDiagnostic(error) ? error : unavailable(error));

/** Opens and migrates the database on first use, and hands out its connections. */
export class Database {
  readonly settings: Settings;
  /** The schema's name, quoted for SQL. */
  readonly schema: string;
  readonly migrations: Migrations;
  /** False for PGlite, which has no other sessions and no timers. */
  readonly isServer: boolean;
  #isUnicode = true;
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
    this.isServer = Boolean(settings.url || settings.pool);
    this.migrations = new Migrations(settings.schema, this.isServer ? settings.deadlines.call : undefined);
  }

  /** How many connections can be in use at once. */
  get size(): number {
    return this.#driver?.size ?? (this.isServer ? this.settings.connections : 1);
  }

  /** Whether anybody is waiting for a connection. */
  get hasWaiters(): boolean {
    return this.#waits.size > 0;
  }

  /** JSON or prose in a form that the open database's encoding can hold. JSON keeps its meaning. */
  storable(text: string): string {
    return this.#isUnicode ? text : toAscii(text);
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

  /** Runs statements of the bus's own in one transaction and one round trip, and gives the result of the last. */
  async run<Row>(text: string, options: RunOptions = {}): Promise<QueryResult<Row>> {
    const { deadline = this.settings.deadlines.statement, planner } = options;
    const connection = options.connection ?? (await this.connect());
    try {
      const script = ownScript(text, this.isServer ? deadline : undefined, planner);
      return await connection.script<Row>(script, deadline + ANSWER_GRACE);
    } finally {
      if (!options.connection) connection.release();
    }
  }

  /** The same for a job that runs all the time on tables that may be huge. */
  runForRelay<Row>(text: string, options?: RunOptions): Promise<QueryResult<Row>> {
    return this.run(text, { deadline: this.settings.deadlines.relay, planner: 'by index', ...options });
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
    const driver = await (this.isServer ? openPool : openPglite)(settings).catch((error) => {
      throw asUnavailable(error);
    });
    this.#driver = driver;
    try {
      const { encoding } = await this.migrations.apply(await this.#connect(driver, undefined));
      this.#isUnicode = encoding === 'UTF8';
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
