import { check, missingEntry, tooLarge } from '../errors.js';
import { Cursor, Links } from './links.js';

/** What a `Map` holds in V8. */
const MAX_SIZE = 16_777_216;

declare const position: unique symbol;

/** Names one entry of one `SetList` until that entry is deleted, whatever else changes. */
export interface ListPosition {
  readonly [position]: true;
}

interface Position extends ListPosition {
  readonly slot: number;
}

/**
 * An ordered list with unique keys. Every edit and lookup is O(1), and safe during iteration.
 *
 * @example
 * ```ts
 * import { SetList } from '@orrery/containers';
 *
 * const steps = new SetList<string>();
 * steps.pushBack('test');
 * steps.insertBefore('test', 'build');
 * console.log([...steps.keys()]); // [ 'build', 'test' ]
 * ```
 */
export class SetList<K, V = void> implements Iterable<[key: K, value: V]> {
  readonly #slots = new Map<K, number>();
  readonly #links = new Links();
  readonly #keys: (K | undefined)[] = [undefined];
  readonly #values: (V | undefined)[] = [undefined];
  #positions: Map<number, Position> | undefined;

  /** Of entries with the same key, the first is kept. */
  constructor(entries: Iterable<readonly [K, V]> = []) {
    if (!entries?.[Symbol.iterator])
      throw check.badArgument('The entries', 'an array or an iterable', entries);
    for (const entry of entries) {
      // A string would come apart into its first two characters.
      if (!Array.isArray(entry)) throw check.badArgument('An entry', 'a [key, value] pair', entry);
      this.pushBack(entry[0], entry[1]);
    }
  }

  /** How many entries there are. */
  get size(): number {
    return this.#slots.size;
  }

  /** The first entry. */
  get front(): [key: K, value: V] | undefined {
    return this.#entry(this.#links.next[0]);
  }

  /** The last entry. */
  get back(): [key: K, value: V] | undefined {
    return this.#entry(this.#links.previous[0]);
  }

  /** Whether the key is in the list. */
  has(key: K): boolean {
    return this.#slots.has(key);
  }

  /** The key's value, or `undefined`. */
  get(key: K): V | undefined {
    return this.#values[this.#slots.get(key) ?? 0];
  }

  /** Changes a key's value in place, or adds the entry at the back. */
  set(key: K, value: V): this {
    if (!this.pushBack(key, value)) this.#values[this.#slotOf(key)] = value;
    return this;
  }

  /** Adds an entry at the back. A duplicate key changes nothing and returns false. */
  pushBack(key: K, value: V): boolean {
    return this.#insert(0, false, key, value);
  }

  /** Adds an entry at the front. A duplicate key changes nothing and returns false. */
  pushFront(key: K, value: V): boolean {
    return this.#insert(0, true, key, value);
  }

  /** Adds an entry directly after `anchor`, which must be in the list. False for a duplicate key. */
  insertAfter(anchor: K, key: K, value: V): boolean {
    return this.#insert(this.#slotOf(anchor), true, key, value);
  }

  /** Adds an entry directly before `anchor`, which must be in the list. False for a duplicate key. */
  insertBefore(anchor: K, key: K, value: V): boolean {
    return this.#insert(this.#slotOf(anchor), false, key, value);
  }

  /** Removes a key's entry. Returns whether there was one. */
  delete(key: K): boolean {
    const slot = this.#slots.get(key);
    if (!slot) return false;
    this.#slots.delete(key);
    this.#positions?.delete(slot);
    this.#keys[slot] = this.#values[slot] = undefined;
    this.#links.unlink(slot);
    return true;
  }

  /** Removes every entry. */
  clear(): void {
    for (const key of this.#slots.keys()) this.delete(key);
  }

  /** The position of a key's entry: the same object for as long as the entry stays. */
  positionOf(key: K): ListPosition | undefined {
    const slot = this.#slots.get(key);
    if (!slot) return undefined;
    this.#positions ??= new Map();
    if (!this.#positions.has(slot)) this.#positions.set(slot, { slot } as Position);
    return this.#positions.get(slot);
  }

  /** The entry at a position, or `undefined` if it was deleted or belongs to another list. */
  at(position: ListPosition): [key: K, value: V] | undefined {
    return this.#entry(this.#slotAt(position));
  }

  /** The keys in order, from the front or from a position. */
  keys(from?: ListPosition): IterableIterator<K> {
    return this.#walk(from, (slot) => this.#keys[slot] as K);
  }

  /** The values in order, from the front or from a position. */
  values(from?: ListPosition): IterableIterator<V> {
    return this.#walk(from, (slot) => this.#values[slot] as V);
  }

  /** The entries in order, from the front or from a position. */
  entries(from?: ListPosition): IterableIterator<[key: K, value: V]> {
    return this.#walk(from, (slot) => this.#entry(slot)!);
  }

  [Symbol.iterator](): IterableIterator<[key: K, value: V]> {
    return this.entries();
  }

  /** The entries in order, as an array. */
  toArray(): [key: K, value: V][] {
    return [...this];
  }

  /** A new list of the same keys and values. */
  clone(): SetList<K, V> {
    return new SetList(this);
  }

  #insert(anchor: number, after: boolean, key: K, value: V): boolean {
    if (this.#slots.has(key)) return false;
    if (this.size === MAX_SIZE) throw tooLarge(MAX_SIZE + 1, 'entries', MAX_SIZE);
    const slot = this.#links.link(anchor, after);
    this.#slots.set(key, slot);
    this.#keys[slot] = key;
    this.#values[slot] = value;
    return true;
  }

  #entry(slot: number | undefined): [K, V] | undefined {
    return slot ? [this.#keys[slot] as K, this.#values[slot] as V] : undefined;
  }

  #slotOf(key: K): number {
    const slot = this.#slots.get(key);
    if (!slot) throw missingEntry('key');
    return slot;
  }

  #slotAt(position: ListPosition): number {
    const slot = (position as Position | undefined)?.slot;
    return slot && this.#positions?.get(slot) === position ? slot : 0;
  }

  #walk<T>(from: ListPosition | undefined, read: (slot: number) => T): IterableIterator<T> {
    const slot = from === undefined ? 0 : this.#slotAt(from);
    if (from !== undefined && !slot) throw missingEntry('position');
    return new Cursor(this.#links, slot, read);
  }
}
