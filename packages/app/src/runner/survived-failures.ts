import type { Reporter } from '../report/reporter.js';

/** Messages often hold an id or a value, so one mistake can have any number of them. */
const MAX_MESSAGES = 5;
/** What has not failed for this long is reported anew. */
const QUIET_MS = 60_000;

interface Streak {
  readonly messages: Set<string>;
  lastAt: number;
}

/** Takes the failures that frames go on after, and reports those that are news. */
export class SurvivedFailures {
  readonly #reporter: Pick<Reporter, 'report'>;
  readonly #streaks = new WeakMap<object, Streak>();

  constructor(reporter: Pick<Reporter, 'report'>) {
    this.#reporter = reporter;
  }

  /** The culprit is a system, or a stage that cannot be put in order. */
  add(culprit: object, failure: Error): void {
    const now = performance.now();
    const known = this.#streaks.get(culprit);
    const messages = known && now - known.lastAt < QUIET_MS ? known.messages : new Set<string>();
    this.#streaks.set(culprit, { messages, lastAt: now });
    if (messages.has(failure.message) || messages.size === MAX_MESSAGES) return;
    messages.add(failure.message);
    this.#reporter.report(failure);
  }
}
