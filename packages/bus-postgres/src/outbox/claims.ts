import type { Database } from '../driver/database.js';
import { literal } from '../driver/sql-text.js';
import { acknowledge, type Outcome } from './acknowledge.js';
import { type Claim, createLease, describeStream, type Lease, readClaims } from './claim.js';
import { type TablesOfLane, tablesOf } from './lane-tables.js';

function leaseFor({ token, end }: Lease): string {
  return `claim = '${token}', leased_until = ${end}, attempts = attempts + 1, suspect = attempts > 0`;
}

/** Streams that were leased, and whose messages are yet to be read. */
interface Leased {
  readonly count: number;
  read(): Promise<Claim[]>;
}

/** The relay's statements on one lane. */
export class Claims {
  /** For each token, how many reasons there are not to take its claims over. */
  readonly #spared = new Map<string, number>();
  readonly #database: Database;
  readonly #tables: TablesOfLane;
  readonly #returning: string;

  /** Without a subscriber, it is the shared lane. */
  constructor(database: Database, subscriber: string | undefined) {
    this.#database = database;
    this.#tables = tablesOf(database.schema, subscriber);
    this.#returning = `RETURNING ${describeStream(subscriber === undefined ? 'cursors' : 'NULL')} AS stream`;
  }

  /**
   * Keeps this relay from taking a claim over from itself, while its renewal or acknowledgement waits for
   * a connection. Each call needs one of `stopSparing`.
   */
  spare({ token }: Claim): void {
    this.#spared.set(token, (this.#spared.get(token) ?? 0) + 1);
  }

  stopSparing({ token }: Claim): void {
    const left = this.#spared.get(token)! - 1;
    if (left > 0) this.#spared.set(token, left);
    else this.#spared.delete(token);
  }

  /** Leases the streams that have been due the longest, suspects aside. */
  claim(limit: number, duration: number): Promise<Leased> {
    const { streams } = this.#tables;
    return this.#take(limit, duration, (changes) => {
      const ready = `${this.#free} AND NOT suspect`;
      // Writers keep a busy aggregate locked nearly all the time, and SKIP LOCKED alone would starve it.
      // So wait for the oldest, first, while holding nothing that a writer could be waiting for.
      return `oldest AS (${this.#leaseOldest(ready, changes)}), others AS (
        UPDATE ${streams} SET ${changes} WHERE ctid = ANY (ARRAY(
          SELECT ctid FROM ${streams} WHERE ${ready} ORDER BY due_at LIMIT ${limit - 1} FOR UPDATE SKIP LOCKED
        )) ${this.#returning}
      ), claimed AS (TABLE oldest UNION ALL TABLE others)`;
    });
  }

  async hasSuspect(): Promise<boolean> {
    const text = `SELECT FROM ${this.#tables.streams} WHERE ${this.#free} AND suspect ORDER BY due_at LIMIT 1`;
    return (await this.#database.runForRelay(text)).rowCount > 0;
  }

  async claimSuspect(duration: number): Promise<Claim[]> {
    const { read } = await this.#take(
      1,
      duration,
      (changes) => `claimed AS (${this.#leaseOldest(`${this.#free} AND suspect`, changes)})`,
    );
    return read();
  }

  /** Begins a claim's lease anew. False if it has been taken over. */
  async renew(claim: Claim, duration: number): Promise<boolean> {
    const text = `UPDATE ${this.#tables.streams} SET leased_until = ${createLease(duration).end} WHERE ${this.#streamOf(claim)}`;
    return (await this.#database.runForRelay(text)).rowCount > 0;
  }

  /** An SQL condition that holds until the claim is acknowledged or taken over. */
  fence(claim: Claim): string {
    return `EXISTS (SELECT FROM ${this.#tables.streams} WHERE ${this.#streamOf(claim)})`;
  }

  /** Records outcomes, except those whose claim has been taken over. Tells whether any stream lives on. */
  acknowledge(outcomes: readonly Outcome[]): Promise<boolean> {
    return acknowledge(this.#database, this.#tables, outcomes);
  }

  get #free(): string {
    const notSpared = Array.from(this.#spared.keys(), (token) => ` AND claim <> '${token}'`).join('');
    return `${this.#tables.inLane} AND due_at <= now() AND (claim IS NULL OR leased_until <= now()${notSpared})`;
  }

  #streamOf({ aggregate, token }: Claim): string {
    return `${this.#tables.alsoInLane} AND aggregate = ${literal(aggregate)} AND claim = '${token}'`;
  }

  /** The condition is checked again after the wait for the row's lock. */
  #leaseOldest(condition: string, changes: string): string {
    const { streams } = this.#tables;
    const oldest = `SELECT aggregate FROM ${streams} WHERE ${condition} ORDER BY due_at LIMIT 1`;
    // IS TRUE keeps the planner from finding the row through the index of due times.
    return `UPDATE ${streams} SET ${changes} WHERE aggregate = (${oldest}) AND (${condition}) IS TRUE ${this.#returning}`;
  }

  /** `define` gives a WITH that ends in `claimed`. It runs once there is a connection, as what is spared may change until then. */
  async #take(limit: number, duration: number, define: (changes: string) => string): Promise<Leased> {
    const database = this.#database;
    const lease = createLease(duration);
    const connection = await database.connect();
    const text = `WITH ${define(leaseFor(lease))}
      SELECT count(*)::integer AS count, json_agg(stream)::text AS described FROM claimed`;
    const { rows } = await database
      .runForRelay<{ count: number; described: string | null }>(text, { connection })
      .finally(() => connection.release());
    const { count, described } = rows[0]!;
    const leased = { described, token: lease.token, room: 2 * limit };
    return { count, read: () => readClaims(database, this.#tables, leased) };
  }
}
