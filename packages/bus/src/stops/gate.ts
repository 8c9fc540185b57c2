// The lock of a stop, with its checks for deadlocks and stalls.
import type { CallFrame } from '../call/call-frame.js';
import { callCycle, noHandler, stalled } from '../errors/calls.js';
import { Lock } from '../lock.js';
import { findCycle } from './cycle.js';

/** Lets one call at a time into a stop. */
export class Gate {
  readonly name: string;
  /** Held by a frame, or by the gate itself while its stop is being removed. */
  readonly lock: Lock<CallFrame | Gate>;
  /** `draining`: the stop was removed, and the calls that were waiting still run. `closed`: they have. */
  #state: 'open' | 'draining' | 'closed' = 'open';
  readonly #stallTimeout: number;

  constructor(name: string, stallTimeout: number) {
    this.name = name;
    this.lock = new Lock(stallTimeout);
    this.#stallTimeout = stallTimeout;
  }

  get isRemoved(): boolean {
    return this.#state !== 'open';
  }

  get holder(): CallFrame | undefined {
    const { holder } = this.lock;
    return holder instanceof Gate ? undefined : holder;
  }

  /** Resolves when the frame holds the stop, which it does until it is cleaned up. `onArrival` is called as it joins the queue. */
  async enter(frame: CallFrame, onArrival: () => void): Promise<void> {
    // Always the connection first, then the stop: whoever holds a stop never waits for a connection.
    if (frame.runtime.store) await frame.scope.enter();
    frame.throwIfFailed();
    frame.bookkeeping.gate = this;
    onArrival();
    if (this.lock.holder) await this.#wait(frame);
    else void this.lock.acquire(frame);
    if (this.#state === 'closed') throw noHandler(frame.route.name);
  }

  /** Lets the next call in, if this frame holds the stop. */
  leave(frame: CallFrame): void {
    if (this.lock.holder === frame) this.lock.release();
  }

  /** Resolves when the calls that were waiting have run. Later ones are refused. */
  async close(): Promise<void> {
    if (this.#state === 'open') this.#state = 'draining';
    await this.lock.acquire(this, (heldFor) => this.#checkStall('removeStop', heldFor));
    this.#state = 'closed';
    this.lock.release();
  }

  async #wait(frame: CallFrame): Promise<void> {
    const { bookkeeping, runtime } = frame;
    let probing: Promise<void> | undefined;
    bookkeeping.waitingAt = this;
    try {
      const cycle = findCycle(frame);
      if (cycle) throw callCycle(cycle);
      await this.lock.acquire(frame, (heldFor) => {
        this.#checkStall(frame.route.name, heldFor);
        probing ??= this.#probe(frame).then(() => (probing = undefined));
      });
    } finally {
      bookkeeping.waitingAt = undefined;
      runtime.blockedTransactions.delete(frame);
    }
  }

  #checkStall(waiter: string, heldFor: number): void {
    if (heldFor < this.#stallTimeout) return;
    throw stalled(
      waiter,
      this.holder?.route.name ?? this.name,
      `the stop "${this.name}"`,
      this.#stallTimeout,
    );
  }

  /** The database cannot see stops, nor the bus row locks. A cycle through both shows only by asking. */
  async #probe(frame: CallFrame): Promise<void> {
    if (!frame.bookkeeping.scope?.transaction?.blocked) return;
    // A failed probe leaves its mark on the transaction, and the stall timeout still ends the wait.
    const blocked = await frame.scope.use((transaction) => transaction.blocked!()).catch(() => []);
    if (frame.bookkeeping.waitingAt !== this) return;
    frame.runtime.blockedTransactions.set(frame, blocked);
    const cycle = findCycle(frame);
    if (cycle) this.lock.cancel(frame, callCycle(cycle));
  }
}
