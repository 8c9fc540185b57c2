import type { Frame } from '../call/frame.js';
import { Lock } from '../call/lock.js';
import { callCycle, noHandler, stalled } from '../errors/calls.js';
import { findCycle } from './cycle.js';

/** Lets one call at a time into a stop. */
export class Gate {
  readonly name: string;
  /** Held by a frame, or by the gate itself while its stop is being removed. */
  readonly lock: Lock<Frame | Gate>;
  /** Whether the stop takes no new calls, and whether the last of the old ones has left. */
  removed = false;
  #shut = false;
  readonly #stallTimeout: number;

  constructor(name: string, stallTimeout: number) {
    this.name = name;
    this.lock = new Lock(stallTimeout);
    this.#stallTimeout = stallTimeout;
  }

  get holder(): Frame | undefined {
    const { holder } = this.lock;
    return holder instanceof Gate ? undefined : holder;
  }

  /** Resolves when the frame holds the stop, which it does until it is cleaned up. */
  async enter(frame: Frame): Promise<void> {
    // Always the connection first, then the stop: whoever holds a stop never waits for a connection.
    if (frame.runtime.store) await frame.scope.enter();
    frame.throwIfFailed();
    frame.more.gate = this;
    if (this.lock.holder) await this.#wait(frame);
    else void this.lock.acquire(frame);
    if (this.#shut) throw noHandler(frame.route.name);
  }

  /** Resolves when the calls that were waiting have run. Later ones are refused. */
  async shut(): Promise<void> {
    await this.lock.acquire(this, (heldFor) => this.#checkStall('removeStop', heldFor));
    this.#shut = true;
    this.lock.release();
  }

  async #wait(frame: Frame): Promise<void> {
    const { more, runtime } = frame;
    let probing: Promise<void> | undefined;
    more.waitingAt = this;
    try {
      const cycle = findCycle(frame);
      if (cycle) throw callCycle(cycle);
      await this.lock.acquire(frame, (heldFor) => {
        this.#checkStall(frame.route.name, heldFor);
        probing ??= this.#probe(frame).then(() => (probing = undefined));
      });
    } finally {
      more.waitingAt = undefined;
      runtime.blockers.delete(frame);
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
  async #probe(frame: Frame): Promise<void> {
    if (!frame.more.scope?.transaction?.blocked) return;
    // A failed probe leaves its mark on the transaction, and the stall timeout still ends the wait.
    const blocked = await frame.scope.use((transaction) => transaction.blocked!()).catch(() => []);
    if (frame.more.waitingAt !== this) return;
    frame.runtime.blockers.set(frame, blocked);
    const cycle = findCycle(frame);
    if (cycle) this.lock.cancel(frame, callCycle(cycle));
  }
}
