import type { JsMsg } from '@nats-io/jetstream';
import { type Bus, isPermanentFailure, type Message } from '@orrery/bus';
import type { Session } from '../connection/session.js';
import { deadLetter, deliveryFailed, malformed, unfinished } from '../errors.js';
import type { ConsumerSettings } from '../options.js';
import { unpack } from '../wire/packet.js';
import { DeadLetters } from './dead-letters.js';
import { type Held, Siding, type Ticket } from './siding.js';

/** A crash takes down every message in hand, so one is blamed only after this many. */
const MIN_CRASHES = 3;

/** Runs a message's subscribers and gives their failure, if any. Rejects if the attempt does not count. */
export type Attempt = (message: Message) => Promise<{ error: unknown } | undefined>;

/**
 * Decides what becomes of each message and ticket. Each is acknowledged last, and every step may be
 * repeated, so a crash at any point costs a redelivery and nothing else.
 */
export class Handling {
  readonly #bus: Bus;
  readonly #settings: ConsumerSettings;
  readonly #attempt: Attempt;
  readonly #siding: Siding;
  readonly #deadLetters: DeadLetters;

  constructor(bus: Bus, settings: ConsumerSettings, session: Session, attempt: Attempt) {
    this.#bus = bus;
    this.#settings = settings;
    this.#attempt = attempt;
    this.#siding = new Siding(session);
    this.#deadLetters = new DeadLetters(session);
  }

  /** Handles the next message of a partition, or sets it aside. The partition goes on either way. */
  async message(delivery: JsMsg): Promise<void> {
    const message = this.#read(delivery);
    if (message && this.#bus.durableSubscribers().some(({ event }) => event === message.event)) {
      const suspect = delivery.info.deliveryCount > MIN_CRASHES;
      const mustWait = suspect || (await this.#siding.first(message.aggregate)) !== undefined;
      const failure = mustWait ? undefined : await this.#attempt(message);
      if (mustWait || failure) await this.#setAside(message, failure);
    }
    delivery.ack();
  }

  /** Deals with the first held message of an aggregate, and then issues the ticket of the next. */
  async ticket(delivery: JsMsg): Promise<void> {
    const { aggregate, sequence, action } = delivery.json<Ticket>();
    const attempts = delivery.info.deliveryCount;
    if (action === 'wait' && attempts === 1) return delivery.nak(this.#backoff(1));
    let held = await this.#siding.first(aggregate);
    if (held?.sequence === sequence) {
      const failure = action === 'discard' ? undefined : await this.#retry(held.message, attempts);
      if (failure) {
        const dead = await this.#fail(held, attempts, failure.error);
        return dead ? delivery.ack() : delivery.nak(this.#backoff(attempts));
      }
      await this.#deadLetters.forget(held.message.id);
      await this.#siding.delete(sequence);
      held = await this.#siding.first(aggregate);
    }
    if (held) await this.#siding.issue({ aggregate, sequence: held.sequence, action: 'deliver' }, true);
    delivery.ack();
  }

  #read(delivery: JsMsg): Message | undefined {
    try {
      return unpack(delivery);
    } catch (error) {
      this.#bus.report(malformed(delivery.info.stream, delivery.seq, error));
      return undefined;
    }
  }

  async #setAside(message: Message, failure: { error: unknown } | undefined): Promise<void> {
    const { id, aggregate } = message;
    await this.#siding.hold(message);
    // Read after the write: whoever removes a message ahead of this one is then sure to find this one.
    const held = await this.#siding.first(aggregate);
    if (held?.message.id !== id) return;
    if (failure && (await this.#fail(held, 1, failure.error))) return;
    const action = failure ? 'wait' : 'deliver';
    await this.#siding.issue({ aggregate, sequence: held.sequence, action }, true);
  }

  /** A ticket gets past `maxAttempts` only when processes die with it in hand. */
  async #retry(message: Message, attempts: number): ReturnType<Attempt> {
    const spent = attempts > Math.max(this.#settings.maxAttempts, MIN_CRASHES);
    return spent ? { error: unfinished() } : this.#attempt(message);
  }

  /** Reports a failure, and tells whether it has made the message a dead letter. */
  async #fail(held: Held, attempts: number, error: unknown): Promise<boolean> {
    const { message } = held;
    const dead = isPermanentFailure(error) || attempts >= this.#settings.maxAttempts;
    if (dead) await this.#deadLetters.add(held, attempts, error);
    const origin = { event: message.event, correlationId: message.headers['correlation-id'] };
    this.#bus.report(dead ? deadLetter(message, error) : deliveryFailed(message, attempts, error), origin);
    return dead;
  }

  /** The jitter spreads out messages that failed together. */
  #backoff(attempts: number): number {
    const { minBackoff, maxBackoff } = this.#settings;
    return Math.ceil(Math.min(minBackoff * 2 ** (attempts - 1), maxBackoff) * (1 - Math.random() / 4));
  }
}
