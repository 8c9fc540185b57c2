// The public front of the in-memory store.
import type { Bus } from '../bus.js';
import { checkIdentifier } from '../checks.js';
import { type RetryOptions, readRetry } from '../durable-options.js';
import { notStarted } from '../errors/memory.js';
import { check } from '../errors/setup.js';
import { checkMoment, checkSpan } from '../events/delay.js';
import type { Message } from '../messages/message.js';
import { Scheduler } from '../schedules/scheduler.js';
import { Clock } from './clock.js';
import { Outbox } from './outbox.js';
import { Relay } from './relay.js';
import { inboxRow, MemoryTransaction, type Tables } from './transaction.js';
import { WaitingRoom } from './waiting-room.js';

/** How an in-memory store behaves. */
export interface MemoryStoreOptions {
  /** Where its clock starts. Default: the present. */
  readonly now?: Date;
  /** For subscribers that have none of their own. Default: 20 attempts, and waits from 250 to 300,000 ms. */
  readonly retry?: RetryOptions;
}

/** A message that was given up on. */
export interface DeadLetter {
  readonly message: Message;
  /** The subscriber that failed, or the first of several. Undefined if it was the transport. */
  readonly subscriber: string | undefined;
  readonly attempts: number;
  /** The last failure, as text. */
  readonly error: string;
  /** How many later messages of its aggregate wait behind it. */
  readonly waiting: number;
  readonly createdAt: Date;
}

/**
 * A store for tests, with an outbox, an inbox, idempotency keys, delays and schedules. Its clock moves only by
 * `advance`. Several buses may share one, as processes share a database.
 *
 * @example
 * ```ts
 * import { Bus } from '@orrery/bus';
 * import { MemoryStore } from '@orrery/bus/testing';
 * import { event } from '@orrery/events';
 *
 * const Reminder = event<string>('Reminder');
 * const bus = new Bus()
 *   .externalize(Reminder, { aggregate: (user) => user })
 *   .onDurable(Reminder, 'mail', {}, (user) => console.log(`reminded ${user}`));
 * const store = new MemoryStore().attach(bus);
 * await bus.start();
 *
 * await bus.raise(Reminder, 'ada', { delay: 86_400_000 });
 * await store.advance(86_400_000);
 * await bus.close();
 * ```
 * ```text output
 * reminded ada
 * ```
 */
export class MemoryStore {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'MemoryStore';
  readonly #clock: Clock;
  readonly #retry: Required<RetryOptions>;
  readonly #outbox: Outbox;
  readonly #delayed: WaitingRoom;
  readonly #tables: Tables;
  #advancing: Promise<void> = Promise.resolve();

