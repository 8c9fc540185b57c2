import type { DurableSubscriber } from '@orrery/bus';
import type { ConsumerSettings } from '../options.js';
import { digest } from '../wire/subjects.js';

/** How many held messages of a lane one process tries at once, unless its subscriber says otherwise. */
const DEFAULT_CONCURRENCY = 4;

/**
 * A lane has its own order, retries and dead letters. It is known by the key of an independent subscriber,
 * or is the one that all other subscribers share.
 */
export type Lane = string;
export const SHARED: Lane = '';

/** The lane that a subscriber has while it is independent. */
export function laneOf({ subscriber }: Pick<DurableSubscriber, 'subscriber'>): Lane {
  return digest(subscriber).slice(0, 16);
}

/** How a lane retries. */
export class Policy {
  readonly maxAttempts: number;
  readonly concurrency: number;
  readonly #minBackoff: number;
  readonly #maxBackoff: number;

  /** Where the two bounds of the backoff disagree, the subscriber's own wins. */
  constructor(settings: ConsumerSettings, owner: DurableSubscriber | undefined) {
    const { maxAttempts = settings.maxAttempts, minBackoff, maxBackoff } = owner?.retry ?? {};
    this.maxAttempts = maxAttempts;
    this.concurrency = owner?.concurrency ?? DEFAULT_CONCURRENCY;
    this.#minBackoff = minBackoff ?? settings.minBackoff;
    this.#maxBackoff = maxBackoff ?? Math.max(settings.maxBackoff, minBackoff ?? 0);
  }

  /** The wait after that many failures. The jitter spreads out messages that failed together. */
  backoff(failures: number): number {
    const wait = Math.min(this.#minBackoff * 2 ** (failures - 1), this.#maxBackoff);
    return Math.ceil(wait * (1 - Math.random() / 4));
  }
}
