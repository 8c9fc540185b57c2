import type { Route } from './route.js';

/**
 * Remembers, for one table, the route that adding (or removing) a component or bundle takes.
 * `null` means that moving the row is not all there is to do, so the general path must be taken.
 */
export class Shortcuts {
  #routes: WeakMap<object, Route | null> | undefined = undefined;
  // A loop mostly repeats one change, and comparing is several times faster than hashing.
  #lastItem: object = this;
  #lastRoute: Route | null = null;

  get(item: object): Route | null | undefined {
    return item === this.#lastItem ? this.#lastRoute : this.#find(item);
  }

  #find(item: object): Route | null | undefined {
    const route = this.#routes?.get(item);
    if (route !== undefined) {
      this.#lastItem = item;
      this.#lastRoute = route;
    }
    return route;
  }

  set(item: object, route: Route | null): Route | null {
    this.#routes ??= new WeakMap();
    this.#routes.set(item, route);
    return route;
  }

  clear(): void {
    this.#routes = undefined;
    this.#lastItem = this;
    this.#lastRoute = null;
  }
}