  constructor(options?: MemoryStoreOptions) {
    const { now = new Date(), retry = {} } = check.options('a MemoryStore', options, ['now', 'retry']);
    this.#clock = new Clock(checkMoment('The option "now"', now));
    const given = readRetry('MemoryStore', retry);
    this.#retry = {
      maxAttempts: 20,
      minBackoff: 250,
      maxBackoff: Math.max(300_000, given.minBackoff ?? 0),
      ...given,
    };
    const outbox = new Outbox(this.#clock);
    this.#outbox = outbox;
    this.#delayed = new WaitingRoom(this.#clock, (message) => {
      outbox.append(message);
      const [relay] = outbox.relays;
      return relay!.bus.announce([message]);
    });
    this.#tables = {
      rows: new Map(),
      locks: new Map(),
      now: () => this.now,
      append: (messages, delays) => {
        for (const message of messages) outbox.append(message);
        if (delays) this.#delayed.apply(delays);
        outbox.wake();
      },
    };
  }

  /** The time on its clock. */
  get now(): Date {
    return new Date(this.#clock.now);
  }

  /** Becomes the store of a bus. Messages are delivered from `bus.start()` until `bus.close()`. */
  attach(bus: Bus): this {
    if (typeof bus?.useStore !== 'function') throw check.badArgument('The argument of attach', 'a Bus', bus);
    const [clock, outbox] = [this.#clock, this.#outbox];
    const scheduler = new Scheduler();
    scheduler.setAlarm = (wake, delay) => {
      outbox.wake();
      return clock.setAlarm(clock.now + delay, wake);
    };
    scheduler.onRun = (stored) => outbox.track(stored);
    const relay = new Relay(bus, clock, this.#retry);
    bus
      .useStore({
        features: { delays: true, independent: true, scheduler },
        begin: async (signal) => {
          signal.throwIfAborted();
          return new MemoryTransaction(this.#tables);
        },
      })
      .addService({
        start() {
          outbox.relays.add(relay);
          outbox.sortAgain();
        },
        subscribersChanged: () => outbox.sortAgain(),
        stop(deadline) {
          outbox.relays.delete(relay);
          return relay.stop(deadline);
        },
      });
    return this;
  }

  /** Resolves when all that is due has been delivered or has failed. It waits for no backoff. */
  async flush(): Promise<void> {
    if (this.#outbox.relays.size === 0) throw notStarted();
    await this.#outbox.flush();
  }

  /**
   * Moves the clock on by some milliseconds. It stops at each delayed event, tick and retry on the way, and waits
   * for its subscribers. With no bus started, the time passes as it does in an outage.
   */
  async advance(milliseconds: number): Promise<void> {
    checkSpan('The time to advance by', milliseconds);
    this.#advancing = this.#advancing.then(async () => {
      const [clock, outbox] = [this.#clock, this.#outbox];
      const end = clock.now + milliseconds;
      await outbox.flush();
      while (clock.now < end) {
        clock.now = outbox.relays.size > 0 ? Math.max(clock.now, Math.min(clock.nextTime, end)) : end;
        await outbox.flush();
      }
    });
    await this.#advancing;
  }

  /** Counts the messages that are due but not delivered, the dead letters among them, and the delayed ones if there are any. */
  async stats(): Promise<{ pending: number; deadLetters: number; delayed?: number }> {
    const deadLetters = this.#outbox.streams().filter(({ stream }) => stream.verdict).length;
    const delayed = this.#delayed.size;
    return { pending: this.#outbox.size, deadLetters, ...(delayed > 0 && { delayed }) };
  }

  /** Lists the messages that were given up on. */
  async deadLetters(): Promise<DeadLetter[]> {
    return this.#outbox.streams().flatMap(({ stream: { entries, attempts, verdict } }) => {
      const { message, createdAt } = entries[0]!;
      return verdict
        ? [
            {
              message,
              subscriber: verdict.failed[0],
              error: verdict.error,
              attempts,
              waiting: entries.length - 1,
              createdAt,
            },
          ]
        : [];
    });
  }

  /** Gives a dead letter a fresh set of attempts: that of one subscriber, or all of the message's. False if there is none. */
  retry(messageId: string, subscriber?: string): Promise<boolean> {
    return this.#resolve(messageId, subscriber, 'restart');
  }

  /** Skips a dead letter for good, so that its aggregate goes on. False if there is none. */
  discard(messageId: string, subscriber?: string): Promise<boolean> {
    return this.#resolve(messageId, subscriber, 'advance');
  }

  async #resolve(id: string, subscriber: string | undefined, how: 'restart' | 'advance'): Promise<boolean> {
    if (typeof id !== 'string')
      throw check.badArgument('The id of a dead letter', 'the id of its message', id);
    if (subscriber !== undefined) checkIdentifier('The subscriber of a dead letter', subscriber);
    const dead = this.#outbox.streams().filter(({ stream: { verdict, entries } }) => {
      return (
        verdict &&
        entries[0]!.message.id === id &&
        (subscriber === undefined || verdict.failed.includes(subscriber))
      );
    });
    for (const { lane, stream } of dead) {
      // No later delivery may revive a discarded message.
      if (how === 'advance')
        for (const name of stream.verdict!.audience) this.#tables.rows.set(inboxRow(id, name), true);
      lane[how](stream);
    }
    this.#outbox.wake();
    return dead.length > 0;
  }
}
