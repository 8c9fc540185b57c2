import { createHash } from 'node:crypto';
import { isDiagnostic } from '@orrery/diagnostics';
import type { Connection } from '../driver/driver.js';
import { literal } from '../driver/sql-text.js';
import {
  check,
  copyFromClient,
  migrationChanged,
  migrationControlsTransaction,
  migrationFailed,
  schemaTooNew,
} from '../errors.js';
import { controlsTransaction, copiesFromClient, statementHeads } from '../transaction/statements.js';
import { saveSettings } from './session-settings.js';
import { tableSteps } from './tables.js';

/** The name under which the bus's own steps are recorded. */
const OWN = '@orrery/bus-postgres';
/** An advisory lock that every migrating process takes: "orrery" in ASCII. */
const LOCK = 0x6f7272657279;

/** The account's limits are meant for the program's statements, and not for the wait for another process. */
const LIMITS = ['statement_timeout', 'lock_timeout'];

/** Indentation and line endings change with editors and formatters, so they do not count. */
function checksumOf(step: string): string {
  return createHash('sha256').update(step.trim().replace(/\s+/g, ' ')).digest('hex');
}

/** Runs a step so that it leaves the transaction open and the session's settings as they were. */
async function runStep(connection: Connection, name: string, version: number, step: string): Promise<void> {
  for (const head of statementHeads(step)) {
    if (controlsTransaction(head)) throw migrationControlsTransaction(name, version, head[0]!);
  }
  if (copiesFromClient(step)) throw migrationFailed(name, version, copyFromClient());
  const restoreSettings = await saveSettings(connection, step);
  try {
    await connection.script(step, name === OWN ? 'while confirmed' : 'until denied');
    await restoreSettings();
  } catch (error) {
    // A lost connection is no fault of the step.
    throw isDiagnostic(error) ? error : migrationFailed(name, version, error);
  }
}

/** The named lists of SQL scripts that a database must have run. */
export class Migrations {
  readonly #schema: string;
  readonly #lists = new Map<string, readonly string[]>();
  readonly #idleLimit: number | undefined;
  #begun = false;

  /** After `idleLimit`, a server ends the transaction of a process that froze while it held the lock. */
  constructor(schema: string, idleLimit: number | undefined) {
    this.#idleLimit = idleLimit;
    this.#schema = schema;
    this.#lists.set(OWN, tableSteps(`"${schema}"`));
  }

  add(name: string, steps: readonly string[]): void {
    // The replacement of a plugin adds its steps again.
    if (name !== OWN && this.#has(name, steps)) return;
    if (typeof name !== 'string' || !/^[\w@/.-]{1,128}$/.test(name) || this.#lists.has(name)) {
      throw check.badArgument(
        `The name of the migrations "${name}"`,
        'of letters, digits and _@/.-, and not yet in use for other steps',
      );
    }
    if (!Array.isArray(steps) || steps.some((step) => typeof step !== 'string')) {
      throw check.badArgument(`The migrations "${name}"`, 'an array of SQL scripts');
    }
    if (this.#begun)
      throw check.badArgument(`The migrations "${name}"`, 'added before the database is first used');
    this.#lists.set(name, [...steps]);
  }

  /** Runs all missing steps or none, while other processes wait, and releases the connection. */
  async apply(connection: Connection): Promise<{ encoding: string }> {
    this.#begun = true;
    try {
      const { encoding, restoreLimits } = await this.#begin(connection);
      await this.#createLedger(connection);
      for (const [name, steps] of this.#lists) {
        await this.#applyList(connection, name, steps);
        if (name === OWN) await connection.script(restoreLimits);
      }
      await connection.script('COMMIT');
      connection.release();
      return { encoding };
    } catch (error) {
      connection.release(true);
      throw error;
    }
  }

  #has(name: string, steps: readonly string[]): boolean {
    const known = this.#lists.get(name);
    if (!known || !Array.isArray(steps) || steps.length !== known.length) return false;
    return known.every((step, index) => step === steps[index]);
  }

  async #begin(connection: Connection): Promise<{ encoding: string; restoreLimits: string }> {
    const idle = this.#idleLimit ? `SET LOCAL idle_in_transaction_session_timeout = ${this.#idleLimit};` : '';
    // Each statement after the lock must see what its last holder committed.
    const { rows } = await connection.script<Record<string, string>>(`
      BEGIN ISOLATION LEVEL READ COMMITTED; ${idle}
      SELECT pg_backend_pid() AS pid, current_setting('server_encoding') AS encoding,
        ${LIMITS.map((name) => `current_setting('${name}') AS ${name}, set_config('${name}', '0', true)`).join(', ')}`);
    const session = rows[0]!;
    connection.pid = Number(session.pid);
    await connection.script(`SELECT pg_advisory_xact_lock(${LOCK})`);
    const restoreLimits = LIMITS.map((name) => `SET LOCAL ${name} = ${literal(session[name]!)}`).join('; ');
    return { encoding: session.encoding!, restoreLimits };
  }

  /** Looks first, because IF NOT EXISTS needs the right to create even when there is nothing to do. */
  async #createLedger(connection: Connection): Promise<void> {
    const schema = this.#schema;
    const has = async (text: string): Promise<boolean> =>
      (await connection.query(text, [schema])).rowCount > 0;
    if (await has(`SELECT FROM pg_tables WHERE schemaname = $1 AND tablename = 'orrery_migrations'`)) return;
    if (!(await has('SELECT FROM pg_namespace WHERE nspname = $1')))
      await connection.script(`CREATE SCHEMA "${schema}"`);
    await connection.script(`
      CREATE TABLE "${schema}".orrery_migrations (
        name text NOT NULL,
        version integer NOT NULL,
        checksum text NOT NULL,
        applied_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (name, version)
      )`);
  }

  async #applyList(connection: Connection, name: string, steps: readonly string[]): Promise<void> {
    const ledger = `"${this.#schema}".orrery_migrations`;
    const { rows: applied } = await connection.query<{ checksum: string }>(
      `SELECT checksum FROM ${ledger} WHERE name = $1 ORDER BY version`,
      [name],
    );
    // A program's own tables may be ahead of it, as they are during a rolling upgrade.
    if (name === OWN && applied.length > steps.length)
      throw schemaTooNew(this.#schema, applied.length, steps.length);
    for (const [index, step] of steps.entries()) {
      const [version, checksum] = [index + 1, checksumOf(step)];
      if (index < applied.length) {
        if (name !== OWN && applied[index]!.checksum !== checksum) throw migrationChanged(name, version);
        continue;
      }
      await runStep(connection, name, version, step);
      await connection.query(`INSERT INTO ${ledger} VALUES ($1, $2, $3)`, [name, version, checksum]);
    }
  }
}
