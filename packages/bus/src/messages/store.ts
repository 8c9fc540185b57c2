// The interface between a bus and its database.
import type { Scheduler } from '../schedules/scheduler.js';
import type { Message } from './message.js';

/** A database that makes units of work atomic, and keeps the outbox, the inbox and idempotency keys. */
export interface Store {
  /** Takes a connection for one unit of work. If the signal aborts first, rejects and keeps none. */
  begin(signal: AbortSignal): Promise<StoreTransaction>;
  /**
   * Notes that a broker may still deliver messages that it took at `since` or later. Until that holder names a later
   * time, the inbox's retention counts back from then.
   */
  keepInbox?(holder: string, since: Date): Promise<void>;
  /** What it can do beyond that. The bus refuses a use of any other feature. */
  readonly features?: StoreFeatures;
}

/** The optional parts of a store. */
export interface StoreFeatures {
  /** `commit` applies its `delays`. The store moves each message to the outbox when due, and then calls `bus.announce`. */
  readonly delays?: boolean;
  /** Its relay gives each independent subscriber its own order, retries and dead letters. */
  readonly independent?: boolean;
  /** Its transactions have `readSchedule` and `swapSchedule`. */
  readonly scheduler?: Scheduler;
  /** How many transactions can be open at once. A consumer leaves half of them to calls and shared subscribers. */
  readonly connections?: number;
}

/** A message that waits outside the outbox until it is due. */
export interface DelayedMessage {
  readonly message: Message;
  /** It takes the place of any message that waits under this key. */
  readonly key: string | undefined;
  /** A moment, or whole milliseconds from the commit by the store's clock. */
  readonly due: Date | number;
}

/** What one unit of work delays and cancels. No key occurs twice in the two lists together. */
export interface DelayChanges {
  /** In the order in which they were raised. */
  readonly added: readonly DelayedMessage[];
  /** Keys, under which nothing may be waiting. */
  readonly cancelled: readonly string[];
}

/** What a store keeps of a schedule. */
export interface StoredSchedule {
  readonly name: string;
  readonly cron: string;
  readonly timeZone: string;
  /** The first tick that has not fired. */
  readonly due: Date;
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
  commit(messages: readonly Message[], delays?: DelayChanges): Promise<void>;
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
  /** Gives the store's time, and the schedule of that name if it has one. Takes no lock. */
  readSchedule?(name: string): Promise<{ now: Date; schedule: StoredSchedule | undefined }>;
  /** Writes `next` if the stored schedule of its name still equals `previous`. Tells whether it did. */
  swapSchedule?(previous: StoredSchedule | undefined, next: StoredSchedule): Promise<boolean>;
  /** Asks the database to cancel the running statement, because its call was aborted. */
  interrupt?(): void;
  /** The transactions that wait, directly or not, for this one's locks. Serves to find deadlocks. */
  blocked?(): Promise<readonly StoreTransaction[]>;
}
