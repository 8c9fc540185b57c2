import { randomUUID } from 'node:crypto';
import type { Message } from '@orrery/bus';
import type { Database } from '../driver/database.js';

/** The next messages of one aggregate, leased to one relay. */
export interface Claim {
  readonly aggregate: string;
  /** Fences the acknowledgement: it counts only while the stream still carries this token. */
  readonly token: string;
  /** Which attempt on the first message this is. */
  readonly attempts: number;
  readonly messages: Message[];
}

/** What became of a claim. */
export interface Outcome {
  readonly aggregate: string;
  readonly token: string;
  readonly delivered: number;
  /** The attempts so far on the first message that was not delivered. */
  readonly attempts: number;
  /** Milliseconds until that message is due again. Absent for a dead letter. */
  readonly delay?: number;
  readonly error?: string;
}

interface Row {
  readonly aggregate: string;
  readonly attempts: number;
  readonly id: string | null;
  readonly event: string;
  readonly payload: string;
  readonly headers: string;
}

const FREE = 'due_at <= now() AND (claim IS NULL OR leased_until <= now())';
const CLAIMED = 'RETURNING aggregate, id, head, attempts';
/** A queue's statistics are always stale, and would have the planner sort the whole backlog for each claim. */
const BY_INDEX = 'SET LOCAL enable_seqscan = off; SET LOCAL enable_bitmapscan = off; SET LOCAL jit = off';

function leaseFor(token: string, lease: number): string {
  return `claim = '${token}', leased_until = clock_timestamp() + interval '${lease} milliseconds',
    attempts = attempts + 1, suspect = attempts > 0`;
}

/** The relay's statements. */
export class Claims {
  readonly #database: Database;
  readonly #streams: string;

  constructor(database: Database) {
    this.#database = database;
    this.#streams = `${database.schema}.streams`;
  }

  /** Leases the streams that have been due the longest, suspects aside. */
  claim(limit: number, lease: number): Promise<Claim[]> {
    const ready = `${FREE} AND NOT suspect`;
    const token = randomUUID();
    const changes = leaseFor(token, lease);
    // Writers keep a busy aggregate locked nearly all the time, and SKIP LOCKED alone would starve it.
    // So wait for the oldest, first, while holding nothing that a writer could be waiting for.
    const claimed = `oldest AS (${this.#leaseOldest(ready, changes)}), others AS (
      UPDATE ${this.#streams} SET ${changes} WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${this.#streams} WHERE ${ready} ORDER BY due_at LIMIT ${limit - 1} FOR UPDATE SKIP LOCKED
      )) ${CLAIMED}
    ), claimed AS MATERIALIZED (TABLE oldest UNION ALL TABLE others)`;
    return this.#read(claimed, token, limit);
  }

  async hasSuspect(): Promise<boolean> {
    const text = `SELECT FROM ${this.#streams} WHERE ${FREE} AND suspect ORDER BY due_at LIMIT 1`;
    return (await this.#database.query(text)).rowCount > 0;
  }

  claimSuspect(lease: number): Promise<Claim[]> {
    const token = randomUUID();
    const oldest = this.#leaseOldest(`${FREE} AND suspect`, leaseFor(token, lease));
    return this.#read(`claimed AS (${oldest})`, token, 1);
  }

  /** Records outcomes, except those whose claim has been taken over. Tells whether any stream lives on. */
  async acknowledge(outcomes: readonly Outcome[]): Promise<boolean> {
    // A writer may have moved `tail` since this statement began. FOR UPDATE reads the latest.
    // A drained stream is one that no writer has touched, so its ctid still holds. The others are updated
    // through an upsert that always conflicts, because unlike a join it has no slow plan to choose.
    const text = `
      WITH locked AS MATERIALIZED (
        SELECT *, head + delivered > tail AS drained
        FROM (
          SELECT * FROM json_to_recordset($1::text::json)
            AS (aggregate text COLLATE "C", token uuid, delivered integer, attempts integer, delay float8, error text)
          ORDER BY aggregate
        ) outcome, LATERAL (
          SELECT ctid AS place, head, tail FROM ${this.#streams}
          WHERE aggregate = outcome.aggregate AND claim = token FOR UPDATE
        ) stream
      ), deleted AS (
        DELETE FROM ${this.#streams} WHERE ctid = ANY (ARRAY(SELECT place FROM locked WHERE drained))
      )
      INSERT INTO ${this.#streams} AS stream (aggregate, head, tail, attempts, due_at, error)
      SELECT aggregate, head + delivered, tail, attempts, now() + delay * interval '1 millisecond', error
      FROM locked WHERE NOT drained
      ON CONFLICT (aggregate) DO UPDATE SET
        head = excluded.head, attempts = excluded.attempts, due_at = excluded.due_at,
        claim = NULL, leased_until = NULL, suspect = false,
        error = CASE WHEN excluded.attempts > 0 THEN coalesce(excluded.error, stream.error) END`;
    return (await this.#database.query(text, [JSON.stringify(outcomes)])).rowCount > 0;
  }

  /** The condition is checked again after the wait for the row's lock. */
  #leaseOldest(condition: string, changes: string): string {
    const oldest = `SELECT aggregate FROM ${this.#streams} WHERE ${condition} ORDER BY due_at LIMIT 1`;
    return `UPDATE ${this.#streams} SET ${changes} WHERE aggregate = (${oldest}) AND ${condition} ${CLAIMED}`;
  }

  /** The streams share room for twice `limit` messages. A retry takes one, so its failure blames no other. */
  async #read(claimed: string, token: string, limit: number): Promise<Claim[]> {
    const text = `${BY_INDEX};
      WITH ${claimed}
      SELECT claimed.aggregate, attempts, message.id, event, payload, headers
      FROM claimed LEFT JOIN LATERAL (
        SELECT * FROM ${this.#database.schema}.outbox
        WHERE stream = claimed.id AND position >= head
          AND position < head + CASE WHEN attempts > 1 THEN 1 ELSE ${2 * limit} / (SELECT count(*) FROM claimed) END
        OFFSET 0 -- Keeps this one index lookup for each stream, whatever the statistics say.
      ) message ON true
      ORDER BY claimed.id, position`;
    const { rows } = await this.#database.script<Row>(text);
    const claims: Claim[] = [];
    for (const { aggregate, attempts, id, event, payload, headers } of rows) {
      if (claims.at(-1)?.aggregate !== aggregate) claims.push({ aggregate, token, attempts, messages: [] });
      if (id !== null)
        claims.at(-1)!.messages.push({ id, event, aggregate, payload, headers: JSON.parse(headers) });
    }
    return claims;
  }
}
