// Records what became of claims.
import type { Database } from '../driver/database.js';
import { recordSet, toAscii } from '../driver/sql-text.js';
import { arrayOf, type Claim } from './claim.js';
import type { TablesOfLane } from './lane-tables.js';

/** What became of a claim. */
export interface Outcome {
  readonly claim: Claim;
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

const OUTCOME_TYPES = `aggregate text COLLATE "C", token uuid, head bigint, attempts integer, delay float8,
  error text, failed_in text`;

/** Records outcomes, except those whose claim has been taken over. Tells whether any stream lives on. */
export async function acknowledge(
  database: Database,
  tables: TablesOfLane,
  outcomes: readonly Outcome[],
): Promise<boolean> {
  const drained = outcomes.filter(({ claim, head }) => head > claim.tail).map(({ claim }) => claim);
  const deleted = drained.length > 0 ? await deleteUntouched(database, tables, drained) : () => false;
  const rest = outcomes.filter(({ claim, head }) => !(head > claim.tail && deleted(claim)));
  return rest.length > 0 && (await database.runForRelay(recordScript(database, tables, rest))).rowCount > 0;
}

/**
 * Most streams are drained and untouched since their claim. Deleting those where they lie needs no index and no
 * order of locks, and takes a third of the time. Gives a test for the claims whose streams it deleted.
 */
async function deleteUntouched(
  database: Database,
  { streams }: TablesOfLane,
  claims: readonly Claim[],
): Promise<(claim: Claim) => boolean> {
  const tokens = [...new Set(claims.map(({ token }) => token))];
  const { rows } = await database.runForRelay<{ some: string | null }>(`
    WITH deleted AS (
      DELETE FROM ${streams} WHERE ctid = ANY (ARRAY(
        SELECT ctid FROM ${streams} WHERE ctid = ANY (${arrayOf(claims, ({ place }) => `"${place}"`, 'tid')})
          -- IS TRUE makes this a look-up in a hash, and not a join that the planner could get wrong.
          AND ((id, tail, claim) IN (
            SELECT id, tail, ('{${tokens}}'::uuid[])[token] FROM unnest(
              ${arrayOf(claims, ({ stream }) => stream)}, ${arrayOf(claims, ({ tail }) => tail)},
              ${arrayOf(claims, ({ token }) => tokens.indexOf(token) + 1, 'integer')}
            ) AS claimed (id, tail, token)
          )) IS TRUE
        FOR UPDATE SKIP LOCKED
      )) RETURNING id
    )
    SELECT CASE WHEN count(*) < ${claims.length} THEN array_to_string(coalesce(array_agg(id), '{}'), ',') END AS some
    FROM deleted`);
  const { some } = rows[0]!;
  const ids = new Set(some?.split(','));
  return ({ stream }) => some === null || ids.has(stream);
}

/**
 * A writer may have moved `tail`, or the row, since the first statement began. FOR UPDATE reads the latest, and the
 * second statement, which deletes the drained streams, sees the rows as they were locked. The others are updated
 * through an upsert that always conflicts, because unlike a join it has no slow plan to choose.
 */
function recordScript(
  database: Database,
  { streams, key, alsoInLane }: TablesOfLane,
  outcomes: readonly Outcome[],
): string {
  const records = outcomes.map(({ claim: { aggregate, token }, head, attempts, delay, error, failedIn }) => ({
    aggregate,
    token,
    head,
    attempts,
    delay,
    error: error && database.storable(error),
    failed_in: failedIn && toAscii(JSON.stringify(failedIn)),
  }));
  return `
    WITH locked AS MATERIALIZED (
      SELECT stream.*, head, attempts, delay, error, failed_in, head > tail AS drained
      FROM (SELECT * FROM ${recordSet(records, OUTCOME_TYPES)} AS given ORDER BY aggregate) outcome, LATERAL (
        SELECT ctid AS place, ${key}, tail FROM ${streams}
        WHERE ${alsoInLane} AND aggregate = outcome.aggregate AND claim = token FOR UPDATE
      ) stream
    ), kept AS (
      INSERT INTO ${streams} AS stream (${key}, head, tail, attempts, due_at, error, failed_in)
      SELECT ${key}, head, tail, attempts, now() + delay * interval '1 millisecond', error, failed_in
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
}
