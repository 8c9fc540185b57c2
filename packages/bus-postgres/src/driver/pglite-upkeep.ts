import type { Transaction } from '@electric-sql/pglite';

/** How often a busy database is asked how much it has logged. */
const CHECK_INTERVAL = 2000;
/** One segment of the log. */
const MAX_LOG_BYTES = 16 * 2 ** 20;

type Session = Pick<Transaction, 'exec'>;

/** Does for PGlite what a server's autovacuum and checkpointer do: without it, tables and the log only grow. */
export class Upkeep {
  #nextCheck = 0;

  /** Runs if the log has grown by a segment since the last checkpoint. */
  async runIfDue(session: Session): Promise<void> {
    if (performance.now() < this.#nextCheck) return;
    this.#nextCheck = performance.now() + CHECK_INTERVAL;
    const [result] = await session.exec(
      `SELECT FROM pg_control_checkpoint() WHERE pg_current_wal_insert_lsn() - redo_lsn > ${MAX_LOG_BYTES}`,
    );
    if (result?.rows.length) await this.run(session);
  }

  async run(session: Session): Promise<void> {
    await session.exec('VACUUM');
    await session.exec('CHECKPOINT');
  }
}
