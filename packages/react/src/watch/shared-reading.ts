import type { Read, Reading } from './reading.js';
import type { Watcher } from './watcher.js';

/** By watcher, subject and aspect: the readings that components are using, or are about to. */
const tables = /* @__PURE__ */ new WeakMap<Watcher, WeakMap<object, Map<string, Reading<unknown>>>>();

/** The reading of one aspect of a subject, such as one entity's values of a component. */
export function sharedReading<T>(
  watcher: Watcher,
  subject: object,
  aspect: string,
  read: Read<T>,
  previous: T | undefined,
): Reading<T> {
  const subjects = tables.get(watcher) ?? new WeakMap<object, Map<string, Reading<unknown>>>();
  const aspects = subjects.get(subject) ?? new Map<string, Reading<unknown>>();
  tables.set(watcher, subjects.set(subject, aspects));
  const known = aspects.get(aspect) as Reading<T> | undefined;
  return known ?? new SharedReading(watcher, read, previous, aspects, aspect);
}

/** A value that several components may show. While any does, it changes only in a refresh, so they always agree. */
class SharedReading<T> implements Reading<T> {
  readonly #watcher: Watcher;
  readonly #read: Read<unknown>;
  readonly #table: Map<string, Reading<unknown>>;
  readonly #aspect: string;
  readonly #listeners = new Set<() => void>();
  #value: unknown;
  /** Whether refreshes keep the value right. Otherwise each `get` reads the app. */
  #isKeptUp = false;
  #stopLooking: (() => void) | undefined;

  constructor(
    watcher: Watcher,
    read: Read<T>,
    previous: T | undefined,
    table: Map<string, Reading<unknown>>,
    aspect: string,
  ) {
    this.#watcher = watcher;
    this.#read = read as Read<unknown>;
    this.#value = previous;
    this.#table = table;
    this.#aspect = aspect;
    table.set(aspect, this);
    // React does not say when it throws a render away, and a server never subscribes.
    queueMicrotask(() => this.#leaveIfUnused());
  }

  readonly get = (): T => {
    if (!this.#isKeptUp) {
      this.#value = this.#read(this.#watcher.app, this.#value);
      this.#watcher.keepInStep();
    }
    return this.#value as T;
  };

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#listeners.add(onChange);
    if (!this.#stopLooking) {
      this.#stopLooking = this.#watcher.subscribe(this.#look);
      if (!this.#table.has(this.#aspect)) this.#table.set(this.#aspect, this);
      this.#isKeptUp = true;
      // The app may have changed since the render.
      this.#look();
      this.#watcher.keepInStep();
    }
    return () => {
      this.#listeners.delete(onChange);
      this.#leaveIfUnused();
    };
  };

  readonly #look = (): void => {
    try {
      const value = this.#read(this.#watcher.app, this.#value);
      if (value === this.#value && this.#isKeptUp) return;
      this.#value = value;
      this.#isKeptUp = true;
    } catch {
      // The render reads again and throws, where a boundary can catch it, unless a parent removes the component first.
      this.#isKeptUp = false;
    }
    for (const onChange of this.#listeners) onChange();
  };

  #leaveIfUnused(): void {
    if (this.#listeners.size > 0) return;
    this.#stopLooking?.();
    this.#stopLooking = undefined;
    this.#isKeptUp = false;
    if (this.#table.get(this.#aspect) === this) this.#table.delete(this.#aspect);
  }
}
