import { randomUUID } from 'node:crypto';
import type { Message } from '@orrery/bus';
import type { Database, RunOptions } from '../driver/database.js';
import type { QueryResult } from '../driver/driver.js';
import { literal, recordSet, toAscii } from '../driver/sql-text.js';
import { MESSAGE_COLUMNS, type MessageRow, toMessage } from './append.js';
import { tablesOf } from './lane-tables.js';

/** A message and its place in its stream. */
export interface Entry {
  readonly message: Message;
  readonly position: number;
}

/** The next messages of one aggregate, leased to one relay. */
export interface Claim {
  readonly aggregate: string;
  readonly stream: string;
  /** Fences the acknowledgement: it counts only while the stream still carries this token. */
  readonly token: string;
  /** Which attempt on the first message this is. */
  readonly attempts: number;
  /** The claim covers the positions from `head` to just before `end`. One that was deleted by hand has no entry. */
  readonly head: number;
  readonly end: number;
  readonly entries: Entry[];
  /** How far independent subscribers are known to have copied the stream. */
  cursors: string | null;
}

/** What became of a claim. */
export interface Outcome {
  readonly aggregate: string;
  readonly token: string;
  /** The position of the first message that was not delivered. */
  readonly head: number;
  /** The attempts so far on that message. */
  readonly attempts: number;
  /** Milliseconds until it is due again. Absent for a dead letter. */
  readonly delay?: number;
  readonly error?: string;
  /** The subscribers that failed. */
  readonly failedIn?: readonly string[];
}

interface StreamRow {
  readonly aggregate: string;
  readonly id: string;
  readonly head: string;
  readonly tail: string;
  readonly attempts: number;
  readonly cursors: string | null;
}

const OUTCOME_TYPES = `aggregate text COLLATE "C", token uuid, head bigint, attempts integer, delay float8,
  error text, "failedIn" text`;

const leaseEnd = (lease: number): string => `clock_timestamp() + interval '${lease} milliseconds'`;

function leaseFor(token: string, lease: number): string {
  return `claim = '${token}', leased_until = ${leaseEnd(lease)}, attempts = attempts + 1, suspect = attempts > 0`;
}

/** The relay's statements on one lane. */
export class Claims {
  /** For each token, how many reasons there are not to take its claims over. */
  readonly #spared = new Map<string, number>();
  readonly #database: Database;
  readonly #tables: ReturnType<typeof tablesOf>;
  readonly #isShared: boolean;

  /** Without a subscriber, it is the shared lane. */
  constructor(database: Database, subscriber: string | undefined) {
    this.#database = database;
    this.#tables = tablesOf(database.schema, subscriber);
    this.#isShared = subscriber === undefined;
  }

  /**
   * Keeps this relay from taking a claim over from itself, while its renewal or acknowledgement waits for
   * a connection. Gives a way to end that.
   */
  spare({ token }: { readonly token: string }): () => void {
    this.#spared.set(token, (this.#spared.get(token) ?? 0) + 1);
    return () => {
      const left = this.#spared.get(token)! - 1;
      if (left > 0) this.#spared.set(token, left);
      else this.#spared.delete(token);
    };
  }

  /** Leases the streams that have been due the longest, suspects aside. */
  claim(limit: number, lease: number): Promise<Claim[]> {
    const { streams } = this.#tables;
    const ready = (): string => `${this.#free} AND NOT suspect`;
    const token = randomUUID();
    const changes = leaseFor(token, lease);
    // Writers keep a busy aggregate locked nearly all the time, and SKIP LOCKED alone would starve it.
    // So wait for the oldest, first, while holding nothing that a writer could be waiting for.
    const text = (): string => `WITH oldest AS (${this.#leaseOldest(ready(), changes)}), others AS (
      UPDATE ${streams} SET ${changes} WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${streams} WHERE ${ready()} ORDER BY due_at LIMIT ${limit - 1} FOR UPDATE SKIP LOCKED
      )) ${this.#returning}
    ) TABLE oldest UNION ALL TABLE others`;
    return this.#take(text, token, limit);
  }

