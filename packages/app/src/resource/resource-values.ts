import { type TypeKey, TypeMap } from '@orrery/containers';
import { builtInId } from '../copies/built-in.js';

/** A value, and the key that it is stored under. */
export interface Held {
  key: TypeKey;
  value: unknown;
}

/** Gives the keys that stand for one resource the same id. Any other key has none. */
export type KeyIds = (key: TypeKey) => string | undefined;

/** The values that an app shows, by key. Keys that share an id are twins: each finds what another has stored. */
export class ResourceValues {
  readonly #values = new TypeMap();
  /** The key that each id's value is stored under, which may be another installed copy's. */
  readonly #storedKeys = new Map<string, TypeKey>();
  #idOf: KeyIds = builtInId;

  /** What a key has in common with its twins. */
  identityOf(key: TypeKey): TypeKey | string {
    return this.#idOf(key) ?? key;
  }

  areTwins(a: TypeKey, b: TypeKey): boolean {
    return this.identityOf(a) === this.identityOf(b);
  }

  /** Makes more keys twins. */
  addIds(idOf: KeyIds): void {
    this.#idOf = (key) => builtInId(key) ?? idOf(key);
    for (const key of this.#values.keys()) this.#replaceTwin(key);
  }

  has(key: TypeKey): boolean {
    return this.#values.has(key) || this.#twinOf(key) !== undefined;
  }

  find<T>(key: TypeKey<T>): T | undefined {
    const value = this.#values.get(key);
    if (value !== undefined) return value;
    const twin = this.#twinOf(key);
    return twin && this.#values.get(twin);
  }

  held(key: TypeKey): Held | undefined {
    const stored = this.#values.has(key) ? key : this.#twinOf(key);
    return stored && { key: stored, value: this.#values.get(stored) };
  }

  entries(): [key: TypeKey, value: unknown][] {
    return [...this.#values];
  }

  set(key: TypeKey, value: unknown): void {
    this.#values.set(key, value);
    this.#replaceTwin(key);
  }

  take(key: TypeKey): Held | undefined {
    const held = this.held(key);
    if (held) this.#values.delete(held.key);
    return held;
  }

  /** Returns the function that puts the keys back in their present order. New ones go last. */
  keepOrder(): () => void {
    const keys = [...this.#values.keys()];
    return () => {
      const first = keys.flatMap((key) => this.take(key) ?? []);
      const rest = this.entries();
      this.#values.clear();
      this.#values.extend([...first.map(({ key, value }) => [key, value] as const), ...rest]);
    };
  }

  #twinOf<T>(key: TypeKey<T>): TypeKey<T> | undefined {
    const id = this.#idOf(key);
    const stored = id === undefined ? undefined : this.#storedKeys.get(id);
    return stored && stored !== key && this.#values.has(stored) ? (stored as TypeKey<T>) : undefined;
  }

  #replaceTwin(key: TypeKey): void {
    const id = this.#idOf(key);
    if (id === undefined) return;
    const twin = this.#twinOf(key);
    if (twin) this.#values.delete(twin);
    this.#storedKeys.set(id, key);
  }
}
