import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Claims, Outcome } from '../outbox/claims.js';

/** How long to wait before an acknowledgement that failed is tried again. */
const RETRY_DELAY = 250;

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

  constructor(claims: Claims, events: AcknowledgerEvents) {
    this.#claims = claims;
    this.#events = events;
  }

  add(outcome: Outcome): void {
    this.#queue.push(outcome);
    if (++this.size === 1) void this.#run();
  }

  async #run(): Promise<void> {
    while (this.size > 0) {
      await setImmediate();
      const batch = this.#queue.splice(0);
      const more = await this.#record(batch);
      this.size -= batch.length;
      this.#events.recorded(batch, more);
    }
  }

  /** The fence makes it safe to repeat a statement whose answer was lost. */
  async #record(batch: readonly Outcome[]): Promise<boolean> {
    for (;;) {
      try {
        return await this.#claims.acknowledge(batch);
      } catch (error) {
        this.#events.failed(error);
        if (!this.persistent) return false;
        await setTimeout(RETRY_DELAY);
      }
    }
  }
}
