import type { Bus, DurableSubscriber } from '@orrery/bus';

/** The durable subscribers of a bus, sorted into lanes. */
export class Subscribers {
  readonly #bus: Bus;
  #all: DurableSubscriber[] = [];
  #shared: DurableSubscriber[] = [];
  #independent: DurableSubscriber[] = [];
  #byName = new Map<string, DurableSubscriber[]>();

  constructor(bus: Bus) {
    this.#bus = bus;
  }

  /** One for each subscriber and event. */
  get independent(): readonly DurableSubscriber[] {
    return this.#independent;
  }

  get names(): string[] {
    return [...this.#byName.keys()];
  }

  /** Reads them from the bus again. */
  refresh(): void {
    this.#all = this.#bus.durableSubscribers();
    this.#shared = this.#all.filter(({ independent }) => !independent);
    this.#independent = this.#all.filter(({ independent }) => independent);
    this.#byName = new Map();
    for (const each of this.#all) this.#byName.set(each.subscriber, [...this.inLane(each.subscriber), each]);
  }

  /** Those of one name, or with no name those of the shared lane. */
  inLane(subscriber: string | undefined): readonly DurableSubscriber[] {
    return subscriber === undefined ? this.#shared : (this.#byName.get(subscriber) ?? []);
  }

  /** Whether any of them hears an event. */
  hear(event: string): boolean {
    return this.#all.some((each) => each.event === event);
  }
}
