import type { Departure } from './departure.js';
import { byPlace, type Placed } from './place.js';
import type { Scopes } from './scopes.js';

interface Entry<T> extends Placed {
  readonly item: T;
  /** Takes it out of its plugin's care. */
  forget(): void;
}

/** A list whose items leave with the plugin that added them. Those of its replacement take their place. */
export class PlacedList<T> {
  readonly #scopes: Pick<Scopes, 'own' | 'nextPlace'>;
  readonly #onChange: (() => void) | undefined;
  readonly #entries: Entry<T>[] = [];
  #items: readonly T[] | undefined;

  constructor(scopes: Pick<Scopes, 'own' | 'nextPlace'>, onChange?: () => void) {
    this.#scopes = scopes;
    this.#onChange = onChange;
  }

  /** Replaced on every change, never edited. */
  get items(): readonly T[] {
    this.#items ??= this.#entries.map(({ item }) => item);
    return this.#items;
  }

  /** `onLeave` is called if the item is still in the list when its plugin leaves. */
  add(item: T, onLeave?: (departure: Departure) => void): void {
    const place = this.#scopes.nextPlace();
    const forget = this.#scopes.own({
      detach: () => this.#delete(entry),
      reattach: () => this.#insert(entry),
      dispose: (departure) => onLeave?.(departure),
    });
    const entry: Entry<T> = { item, place, forget };
    this.#insert(entry);
  }

  remove(item: T): void {
    for (const entry of this.#entries.filter((each) => each.item === item)) {
      this.#delete(entry);
      entry.forget();
    }
  }

  take(end: 'first' | 'last'): T | undefined {
    const entry = end === 'first' ? this.#entries.shift() : this.#entries.pop();
    entry?.forget();
    this.#changed();
    return entry?.item;
  }

  #insert(entry: Entry<T>): void {
    this.#entries.splice(this.#entries.findLastIndex((other) => byPlace(other, entry) <= 0) + 1, 0, entry);
    this.#changed();
  }

  #delete(entry: Entry<T>): void {
    const index = this.#entries.lastIndexOf(entry);
    if (index >= 0) this.#entries.splice(index, 1);
    this.#changed();
  }

  #changed(): void {
    this.#items = undefined;
    this.#onChange?.();
  }
}
