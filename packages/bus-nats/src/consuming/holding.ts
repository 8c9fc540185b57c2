import type { DurableSubscriber, Message } from '@orrery/bus';
import { deadLetter } from '../errors.js';
import type { Held } from '../wire/held.js';
import { DeadLetters } from './dead-letters.js';
import type { Failure } from './failure.js';
import { isDone } from './inbox.js';
import { type Lane, SHARED } from './lanes.js';
import { Queues } from './queues.js';
import { Retrying, type Tries, UNTRIED } from './retrying.js';
import { route } from './routing.js';
import type { Siding } from './siding.js';
import type { Surroundings } from './surroundings.js';

/** Puts messages into the siding and keeps its queues attended. While it has no room, a ticket's work is done on the spot. */
export class Holding {
  readonly #around: Surroundings;
  readonly #siding: Siding;
  readonly #deadLetters: DeadLetters;
  readonly #retrying: Retrying;

  constructor(around: Surroundings, siding: Siding) {
    this.#around = around;
    this.#siding = siding;
    this.#deadLetters = new DeadLetters(siding);
    this.#retrying = new Retrying(around, siding);
  }

  /** Puts a message at the end of its queue, unless an attempt succeeds while it waits for room. */
  async setAside(queues: Queues, message: Message, apart: readonly Lane[], earlier: Tries): Promise<void> {
    let tries = earlier;
    while (!(await queues.hold(message, apart))) {
      if (this.#retrying.isDue(queues.lane, tries) && !(await queues.first(message.aggregate))) {
        tries = await this.#tryAgain(queues.lane, { message, apart }, tries);
        if (!tries.failure) return this.#retrying.reportFull();
      } else await this.#retrying.waitForRoom(tries);
    }
    this.#around.link.recovered('siding');
    // Read after the write: whoever removes a message ahead of this one is then sure to find this one.
    const held = await queues.first(message.aggregate);
    if (held?.message.id === message.id) await this.passOn(queues, held, tries);
  }

  /** Leaves the first message of a queue with a ticket, or as a dead letter. */
  async passOn(queues: Queues, first: Held | undefined, earlier: Tries): Promise<void> {
    const { lane } = queues;
    let [held, tries] = [first, earlier];
    while (held) {
      if (this.#retrying.isSpent(lane, tries)) {
        const failure = tries.failure!;
        // What fails before it reaches the inbox, such as a malformed message, may have been discarded already.
        if (!(await isDone(this.#around.bus, held.message.id, failure.subscribers)))
          return this.#giveUp(lane, held, tries.count, failure);
      } else {
        if (await queues.issue(held, tries.count)) return;
        if (await this.#deadLetters.positionOf(lane, held)) return;
        if (this.#retrying.isDue(lane, tries)) tries = await this.#tryAgain(lane, held, tries);
        else await this.#retrying.waitForRoom(tries);
        if (tries.failure) continue;
      }
      await this.#siding.delete(held.sequence);
      [held, tries] = [await queues.first(held.message.aggregate), UNTRIED];
    }
  }

  /** The subscribers that a lane owes a message to. */
  owed(lane: Lane, { message, apart }: Omit<Held, 'sequence'>): DurableSubscriber[] {
    const { subscribers } = this.#around;
    const isOwed = (own: Lane): boolean => (lane === SHARED ? !apart.includes(own) : own === lane);
    return subscribers.of(message.event).filter((subscriber) => isOwed(subscribers.laneOf(subscriber)));
  }

  /** Those to run for the first message of a queue. One that has become independent meanwhile gets it in its own lane. */
  async audience(lane: Lane, held: Omit<Held, 'sequence'>): Promise<readonly DurableSubscriber[]> {
    const owed = this.owed(lane, held);
    if (lane !== SHARED) return owed;
    const { together, apart } = await route(this.#siding, this.#around.subscribers, held.message, owed);
    for (const own of apart) await this.setAside(new Queues(this.#siding, own), held.message, [], UNTRIED);
    return together;
  }

  async #giveUp(lane: Lane, held: Held, attempts: number, failure: Failure): Promise<void> {
    while (!(await this.#deadLetters.add(lane, held, attempts, failure)))
      await this.#retrying.waitForRoom(UNTRIED);
    this.#retrying.report(deadLetter(held.message, failure), held.message, failure);
    await this.#deadLetters.dropEarlier(lane, held);
  }

  async #tryAgain(lane: Lane, held: Omit<Held, 'sequence'>, { count }: Tries): Promise<Tries> {
    return this.#retrying.try(lane, held.message, await this.audience(lane, held), count + 1);
  }
}
