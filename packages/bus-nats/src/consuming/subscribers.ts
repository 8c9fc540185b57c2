import type { Bus, DurableSubscriber } from '@orrery/bus';
import type { ConsumerSettings } from '../options.js';
import { type Lane, laneOf, Policy, SHARED } from './lanes.js';

/** The durable subscribers of a bus, read anew each time: they come and go while it runs. */
export class Subscribers {
  readonly #bus: Bus;
  readonly #settings: ConsumerSettings;
  readonly #lanes = new Map<string, Lane>();

  constructor(bus: Bus, settings: ConsumerSettings) {
    this.#bus = bus;
    this.#settings = settings;
  }

  all(): DurableSubscriber[] {
    return this.#bus.durableSubscribers();
  }

  of(event: string): DurableSubscriber[] {
    return this.all().filter((subscriber) => subscriber.event === event);
  }

  /** The lane that it has, or would have if it were independent. */
  laneOf(subscriber: DurableSubscriber): Lane {
    const lane = this.#lanes.get(subscriber.subscriber) ?? laneOf(subscriber);
    this.#lanes.set(subscriber.subscriber, lane);
    return lane;
  }

  independentLanes(where: (subscriber: DurableSubscriber) => boolean = () => true): Lane[] {
    const independent = this.all().filter((subscriber) => subscriber.independent && where(subscriber));
    return [...new Set(independent.map((subscriber) => this.laneOf(subscriber)))];
  }

  ownerOf(lane: Lane): DurableSubscriber | undefined {
    return lane === SHARED ? undefined : this.all().find((subscriber) => this.laneOf(subscriber) === lane);
  }

  policyOf(lane: Lane): Policy {
    return new Policy(this.#settings, this.ownerOf(lane));
  }
}
