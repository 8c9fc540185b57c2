import { setTimeout as delay } from 'node:timers/promises';
import type { Bus, Transport } from '@orrery/bus';
import { onAbort } from '@orrery/diagnostics/checks';
import { deadLetter, deliveryFailed, leaseExpired, noRelay } from '../errors.js';
import type { RelaySettings } from '../options.js';
import type { Claim, Claims, Outcome } from '../outbox/claims.js';
import { Acknowledger } from './acknowledger.js';
import { Alarm } from './alarm.js';
import { ClaimSender } from './claim-sender.js';
import { failed, released } from './outcome.js';

/** A crash takes down a whole batch, so a message is given up only after it has also crashed alone. */
const MIN_CRASHES = 3;

interface Flush {
  resolve(): void;
  reject(error: unknown): void;
}

/** Moves messages from the outbox to a transport. Claiming, sending and acknowledging overlap. */
export class Relay {
  readonly #bus: Bus;
  readonly #claims: Claims;
  readonly #transport: Transport;
  readonly #settings: Required<RelaySettings>;
  readonly #sender: ClaimSender;
  readonly #acknowledger: Acknowledger;
  /** Rung when there may be something to claim, and when claims were recorded. */
  readonly #work = new Alarm();
  readonly #progress = new Alarm();
  readonly #stopping = new AbortController();
  readonly #flushes = new Set<Flush>();
  readonly #loop: Promise<void>;
  #nextSuspectCheck = 0;
  #failing = false;

  constructor(bus: Bus, claims: Claims, transport: Transport, settings: Required<RelaySettings>) {
    this.#bus = bus;
    this.#claims = claims;
    this.#transport = transport;
    this.#settings = settings;
    this.#sender = new ClaimSender(transport, settings.concurrency, (claim, delivered, failure) => {
      if (failure) this.#fail(claim, delivered, failure.error);
      else this.#acknowledger.add(released(claim, delivered));
    });
    this.#acknowledger = new Acknowledger(claims, {
      recorded: (outcomes, more) => this.#recorded(outcomes, more),
      failed: (error) => this.#reportOutage(error),
    });
    this.#loop = this.#run();
  }

  /** Aborts when the relay begins to stop. */
  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  get wake(): () => void {
    return this.#work.ring;
  }

  /** Resolves when this relay holds nothing and has found nothing due. */
  flush(): Promise<void> {
    if (this.signal.aborted) return Promise.reject(noRelay());
    this.wake();
    return new Promise((resolve, reject) => this.#flushes.add({ resolve, reject }));
  }

  /** Lets the sends under way finish, until the deadline, and gives all other claims back. */
  async stop(deadline: AbortSignal): Promise<void> {
    const stopWatchingDeadline = onAbort(deadline, () => this.#sender.abort(deadline.reason));
    this.#stopping.abort();
    this.#acknowledger.persistent = false;
    this.#sender.stop();
    this.wake();
    await this.#loop;
    await this.#untilHolding(0);
    stopWatchingDeadline();
    this.#rejectFlushes(noRelay());
  }

  get #held(): number {
    return this.#sender.size + this.#acknowledger.size;
  }

  async #run(): Promise<void> {
    const { signal } = this;
    while (!signal.aborted) {
      try {
        const full = await this.#step();
        this.#failing = false;
        if (!full) await this.#work.sleep(this.#settings.pollInterval);
      } catch (error) {
        if (signal.aborted) break;
        this.#reportOutage(error);
        await delay(this.#settings.pollInterval, undefined, { signal }).catch(() => {});
      }
    }
  }

  /** Claims once, and tells whether more may be due. */
  async #step(): Promise<boolean> {
    const { batchSize, lease } = this.#settings;
    await this.#untilHolding(batchSize);
    await this.#transport.ready?.(this.signal);
    const flushes = this.#held === 0 ? [...this.#flushes] : [];
    if (flushes.length > 0 || performance.now() >= this.#nextSuspectCheck) await this.#trySuspects();
    this.signal.throwIfAborted();
    const claims = await this.#claims.claim(batchSize, lease);
    this.#sender.add(claims, lease);
    if (claims.length > 0) return claims.length >= batchSize;
    for (const flush of flushes) if (this.#flushes.delete(flush)) flush.resolve();
    return false;
  }

  /** Sends each message that keeps outliving its process with nothing beside it, so that no other takes the blame. */
  async #trySuspects(): Promise<void> {
    const { lease, maxAttempts, pollInterval } = this.#settings;
    while (!this.signal.aborted && (await this.#claims.hasSuspect())) {
      await this.#untilHolding(0);
      for (const claim of await this.#claims.claimSuspect(lease)) {
        const attempts = claim.attempts - 1;
        const spent = attempts >= Math.max(maxAttempts, MIN_CRASHES) && claim.messages.length > 0;
        if (spent) this.#fail({ ...claim, attempts }, 0, leaseExpired());
        else this.#sender.add([claim], lease);
      }
      await this.#untilHolding(0);
    }
    this.#nextSuspectCheck = performance.now() + pollInterval;
  }

  async #untilHolding(most: number): Promise<void> {
    while (this.#held > most) await this.#progress.sleep(this.#settings.pollInterval);
  }

  #fail(claim: Claim, delivered: number, error: unknown): void {
    const outcome = failed(claim, delivered, error, this.#settings);
    const message = claim.messages[delivered]!;
    const report =
      outcome.delay === undefined
        ? deadLetter(message, error)
        : deliveryFailed(message, outcome.attempts, error);
    this.#acknowledger.add(outcome);
    this.#bus.report(report, { event: message.event, correlationId: message.headers['correlation-id'] });
  }

  #recorded(outcomes: readonly Outcome[], more: boolean): void {
    this.#progress.ring();
    if (more || this.#flushes.size > 0) this.wake();
    // Polling finds the longer backoffs soon enough.
    const short = outcomes
      .map(({ delay = 0 }) => delay)
      .filter((ms) => ms > 0 && ms < this.#settings.pollInterval);
    if (short.length > 0) setTimeout(this.wake, short.reduce((a, b) => Math.max(a, b)) + 1).unref();
  }

  /** An outage fails every statement, and is worth one report. */
  #reportOutage(error: unknown): void {
    if (!this.#failing) this.#bus.report(error);
    this.#failing = true;
    this.#rejectFlushes(error);
  }

  #rejectFlushes(error: unknown): void {
    for (const { reject } of this.#flushes) reject(error);
    this.#flushes.clear();
  }
}
