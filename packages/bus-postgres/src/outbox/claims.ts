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

/** A stream whose lease ran out on a second or later attempt. Its first message may be killing processes. */
const SUSPECT = 'claim IS NOT NULL AND attempts > 1';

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
    const due = `SELECT aggregate FROM ${this.#streams} WHERE due_at <= now() AND NOT (${SUSPECT}) ORDER BY due_at`;
    // Writers keep a busy aggregate locked nearly all the time, and SKIP LOCKED alone would starve it.
    // So wait for the oldest, first, while holding nothing that a writer could be waiting for.
    const oldest = `SELECT aggregate FROM ${this.#streams}
      WHERE aggregate = (${due} LIMIT 1) AND due_at <= now() AND NOT (${SUSPECT}) FOR UPDATE`;
    return this.#take(
      `ARRAY(${oldest}) || ARRAY(${due} LIMIT ${limit} FOR UPDATE SKIP LOCKED)`,
      limit,
      lease,
    );
  }

  async hasSuspect(): Promise<boolean> {
    return (await this.#database.query(this.#suspect())).rowCount > 0;
  }

  claimSuspect(lease: number): Promise<Claim[]> {
    return this.#take(`ARRAY(${this.#suspect()} FOR UPDATE)`, 1, lease);
  }

  /** Records outcomes, except those whose claim has been taken over. Tells whether any stream lives on. */
  async acknowledge(outcomes: readonly Outcome[]): Promise<boolean> {
    // A writer may have moved `tail` since this statement began. FOR UPDATE reads the latest.
    const text = `
      WITH locked AS MATERIALIZED (
        SELECT outcome.*, stream.head + delivered > stream.tail AS drained
        FROM (
          SELECT * FROM json_to_recordset($1::text::json)
            AS (aggregate text COLLATE "C", token uuid, delivered integer, attempts integer, delay float8, error text)
          ORDER BY aggregate
        ) outcome, LATERAL (
          SELECT head, tail FROM ${this.#streams} WHERE aggregate = outcome.aggregate AND claim = token FOR UPDATE
        ) stream
      ), deleted AS (
        DELETE FROM ${this.#streams} WHERE aggregate = ANY (ARRAY(SELECT aggregate FROM locked WHERE drained))
      )
      UPDATE ${this.#streams} AS stream SET
        head = head + delivered,
        attempts = locked.attempts,
        claim = NULL,
        due_at = now() + delay * interval '1 millisecond',
        error = CASE WHEN locked.attempts > 0 THEN coalesce(locked.error, stream.error) END
      FROM locked WHERE stream.aggregate = locked.aggregate AND NOT drained`;
    return (await this.#database.query(text, [JSON.stringify(outcomes)])).rowCount > 0;
  }

  #suspect(): string {
    return `SELECT aggregate FROM ${this.#streams} WHERE due_at <= now() AND ${SUSPECT} ORDER BY due_at LIMIT 1`;
  }

  /** The streams share room for twice `limit` messages. A retry takes one, so its failure blames no other. */
  async #take(aggregates: string, limit: number, lease: number): Promise<Claim[]> {
    const token = randomUUID();
    const text = `
      WITH claimed AS (
        UPDATE ${this.#streams}
        SET claim = $1, attempts = attempts + 1, due_at = clock_timestamp() + $2 * interval '1 millisecond'
        WHERE aggregate = ANY (${aggregates})
        RETURNING aggregate, id, head, attempts
      )
      SELECT claimed.aggregate, attempts, message.id, event, payload, headers
      FROM claimed LEFT JOIN LATERAL (
        SELECT * FROM ${this.#database.schema}.outbox
        WHERE stream = claimed.id AND position >= head
          AND position < head + CASE WHEN attempts > 1 THEN 1 ELSE ${2 * limit} / (SELECT count(*) FROM claimed) END
        OFFSET 0 -- Keeps this one index lookup for each stream, whatever the statistics say.
      ) message ON true
      ORDER BY claimed.id, position`;
    const { rows } = await this.#database.query<Row>(text, [token, lease]);
    const claims: Claim[] = [];
    for (const { aggregate, attempts, id, event, payload, headers } of rows) {
      if (claims.at(-1)?.aggregate !== aggregate) claims.push({ aggregate, token, attempts, messages: [] });
      if (id !== null)
        claims.at(-1)!.messages.push({ id, event, aggregate, payload, headers: JSON.parse(headers) });
    }
    return claims;
  }
}
