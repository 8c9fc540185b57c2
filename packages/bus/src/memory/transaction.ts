// The transactions of an in-memory store: writes that show at the commit, with row locks and savepoints.
import type { Message } from '../messages/message.js';
import type { DelayChanges, StoredSchedule, StoreTransaction } from '../messages/store.js';

/** What the transactions of one store share. */
export interface Tables {
  /** The inbox entries, idempotency keys and schedules that are committed. */
  readonly rows: Map<string, unknown>;
  /** For each row that a transaction is writing, how to wake those that wait for it. */
  readonly locks: Map<string, (() => void)[]>;
  now(): Date;
  append(messages: readonly Message[], delays: DelayChanges | undefined): void;
}

interface Write {
  readonly row: string;
  readonly value: unknown;
  /** Whether it is the first of its transaction to that row, so that undoing it frees the row. */
  readonly tookLock: boolean;
}

interface Remembered {
  readonly input: string;
  readonly result: string;
}

const rowOf = (...parts: string[]): string => JSON.stringify(parts);

/** The row that says that a subscriber is done with a message. */
export const inboxRow = (messageId: string, subscriber: string): string =>
  rowOf('inbox', messageId, subscriber);

/** One unit of work, at the isolation level that Postgres calls read committed. */
export class MemoryTransaction implements StoreTransaction {
  readonly #tables: Tables;
  readonly #writes: Write[] = [];
  /** The number of writes at each open savepoint. */
  readonly #savepoints: number[] = [];
  #stopWaiting: ((error: Error) => void) | undefined;

  constructor(tables: Tables) {
    this.#tables = tables;
  }

  savepoint(): void {
    this.#savepoints.push(this.#writes.length);
  }

  async releaseSavepoint(): Promise<void> {
    this.#savepoints.pop();
  }

  async rollbackSavepoint(): Promise<void> {
    this.#dropWritesFrom(this.#savepoints.pop()!);
  }

  async commit(messages: readonly Message[], delays?: DelayChanges): Promise<void> {
    for (const { row, value } of this.#writes) this.#tables.rows.set(row, value);
    this.#dropWritesFrom(0);
    this.#tables.append(messages, delays);
  }

  async rollback(): Promise<void> {
    this.#dropWritesFrom(0);
  }

  receive(messageId: string, subscriber: string): Promise<boolean> {
    return this.#writeIf(inboxRow(messageId, subscriber), true, (found) => !found);
  }

  async recall(command: string, key: string, input: string): ReturnType<StoreTransaction['recall']> {
    const row = rowOf('idempotency', command, key);
    if (await this.#writeIf(row, { input }, (found) => !found)) return undefined;
    const first = this.#read(row) as Remembered;
    return { sameInput: first.input === input, result: first.result };
  }

  async remember(command: string, key: string, result: string): Promise<void> {
    const row = rowOf('idempotency', command, key);
    await this.#writeIf(row, { ...(this.#read(row) as Remembered), result }, () => true);
  }

  async readSchedule(name: string): Promise<{ now: Date; schedule: StoredSchedule | undefined }> {
    const schedule = this.#read(rowOf('schedule', name)) as StoredSchedule | undefined;
    return { now: this.#tables.now(), schedule };
  }

  swapSchedule(previous: StoredSchedule | undefined, next: StoredSchedule): Promise<boolean> {
    const isUnchanged = (found: unknown): boolean => JSON.stringify(found) === JSON.stringify(previous);
    return this.#writeIf(rowOf('schedule', next.name), next, isUnchanged);
  }

  interrupt(): void {
    this.#stopWaiting?.(new Error('The statement was cancelled.'));
  }

  #ownWriteTo(row: string): Write | undefined {
    return this.#writes.findLast((write) => write.row === row);
  }

  #read(row: string): unknown {
    return this.#ownWriteTo(row)?.value ?? this.#tables.rows.get(row);
  }

  /** Waits for any other transaction that is writing the row, and then writes it if its value passes the test. */
  async #writeIf(row: string, value: unknown, test: (found: unknown) => boolean): Promise<boolean> {
    const { locks } = this.#tables;
    const tookLock = !this.#ownWriteTo(row);
    while (tookLock && locks.has(row)) {
      await new Promise<void>((resolve, reject) => {
        locks.get(row)!.push(resolve);
        this.#stopWaiting = reject;
      });
    }
    if (!test(this.#read(row))) return false;
    if (tookLock) locks.set(row, []);
    this.#writes.push({ row, value, tookLock });
    return true;
  }

  #dropWritesFrom(index: number): void {
    const { locks } = this.#tables;
    for (const { row, tookLock } of this.#writes.splice(index)) {
      if (!tookLock) continue;
      for (const wake of locks.get(row)!) wake();
      locks.delete(row);
    }
  }
}
