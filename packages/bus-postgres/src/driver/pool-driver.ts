import { onAbort } from '@orrery/diagnostics/checks';
import type { Pool, PoolClient } from 'pg';
import { closed } from '../errors.js';
import type { Settings } from '../options.js';
import { createPool, ignore } from './clients.js';
import type { Connection, Driver } from './driver.js';
import { type Lender, PooledConnection } from './pooled-connection.js';
import { SideConnections } from './side-connections.js';
import { isOverLimit } from './sql-state.js';
import { checkTlsFiles } from './tls.js';

/** After the server refused one connection too many: how long no other is asked for, and how long it is remembered. */
const LIMIT_PAUSE = 500;
const LIMIT_MEMORY = 60_000;
/** A connection that is younger than this shows the server as it is now. */
const FRESH = 1000;

class PoolDriver implements Driver, Lender {
  readonly side: SideConnections;
  readonly deadline: number;
  isDirect = false;
  readonly #pool: Pool;
  readonly #end: (() => Promise<void>) | undefined;
  readonly #lent = new Set<Connection>();
  readonly #firstUses = new WeakMap<PoolClient, number>();
  /** How many connections the pool had when the server last refused one more. */
  #limit = { size: 0, at: -Infinity };
  /** Those who wait for one of those connections. */
  readonly #waiting = new Set<() => void>();
  #listening: AbortController | undefined;
  #closed = false;

  /** Without `end`, the pool is somebody else's. */
  constructor(pool: Pool, deadline: number, end?: () => Promise<void>) {
    this.#pool = pool.on('error', ignore);
    this.#end = end;
    this.deadline = deadline;
    this.side = new SideConnections(pool, deadline);
  }

  get size(): number {
    const { max } = this.#pool.options;
    return this.#metLimitWithin(LIMIT_MEMORY) ? Math.min(Math.max(this.#limit.size, 1), max) : max;
  }

  /** An account that allows fewer connections than the pool makes callers wait, as a smaller pool would. */
  async connect(): Promise<Connection> {
    for (;;) {
      if (this.#metLimitWithin(LIMIT_PAUSE) && this.#pool.idleCount <= this.#pool.waitingCount)
        await this.#nextRelease();
      if (this.#closed) throw closed();
      try {
        return await this.#checkOut();
      } catch (error) {
        if (!isOverLimit(error)) throw error;
        const size = this.#pool.totalCount;
        const isFullOfOthers = size === 0 && !this.#listening;
        this.#limit = { size, at: performance.now() };
        // Polling can stand in for notifications, so the listener makes room.
        this.#listening?.abort();
        if (isFullOfOthers) throw error;
      }
    }
  }

  takeBack(connection: Connection): void {
    this.#lent.delete(connection);
    this.#waiting.values().next().value?.();
  }

  async listen(channel: string, hear: (payload: string) => void, signal: AbortSignal): Promise<void> {
    if (this.#metLimitWithin(LIMIT_MEMORY)) return;
    const listening = new AbortController();
    const stopWatchingSignal = onAbort(signal, () => listening.abort());
    this.#listening = listening;
    await this.side.listen(channel, hear, listening.signal);
    stopWatchingSignal();
    if (this.#listening === listening) this.#listening = undefined;
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const goOn of this.#waiting) goOn();
    for (const connection of this.#lent) connection.release(true);
    this.side.close();
    if (this.#end) await this.#end();
    else this.#pool.off('error', ignore);
  }

  #checkOut(): Promise<Connection> {
    return new Promise((resolve, reject) => {
      this.#pool.connect((error, client) => {
        if (!client) return reject(error);
        const now = performance.now();
        if (!this.#firstUses.has(client)) this.#firstUses.set(client, now);
        const connection = new PooledConnection(client, this, now - this.#firstUses.get(client)! > FRESH);
        this.#lent.add(connection);
        resolve(connection);
      });
    });
  }

  #metLimitWithin(time: number): boolean {
    return performance.now() - this.#limit.at < time;
  }

  #nextRelease(): Promise<void> {
    return new Promise((resolve) => {
      const goOn = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(goOn);
        resolve();
      };
      const timer = setTimeout(goOn, LIMIT_PAUSE);
      this.#waiting.add(goOn);
    });
  }
}

/** A driver for the given pool, or for a new one on the given URL. */
export async function openPool({
  pool,
  url,
  connections,
  connectTimeout,
  deadlines,
}: Settings): Promise<Driver> {
  if (pool) return new PoolDriver(pool as Pool, deadlines.statement);
  await checkTlsFiles(url!);
  const created = await createPool(url!, connections, connectTimeout);
  return new PoolDriver(created.pool, deadlines.statement, created.end);
}
