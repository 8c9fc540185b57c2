import { setMaxListeners } from 'node:events';
import { leaseExpired } from '../errors.js';
import type { Claim, Entry } from '../outbox/claim.js';
import type { Claims } from '../outbox/claims.js';
import type { Courier } from './courier.js';
import { attemptOn, type Failure } from './outcome.js';
import { ABORT_SHARE, Renewal } from './renewal.js';

/** The share of a lease after which no send begins. */
const START_SHARE = 0.5;
/** The share of a lease in which an aborted send may still answer that its message was delivered. */
const GRACE_SHARE = 0.02;

/** Hears, once for each claim, how many of its messages were delivered and why the next one was not. */
export type OnDone = (claim: Claim, delivered: number, failure: Failure | undefined) => void;

/** Claims that share a lease: those of one statement, or one whose lease is being renewed. */
interface Batch {
  readonly runs: Set<Run>;
  readonly controller: AbortController;
  readonly began: number;
  readonly lease: number;
  timer?: NodeJS.Timeout;
  renewal?: Renewal;
}

interface Run {
  readonly claim: Claim;
  batch: Batch;
  delivered: number;
  state: 'waiting' | 'started' | 'sending' | 'done';
  failedIn?: Map<string, unknown>;
}

/** Sends claimed messages: aggregates side by side, and the messages of each in turn. */
export class ClaimSender {
  /** How many claims are not done. */
  size = 0;
  readonly #claims: Claims;
  readonly #courier: Courier;
  readonly #concurrency: () => number;
  readonly #onDone: OnDone;
  readonly #batches = new Set<Batch>();
  #waiting: Run[] = [];
  #started = 0;
  #stopping = false;

  constructor(claims: Claims, courier: Courier, concurrency: () => number, onDone: OnDone) {
    this.#claims = claims;
    this.#courier = courier;
    this.#concurrency = concurrency;
    this.#onDone = onDone;
  }

  /** How many claims have outlived their first lease. */
  get longRunning(): number {
    const now = performance.now();
    return [...this.#batches].filter(({ renewal, began, lease }) => renewal && now > began + lease).length;
  }

  add(claims: readonly Claim[], lease: number): void {
    const batch = this.#createBatch(performance.now(), lease);
    batch.timer = setTimeout(() => this.#expire(batch), lease * ABORT_SHARE);
    for (const claim of claims) batch.runs.add({ claim, batch, delivered: 0, state: 'waiting' });
    this.size += claims.length;
    this.#waiting = [...batch.runs].reverse().concat(this.#waiting);
    if (this.#stopping) this.stop();
    else this.#startWaiting();
  }

  /** Begins no further send. */
  stop(): void {
    this.#stopping = true;
    for (const run of this.#waiting.splice(0)) this.#finish(run, undefined);
  }

  /** Gives up the sends under way, without blame. */
  abort(reason: unknown): void {
    for (const batch of this.#batches) this.#abandon(batch, reason, false);
  }

  #createBatch(began: number, lease: number): Batch {
    const batch: Batch = { runs: new Set(), controller: new AbortController(), began, lease };
    setMaxListeners(0, batch.controller.signal);
    this.#batches.add(batch);
    return batch;
  }

  #startWaiting(): void {
    if (this.#waiting.length === 0) return;
    const concurrency = this.#concurrency();
    while (this.#started < concurrency && this.#waiting.length > 0) {
      const run = this.#waiting.pop()!;
      if (run.state === 'done') continue;
      this.#started++;
      run.state = 'started';
      void this.#sendInOrder(run).then(() => this.#startWaiting());
    }
  }

  #mayStart({ state, batch }: Run): boolean {
    const isLate =
      batch.controller.signal.aborted || performance.now() > batch.began + batch.lease * START_SHARE;
    return !this.#stopping && state !== 'done' && !isLate;
  }

  async #sendInOrder(run: Run): Promise<void> {
    try {
      for (const entry of run.claim.entries) {
        if (!this.#mayStart(run)) break;
        const admission = this.#courier.admit?.(entry.message, run.batch.controller.signal);
        const leave = admission && (await admission);
        try {
          if (leave && !this.#mayStart(run)) break;
          await this.#send(run, entry);
        } finally {
          leave?.();
        }
        if (run.state === 'sending') run.state = 'started';
        run.delivered++;
      }
      this.#finish(run, undefined);
    } catch (error) {
      const { signal } = run.batch.controller;
      this.#finish(run, { error: signal.aborted ? signal.reason : error });
    }
  }

  #send(run: Run, entry: Entry): Promise<void> {
    const needed = this.#courier.timeNeeded?.(entry.message) ?? 0;
    if (needed > run.batch.lease * (ABORT_SHARE - START_SHARE))
      (run.batch.renewal ?? this.#renew(run)).allow(needed);
    const { claim, batch } = run;
    run.state = 'sending';
    const onFailure = (subscriber: string, error: unknown): void => {
      run.failedIn = (run.failedIn ?? new Map()).set(subscriber, error);
    };
    const number = attemptOn(claim, run.delivered);
    return this.#courier.send({ claim, entry, number, signal: batch.controller.signal, onFailure });
  }

  /** Gives a run a lease of its own, which is renewed. */
  #renew(run: Run): Renewal {
    const { began, lease } = run.batch;
    const batch = this.#createBatch(began, lease);
    this.#leaveBatch(run);
    batch.runs.add(run);
    run.batch = batch;
    const isBlocked = (): boolean => this.#courier.blocksRenewal?.() ?? false;
    batch.renewal = new Renewal(this.#claims, run.claim, {
      began,
      lease,
      isBlocked,
      expire: () => this.#expire(batch),
    });
    return batch.renewal;
  }

  #expire(batch: Batch): void {
    const error = leaseExpired();
    batch.timer = setTimeout(() => this.#abandon(batch, error, true), batch.lease * GRACE_SHARE);
    batch.controller.abort(error);
  }

  /** Does not wait for the courier, which may ignore the signal. */
  #abandon(batch: Batch, error: unknown, blame: boolean): void {
    for (const run of batch.runs) this.#finish(run, blame ? { error } : undefined);
    batch.controller.abort(error);
    this.#startWaiting();
  }

  #leaveBatch(run: Run): void {
    const { batch } = run;
    batch.runs.delete(run);
    if (batch.runs.size > 0) return;
    clearTimeout(batch.timer);
    batch.renewal?.stop();
    this.#batches.delete(batch);
  }

  /** Only a message that was being sent takes the blame for a failure. */
  #finish(run: Run, failure: { error: unknown } | undefined): void {
    const { state, claim, delivered, failedIn } = run;
    if (state === 'done') return;
    run.state = 'done';
    this.#leaveBatch(run);
    if (state !== 'waiting') this.#started--;
    this.size--;
    const blamed = failure && state === 'sending';
    this.#onDone(
      claim,
      delivered,
      blamed ? { error: failure.error, subscribers: failedIn ?? new Map() } : undefined,
    );
  }
}
