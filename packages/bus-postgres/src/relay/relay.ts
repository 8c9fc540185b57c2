import { setTimeout as delay } from 'node:timers/promises';
import type { Bus } from '@orrery/bus';
import { onAbort } from '@orrery/diagnostics/checks';
import { deadLetter, deliveryFailed, leaseExpired, noRelay } from '../errors.js';
import type { RelaySettings } from '../options.js';
import type { Outcome } from '../outbox/acknowledge.js';
import type { Claim } from '../outbox/claim.js';
import type { Claims } from '../outbox/claims.js';
import { Acknowledger } from './acknowledger.js';
import { Alarm } from './alarm.js';
import { BatchLimit } from './batch-limit.js';
import { ClaimSender } from './claim-sender.js';
import type { Courier } from './courier.js';
import { type MakeClaims, Offers, type ReadClaims } from './offers.js';
import type { Outages } from './outages.js';
import { type Failure, failed, outageOf, released } from './outcome.js';

/** A crash takes down a whole batch, so a message is given up only after it has also crashed alone. */
const MIN_CRASHES = 3;
/** For how long after a claim has found nothing offers are taken without another. Each costs a twentieth of a batch. */
const OFFERS_FIRST = 100;

interface Flush {
  resolve(): void;
  reject(error: unknown): void;
}

/** A part of the outbox with its own order, retries and dead letters, and where its messages go. */
export interface Lane {
  /** Undefined for the shared lane. */
  readonly subscriber: string | undefined;
  readonly claims: Claims;
  readonly courier: Courier;
  /** They change when a subscriber is replaced. */
  settings(): Required<RelaySettings>;
}

/** Moves the messages of one lane to its courier. Claiming, sending and acknowledging overlap. */
export class Relay {
  /** How many claims it has taken. */
  claimed = 0;
  readonly #bus: Bus;
  readonly #lane: Lane;
  readonly #claims: Claims;
  readonly #outages: Outages;
  readonly #batchLimit = new BatchLimit();
  readonly #sender: ClaimSender;
  readonly #acknowledger: Acknowledger;
  /** Rung when there may be something to claim, and when claims were recorded. */
  readonly #work = new Alarm();
  readonly #progress = new Alarm();
  readonly #stopping = new AbortController();
  readonly #flushes = new Set<Flush>();
  readonly #loop: Promise<void>;
  readonly #offers = new Offers();
  /** At most how many claims are being read. */
  #expected = 0;
  /** Whether its last claim left streams that were due. */
  #isBehind = false;
  #nextSuspectCheck = 0;
  #offersFirstUntil = 0;

  constructor(bus: Bus, lane: Lane, outages: Outages) {
    const { claims } = lane;
    this.#bus = bus;
    this.#lane = lane;
    this.#claims = claims;
    this.#outages = outages;
    this.#sender = new ClaimSender(
      claims,
      lane.courier,
      () => lane.settings().concurrency,
      (claim, delivered, failure) => {
        if (failure) this.#fail(claim, delivered, failure);
        else this.#acknowledger.add(released(claim, delivered));
      },
    );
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

  /** Has new streams made as its claims, if it is soon free to take them. Tells whether it was. */
  async offer(make: MakeClaims): Promise<boolean> {
    if (this.#isBehind || this.signal.aborted) return false;
    const answer = this.#offers.make(make);
    this.wake();
    return answer;
  }

  /** Lets the sends under way finish, until the deadline, and gives all other claims back. */
  async stop(deadline: AbortSignal): Promise<void> {
    const stopWatchingDeadline = onAbort(deadline, () => this.#sender.abort(deadline.reason));
    this.#stopping.abort();
    this.#acknowledger.persistent = false;
    this.#sender.stop();
    this.wake();
    await this.#loop;
    await this.#until(() => this.#held === 0);
    stopWatchingDeadline();
    this.#rejectFlushes(noRelay());
  }

  get #settings(): Required<RelaySettings> {
    return this.#lane.settings();
  }

  get #held(): number {
    return this.#expected + this.#sender.size + this.#acknowledger.size;
  }

