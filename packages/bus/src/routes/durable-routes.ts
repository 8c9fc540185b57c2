// The durable subscribers of a bus, and the placeholders of those that were removed.
import { type DeliveryOptions, type DurableSubscriber, laneOf } from '../durable-options.js';
import { conflictingSubscriber, duplicate } from '../errors/setup.js';
import type { Route } from '../route.js';
import type { Listing } from './listing.js';
import { createPlaceholder } from './placeholder.js';

/** By the name of the event, which is all that a message has, and then by that of the subscriber. */
export class DurableRoutes {
  readonly #routes = new Map<string, Map<string | undefined, Route>>();
  /** Placeholders of subscribers that no message can be owed to. */
  readonly #needless = new WeakSet<Route>();
  readonly #onChange: () => void;
  #lanes: Map<string | undefined, DeliveryOptions> | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  all(): Route[] {
    return [...this.#routes.values()].flatMap((routes) => [...routes.values()]);
  }

  of(eventName: string): Route[] {
    return [...(this.#routes.get(eventName)?.values() ?? [])];
  }

  /** What has the route's place now: the route itself, its placeholder or its successor. */
  current({ type, subscriber }: Route): Route | undefined {
    return this.#routes.get(type.name)?.get(subscriber);
  }

  /** The options that all subscriptions of the route's name share. A placeholder follows its namesakes. */
  laneOf(route: Route): DeliveryOptions {
    if (!this.#lanes) {
      const placeholdersFirst = this.all().sort((a, b) => Number(b.isPlaceholder) - Number(a.isPlaceholder));
      this.#lanes = new Map(
        placeholdersFirst.map(({ subscriber, delivery }) => [subscriber, laneOf(delivery)]),
      );
    }
    return this.#lanes.get(route.subscriber) ?? {};
  }

  /** What a relay or consumer is told. */
  describe(): DurableSubscriber[] {
    return this.all().map((route) => {
      const { independent, retry, concurrency, ...own } = route.delivery;
      return { event: route.type.name, subscriber: route.subscriber!, ...this.laneOf(route), ...own };
    });
  }

  add(route: Route): Listing {
    const displaced = this.current(route);
    const placeholder = createPlaceholder(route);
    const list = (): void => {
      this.#checkFits(route);
      this.#put(route);
    };
    list();
    return {
      detach: () => this.current(route) === route && this.#put(placeholder),
      reattach: list,
      erase: () => {
        this.#needless.add(placeholder);
        if (this.current(route) !== placeholder) return;
        if (displaced && !this.#needless.has(displaced)) this.#put(displaced);
        else this.#delete(route);
      },
    };
  }

  #checkFits(route: Route): void {
    const { type, subscriber, delivery } = route;
    if (this.current(route)?.isPlaceholder === false)
      throw duplicate(`a durable subscriber "${subscriber}" of "${type.name}"`);
    for (const routes of this.#routes.values()) {
      const namesake = routes.get(subscriber);
      if (!namesake || namesake.isPlaceholder) continue;
      if (JSON.stringify(laneOf(namesake.delivery)) === JSON.stringify(laneOf(delivery))) return;
      throw conflictingSubscriber(subscriber!, [namesake.type.name, type.name]);
    }
  }

  #put(route: Route): void {
    const { name } = route.type;
    this.#routes.set(name, (this.#routes.get(name) ?? new Map()).set(route.subscriber, route));
    this.#changed();
  }

  #delete({ type, subscriber }: Route): void {
    const routes = this.#routes.get(type.name)!;
    routes.delete(subscriber);
    if (routes.size === 0) this.#routes.delete(type.name);
    this.#changed();
  }

  #changed(): void {
    this.#lanes = undefined;
    this.#onChange();
  }
}
