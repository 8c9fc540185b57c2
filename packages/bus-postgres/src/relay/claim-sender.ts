import { setMaxListeners } from 'node:events';
import type { Transport } from '@orrery/bus';
import { leaseExpired } from '../errors.js';
import type { Claim } from '../outbox/claims.js';

/** The share of a lease after which no send begins, and after which those under way are aborted. */
const START_SHARE = 0.5;
const ABORT_SHARE = 0.9;
/** The share of a lease in which an aborted send may still answer that its message was delivered. */
const GRACE_SHARE = 0.02;

/** Hears, once for each claim, how many of its messages were delivered and why the next one was not. */
export type OnDone = (claim: Claim, delivered: number, failure: { error: unknown } | undefined) => void;

/** The claims of one statement, which share a lease. */
interface Batch {
  readonly runs: Set<Run>;
  readonly controller: AbortController;
  readonly lastStart: number;
  timer: NodeJS.Timeout;
}

interface Run {
  readonly claim: Claim;
  readonly batch: Batch;
  delivered: number;
  started: boolean;
}

/** Sends claimed messages: aggregates side by side, and the messages of each in turn. */
export class ClaimSender {
  /** How many claims are not done. */
  size = 0;
  readonly #transport: Transport;
  readonly #onDone: OnDone;
  readonly #batches = new Set<Batch>();
  #waiting: Run[] = [];
  #free: number;
  #stopping = false;

  constructor(transport: Transport, concurrency: number, onDone: OnDone) {
    this.#transport = transport;
    this.#free = concurrency;
    this.#onDone = onDone;
  }

  add(claims: readonly Claim[], lease: number): void {
    if (claims.length === 0) return;
    const batch: Batch = {
      runs: new Set(),
      controller: new AbortController(),
      lastStart: performance.now() + lease * START_SHARE,
      timer: setTimeout(() => this.#expire(batch, lease), lease * ABORT_SHARE),
    };
    setMaxListeners(0, batch.controller.signal);
    for (const claim of claims) batch.runs.add({ claim, batch, delivered: 0, started: false });
    this.size += claims.length;
    this.#batches.add(batch);
    this.#waiting = [...batch.runs].reverse().concat(this.#waiting);
    this.#startWaiting();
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

  #startWaiting(): void {
    while (this.#free > 0 && this.#waiting.length > 0) {
      const run = this.#waiting.pop()!;
      if (!run.batch.runs.has(run)) continue;
      this.#free--;
      run.started = true;
      void this.#sendInOrder(run).then(() => this.#startWaiting());
    }
  }

  async #sendInOrder(run: Run): Promise<void> {
    const { batch } = run;
    try {
      for (const message of run.claim.messages) {
        if (this.#stopping || !batch.runs.has(run) || performance.now() > batch.lastStart) break;
        await this.#transport.send(message, batch.controller.signal);
        run.delivered++;
      }
      this.#finish(run, undefined);
    } catch (error) {
      const { signal } = batch.controller;
      this.#finish(run, { error: signal.aborted ? signal.reason : error });
    }
  }

  #expire(batch: Batch, lease: number): void {
    const error = leaseExpired();
    batch.timer = setTimeout(() => this.#abandon(batch, error, true), lease * GRACE_SHARE);
    batch.controller.abort(error);
  }

  /** Does not wait for the transport, which may ignore the signal. */
  #abandon(batch: Batch, error: unknown, blame: boolean): void {
    for (const run of batch.runs) this.#finish(run, blame && run.started ? { error } : undefined);
    batch.controller.abort(error);
    this.#startWaiting();
  }

  #finish(run: Run, failure: { error: unknown } | undefined): void {
    const { batch } = run;
    if (!batch.runs.delete(run)) return;
    if (batch.runs.size === 0) {
      clearTimeout(batch.timer);
      this.#batches.delete(batch);
    }
    if (run.started) this.#free++;
    this.size--;
    this.#onDone(run.claim, run.delivered, failure);
  }
}
