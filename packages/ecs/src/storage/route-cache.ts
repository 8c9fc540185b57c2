import type { Bundle } from '../definition/bundle.js';
import type { Route } from './route.js';

/**
 * Remembers, for one table, the route that adding (or removing) a list of items takes. Each node of
 * this tree stands for the items that lead to it.
 */
export class RouteCache {
  /** Undefined until it is known; null if filling a row is not all there is to do. */
  route: Route | null | undefined = undefined;
  #next: WeakMap<object, RouteCache> | undefined = undefined;
  // A loop mostly repeats one change, and comparing is several times faster than hashing.
  #lastItem: object = this;
  #last: RouteCache = this;

  /** The route for one more item, if that was also the last one asked for. */
  recall(item: object): Route | null | undefined {
    return item === this.#lastItem ? this.#last.route : undefined;
  }

  /** The node for one more item. */
  after(item: object): RouteCache {
    return item === this.#lastItem ? this.#last : this.#find(item);
  }

  #find(item: object): RouteCache {
    // What cannot be an item is refused on the general path.
    if (Object(item) !== item) return new RouteCache();
    this.#next ??= new WeakMap();
    let next = this.#next.get(item);
    if (!next) {
      next = new RouteCache();
      this.#next.set(item, next);
    }
    if ((item as Partial<Bundle>).holdsObjects) return next;
    this.#lastItem = item;
    this.#last = next;
    return next;
  }
}
