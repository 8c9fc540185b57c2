import type { Bus } from '@orrery/bus';
import { isDiagnostic } from '@orrery/diagnostics';
import { Link } from './connection/link.js';
import type { Session } from './connection/session.js';
import { Consumer } from './consuming/consumer.js';
import { type DeadLetter, type DeadLetterPage, DeadLetters } from './consuming/dead-letters.js';
import { type ConsumerStats, readStats } from './consuming/stats.js';
import { check, noConsumer, noSubscriber, unavailable } from './errors.js';
import { type NatsOptions, readSettings, type Settings } from './options.js';
import { Sender } from './sending/sender.js';

/** The NATS connection of a bus, and the state of its consumer. It opens and closes with the bus. */
export class Nats {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'Nats';
  readonly #link: Link;

  /** Made by `attachNats` or `natsPlugin`. */
  constructor(notForUsers: never);
  /** @internal */
  constructor(link: Link);
  constructor(link: Link) {
    this.#link = link;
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
    return this.#ask('nats.deadLetters', (session) => new DeadLetters(session).list(checked));
  }

  /** Gives a dead letter a fresh set of attempts. False if that message is not a dead letter. */
  retry(messageId: string): Promise<boolean> {
    return this.#ask('nats.retry', (session) => new DeadLetters(session).resolve(messageId, 'deliver'));
  }

  /** Skips a dead letter for good, so that its aggregate goes on. False if that message is not a dead letter. */
  discard(messageId: string): Promise<boolean> {
    return this.#ask('nats.discard', (session) => new DeadLetters(session).resolve(messageId, 'discard'));
  }

  async #ask<T>(who: string, question: (session: Session) => Promise<T>): Promise<T> {
    const { session } = this.#link;
    if (!session) throw unavailable();
    if (!session.layout.group) throw noConsumer(who);
    return question(session).catch((error) => {
      throw isDiagnostic(error) ? error : unavailable(error);
    });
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
  let consumer: Consumer | undefined;
  bus.useTransport(new Sender(link)).addService({
    open() {
      checkSubscribers(bus, settings);
      return link.open();
    },
    start() {
      if (settings.consumer) consumer = new Consumer(bus, link, settings.consumer);
    },
    stop: (deadline) => consumer?.stop(deadline),
    close: () => link.close(),
  });
  return new Nats(link);
}

/** Subscribers with no consumer hear nothing, and a consumer with no subscribers loses what it takes. */
function checkSubscribers(bus: Bus, { consumer }: Settings): void {
  const [first] = bus.durableSubscribers();
  if (first && consumer === undefined) throw noConsumer(`The durable subscriber "${first.subscriber}"`);
  if (!first && consumer) throw noSubscriber(consumer.name);
}
