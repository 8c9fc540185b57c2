import {
  type Bus,
  type DeliverOptions,
  type DurableSubscriber,
  isPermanentFailure,
  type Message,
} from '@orrery/bus';
import type { Session } from '../connection/session.js';
import { ChangeNotifier, pause } from '../connection/waiting.js';
import { notHeard, unavailable, unfinished } from '../errors.js';
import { type ConsumerSettings, MAX_DELAY } from '../options.js';
import { mayTakeConnection } from './connection-share.js';
import { isDisconnection, isOutage } from './database-failure.js';
import type { Failure } from './failure.js';
import { type Lane, SHARED } from './lanes.js';
import type { Subscribers } from './subscribers.js';

const OUTAGE_PAUSE = 500;

/** One try at a message. */
export interface Attempt {
  readonly lane: Lane;
  readonly message: Message;
  readonly subscribers: readonly DurableSubscriber[];
  /** Counts from 1. */
  readonly number: number;
}

/** Runs subscribers, within their time and the concurrency of their lane. It outlasts sessions, as they may. */
export class Attempts {
  readonly #bus: Bus;
  readonly #settings: ConsumerSettings;
  readonly #subscribers: Subscribers;
  readonly #stopping: AbortSignal;
  readonly #running = new Map<AbortController, Attempt>();
  readonly #ended = new ChangeNotifier();
  #databaseDown = false;

  constructor(bus: Bus, settings: ConsumerSettings, subscribers: Subscribers, stopping: AbortSignal) {
    this.#bus = bus;
    this.#settings = settings;
    this.#subscribers = subscribers;
    this.#stopping = stopping;
  }

  abort(reason: unknown): void {
    for (const attempt of this.#running.keys()) attempt.abort(reason);
  }

  /**
   * Gives the failure, if any, and rejects if the attempt does not count. While the database is down, the message waits
   * here. One broken connection may be the start of an outage, and the next try shows whether it was. A second is
   * blamed on the message.
   */
  async run(session: Session, attempt: Attempt): Promise<Failure | undefined> {
    let disconnections = 0;
    while (!this.#stopping.aborted && !session.connection.isClosed()) {
      if (this.#isBusy(attempt)) {
        await this.#ended.wait(this.#stopping);
        continue;
      }
      const failure = await this.#runInTime(attempt);
      const down = isOutage(failure?.error) || (isDisconnection(failure?.error) && ++disconnections === 1);
      if (down && !this.#databaseDown) this.#bus.report(failure?.error);
      this.#databaseDown = down;
      if (failure && this.#stopping.aborted) break;
      if (!down) return failure;
      await pause(OUTAGE_PAUSE, this.#stopping);
    }
    throw unavailable();
  }

  #isBusy({ lane, subscribers }: Attempt): boolean {
    const running = [...this.#running.values()];
    const own = running.filter((each) => each.lane === lane).length;
    if (lane !== SHARED && own >= this.#subscribers.policyOf(lane).concurrency) return true;
    if (!subscribers.some(holdsConnection)) return false;
    const holders = running.filter((each) => each.subscribers.some(holdsConnection)).map((each) => each.lane);
    const idle = this.#subscribers
      .independentLanes(holdsConnection)
      .filter((each) => !holders.includes(each));
    const poolSize = this.#bus.store?.features?.connections;
    return poolSize !== undefined && !mayTakeConnection(lane, { poolSize, holders, idleLanes: idle.length });
  }

  async #runInTime(attempt: Attempt): Promise<Failure | undefined> {
    const controller = new AbortController();
    const { timeout } = this.#settings;
    const limit = attempt.subscribers.reduce(
      (sum, { timeout: own = 0 }) => (own > timeout ? sum + own : sum),
      timeout,
    );
    // Not the `timeout` of `deliver`, which would replace each subscriber's own.
    const timer = limit > MAX_DELAY ? undefined : setTimeout(() => controller.abort(unfinished()), limit);
    this.#running.set(controller, attempt);
    try {
      return await this.#deliver(attempt, controller.signal);
    } finally {
      clearTimeout(timer);
      this.#running.delete(controller);
      this.#ended.notify();
    }
  }

  async #deliver(
    { lane, message, subscribers, number }: Attempt,
    signal: AbortSignal,
  ): Promise<Failure | undefined> {
    const owner = subscribers.length === 0 ? this.#subscribers.ownerOf(lane)?.subscriber : undefined;
    // Another process put it into this lane, so it is owed, and a success would lose it.
    if (owner !== undefined)
      return { error: notHeard(owner, message.event), causes: [], subscriber: owner, subscribers: [owner] };
    const names = subscribers.map(({ subscriber }) => subscriber);
    const causes: [string, unknown][] = [];
    const errors: unknown[] = [];
    const onFailure = (subscriber: string, error: unknown): void => void causes.push([subscriber, error]);
    for (const selection of this.#select(message.event, names)) {
      const options = { ...selection, signal, attempt: number, onFailure };
      await this.#bus.deliver(message, options).catch((error) => errors.push(error));
    }
    if (errors.length === 0) return undefined;
    const error = errors.find((each) => !isPermanentFailure(each)) ?? errors[0];
    return { error, causes, subscriber: causes[0]?.[0], subscribers: names };
  }

  /** One delivery for all if these are just the subscribers that are not independent, and else one for each. */
  #select(event: string, names: readonly string[]): DeliverOptions[] {
    const all = this.#subscribers.of(event);
    const areShared = all.every(({ subscriber, independent }) => names.includes(subscriber) === !independent);
    return areShared ? [{ shared: true }] : names.map((subscriber) => ({ subscriber }));
  }
}

function holdsConnection({ transaction }: DurableSubscriber): boolean {
  return transaction !== false;
}
