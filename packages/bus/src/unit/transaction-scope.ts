// Shares the one transaction of a unit of work among its nested calls, through savepoints.

import type { CallFrame } from '../call/call-frame.js';
import { stalled } from '../errors/calls.js';
import { noStore } from '../errors/setup.js';
import { Lock } from '../lock.js';
import type { StoreTransaction } from '../messages/store.js';

/** One use of a frame's transaction: a statement of its own, or a whole nested call. */
interface Turn {
  readonly nested?: CallFrame;
}

/**
 * One frame's share of its unit's transaction. Savepoints form a stack, so a nested call takes its
 * caller's turn at its first statement and keeps it until it ends. Nothing else can then write between
 * its savepoint and its rollback. Calls that never touch the database still overlap freely.
 */
export class TransactionScope {
  /** Set from the moment when the frame has its turn until it gives it back. */
  transaction: StoreTransaction | undefined;
  readonly #frame: CallFrame;
  readonly #turns: Lock<Turn>;
  #entering: Promise<StoreTransaction> | undefined;

  constructor(frame: CallFrame) {
    this.#frame = frame;
    this.#turns = new Lock(frame.runtime.settings.stallTimeout);
  }

  /** Takes the unit's connection, and the turn of every frame around this one. */
  enter(): Promise<StoreTransaction> {
    this.#entering ??= this.#open().catch((error) => {
      this.#entering = undefined;
      throw error;
    });
    return this.#entering;
  }

  /** Runs statements in this frame's name, after those that were asked for earlier. */
  async use<T>(run: (transaction: StoreTransaction) => Promise<T>): Promise<T> {
    this.#frame.throwIfFailed();
    const transaction = await this.enter();
    await this.#takeTurn({}, this.#frame);
    try {
      this.#frame.throwIfFailed();
      return await run(transaction);
    } finally {
      this.#turns.release();
    }
  }

  /** Resolves when no statement is running or waiting. */
  async idle(): Promise<void> {
    await this.#entering?.then(undefined, () => {});
    await this.#turns.acquire({});
    this.#turns.release();
  }

  /** Cancels the statement that this frame is running, if any. */
  interrupt(): void {
    const { holder } = this.#turns;
    if (holder && !holder.nested) this.#frame.runtime.callOrReport(() => this.transaction?.interrupt?.());
  }

  /** Makes the writes of a nested call part of its caller's. */
  async keep(): Promise<void> {
    if (!this.transaction) return;
    await this.transaction.releaseSavepoint();
    this.#leave();
  }

  /** Undoes the frame's writes. Never rejects: after a failure here, the store refuses to commit. */
  async undo(): Promise<void> {
    await this.idle();
    const { transaction } = this;
    if (!transaction) return;
    try {
      await (this.#frame.parent ? transaction.rollbackSavepoint() : transaction.rollback());
    } catch {
      // The caller gets the error that led to the rollback.
    }
    this.#leave();
  }

  async #open(): Promise<StoreTransaction> {
    const frame = this.#frame;
    const { storeSlot } = frame.runtime;
    const lacksStore = (): Error => noStore(`The transaction of "${frame.route.name}"`);
    if (!storeSlot.wasFilled) throw lacksStore();
    if (frame.parent) {
      const outer = frame.parent.scope;
      const transaction = await outer.enter();
      await outer.#takeTurn({ nested: frame }, frame);
      try {
        // The interface says synchronous, but the compiler lets an async method pass for that.
        await transaction.savepoint();
      } catch (error) {
        outer.#turns.release();
        throw error;
      }
      this.transaction = transaction;
    } else {
      while (storeSlot.handover) await storeSlot.handover;
      if (!storeSlot.serving) throw lacksStore();
      this.transaction = await storeSlot.serving.begin(frame.signal);
    }
    return this.transaction;
  }

  #takeTurn(turn: Turn, waiter: CallFrame): Promise<void> | undefined {
    const { stallTimeout } = waiter.runtime.settings;
    return this.#turns.acquire(turn, (heldFor) => {
      const holder = this.#turns.holder?.nested;
      waiter.throwIfFailed();
      if (holder && heldFor >= stallTimeout) {
        throw stalled(waiter.route.name, holder.route.name, 'the transaction', stallTimeout);
      }
    });
  }

  #leave(): void {
    this.transaction = undefined;
    if (this.#frame.parent) this.#frame.parent.scope.#turns.release();
  }
}
