import type { Bus, DurableSubscriber, Message } from '@orrery/bus';
import { noSubscriber } from '../errors.js';
import type { Claim } from '../outbox/claim.js';
import type { Claims } from '../outbox/claims.js';
import type { Fences } from '../transaction/fences.js';
import type { ConnectionBudget, Share } from './connection-budget.js';
import type { Copier } from './copier.js';
import type { Attempt, Courier } from './courier.js';
import type { Subscribers } from './subscribers.js';

/** What the lanes of one process have in common. */
export interface Surroundings {
  readonly bus: Bus;
  readonly subscribers: Subscribers;
  readonly budget: ConnectionBudget;
  readonly fences: Fences;
}

const holdsConnection = ({ transaction }: DurableSubscriber): boolean => transaction !== false;

/** Feeds the bus's own durable subscribers: one that is independent, or all that are not. */
export class SubscriberCourier implements Courier {
  readonly #surroundings: Surroundings;
  readonly #claims: Claims;
  readonly #subscriber: string | undefined;
  readonly #copier: Copier | undefined;
  readonly #share: Share;

  /** The shared lane has a copier, since it may pass a message only once the independent subscribers have theirs. */
  constructor(surroundings: Surroundings, claims: Claims, lane: { subscriber?: string; copier?: Copier }) {
    const { subscribers, budget } = surroundings;
    this.#surroundings = surroundings;
    this.#claims = claims;
    this.#subscriber = lane.subscriber;
    this.#copier = lane.copier;
    this.#share = budget.addShare(lane.subscriber === undefined, () =>
      subscribers.inLane(lane.subscriber).some(holdsConnection),
    );
  }

  async prepare(claims: readonly Claim[]): Promise<void> {
    // If this fails, `send` tries again, and the failure is then that of one message.
    await this.#copier?.catchUp(claims).catch(() => {});
  }

  admit({ event }: Message, signal: AbortSignal): Promise<() => void> | undefined {
    return this.#hearing(event).some(holdsConnection)
      ? this.#surroundings.budget.take(this.#share, signal)
      : undefined;
  }

  timeNeeded({ event }: Message): number {
    return this.#hearing(event).reduce((sum, { timeout = 0 }) => sum + timeout, 0);
  }

  blocksRenewal(): boolean {
    return this.#surroundings.budget.coversPool;
  }

  async send({ claim, entry, number, signal, onFailure }: Attempt): Promise<void> {
    const { bus, subscribers, fences } = this.#surroundings;
    const [{ message }, subscriber] = [entry, this.#subscriber];
    await this.#copier?.ensureCopied(claim, entry);
    const names = this.#hearing(message.event).map((each) => each.subscriber);
    // Acknowledging would lose a message that only another process can handle.
    if (subscriber === undefined ? !subscribers.hear(message.event) : names.length === 0)
      throw noSubscriber(message.event);
    const removeFence = fences.add(message.id, names, this.#claims.fence(claim));
    try {
      await bus.deliver(message, {
        signal,
        subscriber,
        shared: subscriber === undefined,
        attempt: number,
        onFailure,
      });
    } finally {
      removeFence();
    }
    // A subscriber that became independent during the delivery may have been passed over.
    await this.#copier?.ensureCopied(claim, entry);
  }

  #hearing(event: string): DurableSubscriber[] {
    return this.#surroundings.subscribers.inLane(this.#subscriber).filter((each) => each.event === event);
  }
}
