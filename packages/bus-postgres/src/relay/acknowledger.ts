import { setImmediate, setTimeout } from 'node:timers/promises';
import { isRefusal } from '../driver/sql-state.js';
import type { Outcome } from '../outbox/acknowledge.js';
import type { Claims } from '../outbox/claims.js';

/** How long to wait before an acknowledgement that failed is tried again. */
const RETRY_DELAY = 250;
/** A batch that the server keeps refusing is dropped, so that those behind it go on. Its leases then run out. */
const MAX_REFUSALS = 20;

/** What an acknowledger tells its relay. */
export interface AcknowledgerEvents {
  /** Outcomes were recorded. `more`: some of their streams still have messages. */
  recorded(outcomes: readonly Outcome[], more: boolean): void;
  failed(error: unknown): void;
}

/** Records outcomes in batches: whatever came in while the last statement ran. */
export class Acknowledger {
  /** How many outcomes are not recorded yet. */
  size = 0;
  /** Once this is false, a batch that fails is dropped, and its leases run out. */
  persistent = true;
  readonly #claims: Claims;
  readonly #events: AcknowledgerEvents;
  readonly #queue: Outcome[] = [];
  readonly #afterwards: (() => void)[] = [];

  constructor(claims: Claims, events: AcknowledgerEvents) {
    this.#claims = claims;
    this.#events = events;
  }

  /** `then` is called once the outcome is recorded, or dropped. */
  add(outcome: Outcome, then?: () => void): void {
    this.#queue.push(outcome);
    this.#claims.spare(outcome.claim);
    if (then) this.#afterwards.push(then);
    if (++this.size === 1) void this.#run();
  }

  async #run(): Promise<void> {
    while (this.size > 0) {
      await setImmediate();
      const [batch, afterwards] = [this.#queue.splice(0), this.#afterwards.splice(0)];
      const more = await this.#record(batch);
      for (const { claim } of batch) this.#claims.stopSparing(claim);
      for (const call of afterwards) call();
      this.size -= batch.length;
      this.#events.recorded(batch, more);
    }
  }

  /** The fence makes it safe to repeat a statement whose answer was lost. */
  async #record(batch: readonly Outcome[]): Promise<boolean> {
    for (let refusals = 0; ; ) {
      try {
        return await this.#claims.acknowledge(batch);
      } catch (error) {
        this.#events.failed(error);
        if (!this.persistent || (isRefusal(error) && ++refusals >= MAX_REFUSALS)) return false;
        await setTimeout(RETRY_DELAY);
      }
    }
  }
}