  async #run(): Promise<void> {
    const { signal } = this;
    while (!signal.aborted) {
      try {
        const full = await this.#step();
        this.#outages.ended(this);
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
    await this.#until(() => this.#held <= batchSize);
    await this.#lane.courier.ready?.(this.signal);
    const flushes = this.#held === 0 ? [...this.#flushes] : [];
    if (flushes.length > 0 || performance.now() >= this.#nextSuspectCheck) await this.#trySuspects();
    this.signal.throwIfAborted();
    if (performance.now() < this.#offersFirstUntil && this.#takeOffer()) return true;
    const [{ count, read }, limit] = await this.#batchLimit.run(batchSize, (most) =>
      this.#claims.claim(most, lease),
    );
    this.#isBehind = count >= limit;
    this.#offersFirstUntil = count === 0 ? performance.now() + OFFERS_FIRST : 0;
    const received = count > 0 && this.#receive(read, count, lease);
    if (this.#isBehind) return true;
    await received;
    if (this.#takeOffer()) return true;
    if (count === 0) for (const flush of flushes) if (this.#flushes.delete(flush)) flush.resolve();
    return false;
  }

  #takeOffer(): boolean {
    const { batchSize, lease } = this.#settings;
    const read = this.#offers.accept(batchSize, lease);
    if (read) void this.#receive(read, batchSize, lease);
    return read !== undefined;
  }

  async #send(claims: readonly Claim[], lease: number): Promise<void> {
    if (claims.length === 0) return;
    this.claimed += claims.length;
    await this.#lane.courier.prepare?.(claims);
    this.#sender.add(claims, lease);
  }

  /** Runs beside the loop, which is then free to take the next batch. */
  async #receive(read: ReadClaims, most: number, lease: number): Promise<void> {
    this.#expected += most;
    try {
      const [claims] = await this.#batchLimit.run(most, read);
      await this.#send(claims, lease);
    } catch (error) {
      if (!this.signal.aborted) this.#reportOutage(error);
    }
    this.#expected -= most;
    this.#progress.ring();
    if (this.#flushes.size > 0) this.wake();
  }

  /** Sends each message that keeps outliving its process with nothing beside it, so that no other takes the blame. */
  async #trySuspects(): Promise<void> {
    const { lease, maxAttempts, pollInterval } = this.#settings;
    // A delivery that has outlived its first lease may take hours, and has shown that it crashes nothing.
    const isAlone = (): boolean => this.#held <= this.#sender.longRunning;
    while (!this.signal.aborted && (await this.#claims.hasSuspect())) {
      await this.#until(isAlone);
      for (const claim of await this.#claims.claimSuspect(lease)) {
        const attempts = claim.attempts - 1;
        const spent = attempts >= Math.max(maxAttempts, MIN_CRASHES) && claim.entries.length > 0;
        if (spent) this.#fail({ ...claim, attempts }, 0, { error: leaseExpired(), subscribers: new Map() });
        else await this.#send([claim], lease);
      }
      await this.#until(isAlone);
    }
    this.#nextSuspectCheck = performance.now() + pollInterval;
  }

  async #until(condition: () => boolean): Promise<void> {
    while (!condition()) await this.#progress.sleep(this.#settings.pollInterval);
  }

  #fail(claim: Claim, delivered: number, failure: Failure): void {
    const outcome = failed(claim, delivered, failure, this.#settings);
    const { error } = failure;
    const { message } = claim.entries[delivered]!;
    const [subscriber = this.#lane.subscriber] = failure.subscribers.keys();
    const origin = {
      event: message.event,
      ...(subscriber !== undefined && { subscriber }),
      correlationId: message.headers['correlation-id'],
    };
    // A dead letter is reported once it is recorded, so that `onError` can retry or discard it.
    if (outcome.delay === undefined) {
      this.#acknowledger.add(outcome, () => this.#bus.report(deadLetter(message, subscriber, error), origin));
      return;
    }
    this.#acknowledger.add(outcome);
    const outage = outageOf(failure);
    // A transport reports its own outages.
    if (!outage) this.#bus.report(deliveryFailed(message, subscriber, outcome.attempts, error), origin);
    else if (subscriber !== undefined) this.#outages.report(this, outage);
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

  #reportOutage(error: unknown): void {
    this.#outages.report(this, error);
    this.#rejectFlushes(error);
  }

  #rejectFlushes(error: unknown): void {
    for (const { reject } of this.#flushes) reject(error);
    this.#flushes.clear();
  }
}