  async hasSuspect(): Promise<boolean> {
    const text = `SELECT FROM ${this.#tables.streams} WHERE ${this.#free} AND suspect ORDER BY due_at LIMIT 1`;
    return (await this.#run(text)).rowCount > 0;
  }

  claimSuspect(lease: number): Promise<Claim[]> {
    const token = randomUUID();
    return this.#take(() => this.#leaseOldest(`${this.#free} AND suspect`, leaseFor(token, lease)), token, 1);
  }

  /** Begins a claim's lease anew. False if it has been taken over. */
  async renew(claim: Claim, lease: number): Promise<boolean> {
    const text = `UPDATE ${this.#tables.streams} SET leased_until = ${leaseEnd(lease)} WHERE ${this.#streamOf(claim)}`;
    return (await this.#run(text)).rowCount > 0;
  }

  /** An SQL condition that holds until the claim is acknowledged or taken over. */
  fence(claim: Claim): string {
    return `EXISTS (SELECT FROM ${this.#tables.streams} WHERE ${this.#streamOf(claim)})`;
  }

  /** Records outcomes, except those whose claim has been taken over. Tells whether any stream lives on. */
  async acknowledge(outcomes: readonly Outcome[]): Promise<boolean> {
    const { streams, key, inLane } = this.#tables;
    const records = outcomes.map((outcome) =>
      outcome.error === undefined
        ? outcome
        : {
            ...outcome,
            error: this.#database.storable(outcome.error),
            failedIn: toAscii(JSON.stringify(outcome.failedIn ?? [])),
          },
    );
    // A writer may have moved `tail` since this statement began. FOR UPDATE reads the latest.
    // A drained stream is one that no writer has touched, but copying or renewing may have moved its row. So the
    // statement that deletes comes second, and sees the rows as they are now that they are locked. The others are
    // updated through an upsert that always conflicts, because unlike a join it has no slow plan to choose.
    const text = `
      WITH locked AS MATERIALIZED (
        SELECT stream.*, head, attempts, delay, error, "failedIn", head > tail AS drained
        FROM (SELECT * FROM ${recordSet(records, OUTCOME_TYPES)} AS given ORDER BY aggregate) outcome, LATERAL (
          SELECT ctid AS place, ${key}, tail FROM ${streams}
          WHERE ${inLane} AND aggregate = outcome.aggregate AND claim = token FOR UPDATE
        ) stream
      ), kept AS (
        INSERT INTO ${streams} AS stream (${key}, head, tail, attempts, due_at, error, failed_in)
        SELECT ${key}, head, tail, attempts, now() + delay * interval '1 millisecond', error, "failedIn"
        FROM locked WHERE NOT drained
        ON CONFLICT (${key}) DO UPDATE SET
          head = excluded.head, attempts = excluded.attempts, due_at = excluded.due_at,
          claim = NULL, leased_until = NULL, suspect = false,
          error = CASE WHEN excluded.attempts > 0 THEN coalesce(excluded.error, stream.error) END,
          failed_in = CASE WHEN excluded.attempts > 0 THEN coalesce(excluded.failed_in, stream.failed_in) END
      )
      SELECT set_config('orrery.drained', ARRAY(SELECT place FROM locked WHERE drained)::text, true) IS NULL,
        set_config('orrery.kept', (SELECT count(*) FROM locked WHERE NOT drained)::text, true);
      WITH deleted AS (DELETE FROM ${streams} WHERE ctid = ANY ((SELECT current_setting('orrery.drained'))::tid[]))
      SELECT WHERE current_setting('orrery.kept') <> '0'`;
    return (await this.#run(text)).rowCount > 0;
  }

  get #free(): string {
    const notSpared = Array.from(this.#spared.keys(), (token) => ` AND claim <> '${token}'`).join('');
    return `${this.#tables.inLane} AND due_at <= now() AND (claim IS NULL OR leased_until <= now()${notSpared})`;
  }

  get #returning(): string {
    const cursors = this.#isShared ? 'cursors' : 'NULL::text AS cursors';
    return `RETURNING aggregate, id::text, head::text, tail::text, attempts, ${cursors}`;
  }

  #streamOf({ aggregate, token }: Claim): string {
    return `${this.#tables.inLane} AND aggregate = ${literal(aggregate)} AND claim = '${token}'`;
  }

  /** The condition is checked again after the wait for the row's lock. */
  #leaseOldest(condition: string, changes: string): string {
    const { streams } = this.#tables;
    const oldest = `SELECT aggregate FROM ${streams} WHERE ${condition} ORDER BY due_at LIMIT 1`;
    // IS TRUE keeps the planner from finding the row through the index of due times.
    return `UPDATE ${streams} SET ${changes} WHERE aggregate = (${oldest}) AND (${condition}) IS TRUE ${this.#returning}`;
  }

  /**
   * The streams share room for twice `limit` messages. A retry takes one, so its failure blames no other.
   * The text is made once there is a connection, because what is spared changes during the wait.
   */
  async #take(text: () => string, token: string, limit: number): Promise<Claim[]> {
    const connection = await this.#database.connect();
    try {
      const options = { ...this.#options, connection };
      const { rows } = await this.#database.run<StreamRow>(text(), options);
      const room = Math.floor((2 * limit) / rows.length);
      const claims = rows.map(({ aggregate, id, attempts, cursors, ...row }): Claim => {
        const head = Number(row.head);
        const end = Math.min(head + (attempts > 1 ? 1 : room), Number(row.tail) + 1);
        return { aggregate, stream: id, token, attempts, head, end, entries: [], cursors };
      });
      if (claims.length > 0) await this.#readEntries(claims, options);
      return claims;
    } finally {
      connection.release();
    }
  }

  /** Apart from the claim, whose locks would otherwise last until a process, perhaps frozen, had received it all. */
  async #readEntries(claims: readonly Claim[], options: RunOptions): Promise<void> {
    const arrays = (['stream', 'head', 'end'] as const).map(
      (name) => `'{${claims.map((claim) => claim[name])}}'::bigint[]`,
    );
    const { rows } = await this.#database.run<MessageRow & { index: number; place: string }>(
      `SELECT number::integer - 1 AS index, position::text AS place, ${MESSAGE_COLUMNS}
       FROM unnest(${arrays}) WITH ORDINALITY AS claimed (claimed_stream, head, beyond, number), LATERAL (
         SELECT * FROM ${this.#tables.outbox} WHERE stream = claimed_stream AND position >= head AND position < beyond
         OFFSET 0 -- Keeps this one index lookup for each stream, whatever the statistics say.
       ) message ORDER BY number, position`,
      options,
    );
    for (const row of rows)
      claims[row.index]!.entries.push({ message: toMessage(row), position: Number(row.place) });
  }

  get #options(): RunOptions {
    return { deadline: this.#database.settings.deadlines.relay, planner: 'by index' };
  }

  #run(text: string): Promise<QueryResult> {
    return this.#database.run(text, this.#options);
  }
}
