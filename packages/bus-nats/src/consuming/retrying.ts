import { type DurableSubscriber, isPermanentFailure, type Message } from '@orrery/bus';
import { pause } from '../connection/waiting.js';
import { deliveryFailed, full, unavailable } from '../errors.js';
import type { Failure } from './failure.js';
import type { Lane } from './lanes.js';
import type { Siding } from './siding.js';
import type { Surroundings } from './surroundings.js';

/** How often a full siding is tried again. */
const ROOM_PAUSE = 500;

/** The attempts that a message has had while this process held it. */
export interface Tries {
  readonly count: number;
  readonly failure?: Failure | undefined;
  /** When the next may begin, by `performance.now()`. */
  readonly due: number;
}

export const UNTRIED: Tries = { count: 0, due: 0 };

/** Counts the attempts at a message, and says when the next is due. */
export class Retrying {
  readonly #around: Surroundings;
  readonly #siding: Siding;

  constructor(around: Surroundings, siding: Siding) {
    this.#around = around;
    this.#siding = siding;
  }

  /** Gives `UNTRIED` after a success. A failure that will be retried is reported. */
  async try(
    lane: Lane,
    message: Message,
    subscribers: readonly DurableSubscriber[],
    number: number,
  ): Promise<Tries> {
    const failure = await this.#around.attempts.run(this.#siding.session, {
      lane,
      message,
      subscribers,
      number,
    });
    if (!failure) return UNTRIED;
    const due = performance.now() + this.#around.subscribers.policyOf(lane).backoff(number);
    const tries = { count: number, failure, due };
    if (!this.isSpent(lane, tries)) this.report(deliveryFailed(message, number, failure), message, failure);
    return tries;
  }

  /** Whether the message is to be given up. */
  isSpent(lane: Lane, { count, failure }: Tries): boolean {
    if (!failure) return false;
    return isPermanentFailure(failure.error) || count >= this.#around.subscribers.policyOf(lane).maxAttempts;
  }

  isDue(lane: Lane, tries: Tries): boolean {
    return !this.isSpent(lane, tries) && performance.now() >= tries.due;
  }

  async waitForRoom({ due }: Tries): Promise<void> {
    const { stopping } = this.#around;
    this.reportFull();
    const left = due - performance.now();
    await pause(left > 0 ? Math.min(left, ROOM_PAUSE) : ROOM_PAUSE, stopping);
    if (stopping.aborted) throw unavailable();
  }

  reportFull(): void {
    this.#around.link.report('siding', full(this.#siding.name));
  }

  report(error: unknown, { event, headers }: Message, { subscriber }: Failure): void {
    this.#around.bus.report(error, { event, subscriber, correlationId: headers['correlation-id'] });
  }
}
