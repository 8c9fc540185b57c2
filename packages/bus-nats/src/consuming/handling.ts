import type { JsMsg } from '@nats-io/jetstream';
import type { DurableSubscriber, Message } from '@orrery/bus';
import { malformed, unfinished } from '../errors.js';
import type { Held } from '../wire/held.js';
import { ID, unpack } from '../wire/packet.js';
import { DeadLetters } from './dead-letters.js';
import { Holding } from './holding.js';
import { markAsDone } from './inbox.js';
import { type Lane, SHARED } from './lanes.js';
import { AUTOMATIC, Queues, type Ticket } from './queues.js';
import { Retrying, type Tries, UNTRIED } from './retrying.js';
import { route } from './routing.js';
import type { Siding } from './siding.js';
import type { Surroundings } from './surroundings.js';

/** A crash takes down every message in hand, so one is blamed only after this many. */
const MIN_CRASHES = 3;

/**
 * Decides what becomes of each message and ticket. Each is acknowledged last, and every step may be
 * repeated, so a crash at any point costs a redelivery and nothing else.
 */
export class Handling {
  readonly #around: Surroundings;
  readonly #siding: Siding;
  readonly #deadLetters: DeadLetters;
  readonly #retrying: Retrying;
  readonly #holding: Holding;

  constructor(around: Surroundings, siding: Siding) {
    this.#around = around;
    this.#siding = siding;
    this.#deadLetters = new DeadLetters(siding);
    this.#retrying = new Retrying(around, siding);
    this.#holding = new Holding(around, siding);
  }

  /** Handles the next message of a partition, or sets it aside. The partition goes on either way. */
  async message(delivery: JsMsg): Promise<void> {
    const message = this.#read(delivery);
    if (message) await this.#dispatch(message, delivery.info.deliveryCount > MIN_CRASHES);
    await this.#siding.session.stream.verify();
    delivery.ack();
  }

  /** Deals with the first held message of an aggregate, and then issues the ticket of the next. */
  async ticket(lane: Lane, delivery: JsMsg): Promise<void> {
    const wait = await this.#redeem(new Queues(this.#siding, lane), delivery);
    await this.#siding.stream.verify();
    if (wait === undefined) delivery.ack();
    else delivery.nak(wait);
  }

  #read(delivery: JsMsg): Message | undefined {
    try {
      return unpack(delivery.data, delivery.headers);
    } catch (error) {
      this.#around.bus.report(malformed(delivery.info.stream, delivery.seq, error));
      return undefined;
    }
  }

  async #dispatch(message: Message, isSuspect: boolean): Promise<void> {
    const { subscribers } = this.#around;
    const owed = subscribers.of(message.event);
    if (owed.length === 0) return;
    const shared = new Queues(this.#siding, SHARED);
    // In this order, a message that moves from the shared lane to another meanwhile is not missed.
    const last = await shared.last(message.aggregate);
    const routed = await route(this.#siding, subscribers, message, owed);
    const isClear = (lane: Lane): boolean => !last || last.apart.includes(lane);
    const apart = routed.apart.filter(isClear);
    for (const lane of apart)
      await this.#holding.setAside(new Queues(this.#siding, lane), message, [], UNTRIED);
    if (apart.length === owed.length) return;

    let tries = UNTRIED;
    if (!last && !isSuspect) {
      tries = await this.#retrying.try(SHARED, message, routed.together, 1);
      if (!tries.failure) return;
    }
    const ofOtherEvents = subscribers.independentLanes().filter((lane) => !this.#hears(lane, owed));
    await this.#holding.setAside(shared, message, [...apart, ...ofOtherEvents.filter(isClear)], tries);
  }

  #hears(lane: Lane, owed: readonly DurableSubscriber[]): boolean {
    return owed.some((subscriber) => this.#around.subscribers.laneOf(subscriber) === lane);
  }

  /** Gives how long the ticket must wait for its next delivery, or nothing if it has served its purpose. */
  async #redeem(queues: Queues, delivery: JsMsg): Promise<number | undefined> {
    const { lane } = queues;
    const { aggregate, sequence, action, failures = 1, subscribers } = delivery.json<Ticket>();
    const policy = this.#around.subscribers.policyOf(lane);
    const { deliveryCount } = delivery.info;
    const number = deliveryCount + failures - 1;
    if (action === 'wait' && deliveryCount === 1) return policy.backoff(failures);

    const held = await queues.first(aggregate);
    if (held?.sequence !== sequence) return void (await this.#holding.passOn(queues, held, UNTRIED));
    const entry = await this.#deadLetters.positionOf(lane, held);
    if (action === 'discard') {
      const names = subscribers ?? this.#holding.owed(lane, held).map(({ subscriber }) => subscriber);
      await markAsDone(this.#around.bus, held.message.id, names);
    } else {
      // Only an operator revives a dead letter, and only by a decision that came after its death.
      const isAutomatic = decodeURIComponent(delivery.headers?.get(ID) ?? '').startsWith(AUTOMATIC);
      if (entry && (isAutomatic || entry > delivery.seq)) return undefined;
      const tries = await this.#try(lane, held, number).catch(async (error) => {
        // Handing this ticket back would count as an attempt.
        if (!this.#around.stopping.aborted || !(await queues.reissue(held, number, delivery.seq)))
          throw error;
      });
      if (!tries) return undefined;
      if (this.#retrying.isSpent(lane, tries)) return void (await this.#holding.passOn(queues, held, tries));
      if (tries.failure) return policy.backoff(number);
    }
    if (entry) await this.#siding.delete(entry);
    await this.#siding.delete(sequence);
    await this.#holding.passOn(queues, await queues.first(aggregate), UNTRIED);
    return undefined;
  }

  async #try(lane: Lane, held: Held, number: number): Promise<Tries> {
    const audience = await this.#holding.audience(lane, held);
    // A ticket gets past `maxAttempts` only when processes die with it in hand.
    const isKiller = number > Math.max(this.#around.subscribers.policyOf(lane).maxAttempts, MIN_CRASHES);
    if (isKiller && audience.length > 0) return blame(audience, number);
    return this.#retrying.try(lane, held.message, audience, number);
  }
}

/** The failure of a message that keeps ending its process. */
function blame(audience: readonly DurableSubscriber[], count: number): Tries {
  const subscribers = audience.map(({ subscriber }) => subscriber);
  const subscriber = subscribers.length === 1 ? subscribers[0] : undefined;
  return { count, due: 0, failure: { error: unfinished(), subscriber, subscribers, causes: [] } };
}
