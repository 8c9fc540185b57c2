// The interface between a bus and its database.
import type { Message } from './message.js';

/** A database that makes units of work atomic, and keeps the outbox, the inbox and idempotency keys. */
export interface Store {
  /** Takes a connection for one unit of work. If the signal aborts first, rejects and keeps none. */
  begin(signal: AbortSignal): Promise<StoreTransaction>;
}

/**
 * The transaction of one unit of work. The bus calls one method at a time, `interrupt` aside, closes
 * savepoints innermost first, and ends with `rollback` unless `commit` succeeded.
 */
export interface StoreTransaction {
  /** Opens a savepoint. A store sends it with the next statement, so an unused one is free. */
  savepoint(): void;
  /** Closes the innermost savepoint and keeps its writes. If it rejects, the savepoint is still open. */
  releaseSavepoint(): Promise<void>;
  /** Closes the innermost savepoint and undoes its writes. If it rejects, `commit` must reject too. */
  rollbackSavepoint(): Promise<void>;
  /** Adds the messages to the outbox and commits. Rejects unless the database confirmed the commit. */
  commit(messages: readonly Message[]): Promise<void>;
  /** Undoes everything and gives the connection back. Never rejects. */
  rollback(): Promise<void>;
  /** Writes the inbox entry, or gives false if it exists. Waits for a transaction that is writing it. */
  receive(messageId: string, subscriber: string): Promise<boolean>;
  /** Takes an idempotency key, or gives the call that has it. Waits for a transaction that is taking it. */
  recall(
    command: string,
    key: string,
    input: string,
  ): Promise<{ sameInput: boolean; result: string } | undefined>;
  /** Stores the result under a key that `recall` took. */
  remember(command: string, key: string, result: string): Promise<void>;
  /** Asks the database to cancel the running statement, because its call was aborted. */
  interrupt?(): void;
  /** The transactions that wait, directly or not, for this one's locks. Serves to find deadlocks. */
  blocked?(): Promise<readonly StoreTransaction[]>;
}
