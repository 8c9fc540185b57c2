import type { Bus } from '@orrery/bus';
import { isDiagnostic } from '@orrery/diagnostics';
import { Link } from './connection/link.js';
import { Consumer } from './consuming/consumer.js';
import { type DeadLetter, type DeadLetterPage, DeadLetters } from './consuming/dead-letters.js';
import { markAsDone } from './consuming/inbox.js';
import { Siding } from './consuming/siding.js';
import { type ConsumerStats, readStats } from './consuming/stats.js';
import { check, noConsumer, noSubscriber, unavailable } from './errors.js';
import { type NatsOptions, readSettings, type Settings } from './options.js';
import { Sender } from './sending/sender.js';

/** The NATS connection of a bus, and the state of its consumer. It opens and closes with the bus. */
export class Nats {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'Nats';
  readonly #bus: Bus;
  readonly #link: Link;

  /** Made by `attachNats` or `natsPlugin`. */
  constructor(notForUsers: never);
  /** @internal */
  constructor(bus: Bus, link: Link);
  constructor(bus: Bus, link?: Link) {
    this.#bus = bus;
    this.#link = link!;
  }

  /** Whether the server is reachable and the stream is in place. */
  get connected(): boolean {
    return this.#link.session !== undefined;
  }

  /** Counts the messages that the consumer has not handled. */
  stats(): Promise<ConsumerStats> {
    return this.#ask('nats.stats', readStats);
  }

  /** Lists the messages that the consumer gave up on. */
  async deadLetters(page: DeadLetterPage = {}): Promise<DeadLetter[]> {
    const checked = check.options('deadLetters', page ?? {}, ['limit', 'after']);
    return this.#ask('nats.deadLetters', (siding) => new DeadLetters(siding).list(checked));
  }

  /**
   * Gives a dead letter a fresh set of attempts: that of one subscriber, or else each that the message has.
   * False if there is none.
   */
  retry(messageId: string, subscriber?: string): Promise<boolean> {
    return this.#decide('retry', messageId, subscriber);
  }

  /**
   * Skips a dead letter for good, so that its aggregate goes on: that of one subscriber, or else each that the
   * message has. False if there is none.
   */
  discard(messageId: string, subscriber?: string): Promise<boolean> {
    return this.#decide('discard', messageId, subscriber);
  }

  async #decide(decision: 'retry' | 'discard', id: string, subscriber: string | undefined): Promise<boolean> {
    if (typeof id !== 'string') throw check.badArgument('The id of a dead letter', 'the id of its message');
    if (subscriber !== undefined && typeof subscriber !== 'string')
      throw check.badArgument('The subscriber of a dead letter', 'its name', subscriber);
    return this.#ask(`nats.${decision}`, async (siding) => {
      const deadLetters = new DeadLetters(siding);
      let decided = false;
      for (const letter of await deadLetters.of(id)) {
        if (subscriber !== undefined && ![letter.subscriber, ...(letter.failed ?? [])].includes(subscriber))
          continue;
        if (!(await deadLetters.decide(letter, decision === 'retry' ? 'deliver' : 'discard'))) continue;
        decided = true;
        // Its ticket does this too, and waits for the database if need be. Here it is in force before the answer.
        if (decision === 'discard') await markAsDone(this.#bus, id, letter.subscribers ?? []).catch(() => {});
      }
      return decided;
    });
  }

  async #ask<T>(who: string, question: (siding: Siding) => Promise<T>): Promise<T> {
    const { session } = this.#link;
    if (!session) throw unavailable();
    const { consumer } = session.settings;
    if (!consumer) throw noConsumer(who);
    try {
      return await question(await Siding.of(session, consumer));
    } catch (error) {
      throw isDiagnostic(error) ? error : unavailable(error);
    }
  }
}

/**
 * Makes JetStream the transport of a bus and, with `consumer`, the source of its durable subscribers.
 *
 * @example
 * ```ts needs=postgres,nats
 * import { Bus } from '@orrery/bus';
 * import { attachNats } from '@orrery/bus-nats';
 * import { attachPostgres } from '@orrery/bus-postgres';
 * import { event } from '@orrery/events';
 *
 * const Paid = event<{ order: string }>('Paid');
 * const bus = new Bus().externalize(Paid, { aggregate: ({ order }) => order });
 * const postgres = attachPostgres(bus, { url: process.env.DATABASE_URL });
 * attachNats(bus, { url: process.env.NATS_URL! });
 *
 * await bus.start();
 * await bus.raise(Paid, { order: 'o-1' });
 * await postgres.flush();
 * await bus.close();
 * ```
 */
export function attachNats(bus: Bus, options: NatsOptions): Nats {
  if (typeof bus?.useTransport !== 'function')
    throw check.badArgument('The first argument of attachNats', 'a Bus', bus);
  const settings = readSettings(options);
  const link = new Link(bus, settings);
  const consumer = settings.consumer ? new Consumer(bus, link, settings.consumer) : undefined;
  bus.useTransport(new Sender(link)).addService({
    open() {
      checkSubscribers(bus, settings);
      return link.open((session) => consumer?.prepare(session));
    },
    start: () => consumer?.start(),
    subscribersChanged() {
      checkHasConsumer(bus, settings);
      consumer?.subscribersChanged();
    },
    stop: (deadline) => consumer?.stop(deadline),
    close: () => link.close(),
  });
  return new Nats(bus, link);
}

/** Subscribers with no consumer hear nothing, and a consumer with no subscribers loses what it takes. */
function checkSubscribers(bus: Bus, settings: Settings): void {
  checkHasConsumer(bus, settings);
  if (settings.consumer && bus.durableSubscribers().length === 0) throw noSubscriber(settings.consumer.name);
}

function checkHasConsumer(bus: Bus, { consumer }: Settings): void {
  const [first] = bus.durableSubscribers();
  if (first && consumer === undefined) throw noConsumer(`The durable subscriber "${first.subscriber}"`);
}
