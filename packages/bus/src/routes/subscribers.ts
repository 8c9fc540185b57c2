// The in-process subscribers of a bus, in the order in which they run.
import { inPlace, type Placed } from '../leaving/places.js';
import type { Route } from '../route.js';
import type { Listing } from './listing.js';

/** An in-process subscriber of one event. */
export interface Subscriber extends Placed {
  readonly route: Route;
  /** Rises along the subscribers of one event. It changes only to make room for another. */
  position: number;
  isListed: boolean;
}

const NONE: readonly Subscriber[] = [];

/** The subscribers of each event. A list is replaced and never changed, so a loop over one is safe from registrations. */
export class Subscribers {
  readonly #lists = new Map<object, readonly Subscriber[]>();

  of(event: object): readonly Subscriber[] {
    return this.#lists.get(event) ?? NONE;
  }

  all(): Route[] {
    return [...this.#lists.values()].flat().map(({ route }) => route);
  }

  /**
   * Brings a list up to date, of which the first `toldCount` have heard an event, when a plugin has left in the midst
   * of it. For each of those that has left, one newcomer is taken to be its replacement, and is passed over.
   */
  revise(event: object, list: readonly Subscriber[], toldCount: number): Subscriber[] {
    const told = list.slice(0, toldCount);
    let replaced = told.filter(({ isListed }) => !isListed).length;
    const isDue = (each: Subscriber): boolean =>
      list.includes(each) ? !told.includes(each) : replaced-- <= 0;
    return [...told, ...this.of(event).filter(isDue)];
  }

  add(route: Route, rank: Placed['rank']): Listing {
    const subscriber = { route, rank, position: 0, isListed: false };
    this.#insert(subscriber);
    return { detach: () => this.#delete(subscriber), reattach: () => this.#insert(subscriber) };
  }

  #insert(subscriber: Subscriber): void {
    const { type } = subscriber.route;
    const list = inPlace(this.of(type), subscriber);
    for (let index = list.lastIndexOf(subscriber); index < list.length; index++)
      list[index]!.position = Math.max(list[index]!.position, (list[index - 1]?.position ?? -1) + 1);
    subscriber.isListed = true;
    this.#lists.set(type, list);
  }

  #delete(subscriber: Subscriber): void {
    const { type } = subscriber.route;
    const list = this.of(type).filter((other) => other !== subscriber);
    subscriber.isListed = false;
    if (list.length > 0) this.#lists.set(type, list);
    else this.#lists.delete(type);
  }
}
