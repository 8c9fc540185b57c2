import { storedNameOf, type TypeKey } from '@orrery/containers';
import type { App } from '../app.js';
import type { Reloading } from '../copies/internals.js';
import { disposerOf } from '../lifecycle/disposal.js';
import type { KeyMatcher } from '../resource/resource-store.js';
import type { Held } from '../resource/resource-values.js';

/** Lets a resource outlast its key: a class, which cannot be given back to its module, or a key that was edited. */
export class ResourceKeys implements KeyMatcher {
  readonly #app: App;
  readonly #reloading: Reloading;
  readonly #giveUp: (reason: string) => void;
  readonly #ids = new WeakMap<TypeKey, string>();
  #idsMade = 0;
  /** The names that several of the app's classes had before the first update. */
  #ambiguous: ReadonlySet<string> | undefined;

  constructor(app: App, reloading: Reloading, giveUp: (reason: string) => void) {
    this.#app = app;
    this.#reloading = reloading;
    this.#giveUp = giveUp;
  }

  /** From now on, classes of one name stand for one resource. */
  matchClasses(): void {
    if (this.#ambiguous) return;
    const names = this.#app
      .resources()
      .flatMap(([key]) => (typeof key === 'function' ? storedNameOf(key) : []));
    this.#ambiguous = new Set(['', ...names.filter((name, i) => names.indexOf(name) < i)]);
    this.#reloading.matchKeys(this);
  }

  /** Makes two keys stand for one resource, and returns the fresh one. */
  pair<T extends TypeKey>(old: T, fresh: T): T {
    const id = this.#ids.get(old) ?? `key ${this.#idsMade++}`;
    this.#ids.set(old, id).set(fresh, id);
    this.#reloading.matchKeys(this);
    return fresh;
  }

  readonly idOf = (key: TypeKey): string | undefined => {
    if (typeof key !== 'function') return this.#ids.get(key);
    const name = storedNameOf(key);
    return this.#ambiguous!.has(name) ? undefined : `class ${name}`;
  };

  /** The value gets the methods of its new class, and the fields that a fresh one has and it lacks. */
  renew(kept: Held, key: TypeKey, make: () => unknown): void {
    const { key: old, value } = kept;
    if (typeof key === 'function' && [old, key].some(hasPrivateMembers)) {
      // New methods could not reach the private members of the old instance.
      if (`${old}` !== `${key}`) this.#giveUp(`the class "${key.name}" has private members, and was edited`);
      return;
    }
    if (typeof key !== 'function' && key.is && !key.is(value)) {
      this.#giveUp(`the key "${key.name}" no longer accepts its value`);
      return;
    }
    const isEdited = typeof key !== 'function' || `${old}` !== `${key}`;
    if (typeof key === 'function' && !this.#changeClass(value as object, old, key)) return;
    kept.key = key;
    if (isEdited && isRecord(value) && !('stages' in key)) addNewFields(value, make());
  }

  /** An instance of a subclass stays as it is, under its old key. */
  #changeClass(value: object, old: TypeKey, key: TypeKey): boolean {
    const prototypeOf = (type: TypeKey): object => (type as { prototype: object }).prototype;
    return (
      Object.getPrototypeOf(value) === prototypeOf(old) && Reflect.setPrototypeOf(value, prototypeOf(key))
    );
  }
}

/** Looks for `.#name`, in the class and in those that it extends. */
function hasPrivateMembers(type: unknown): boolean {
  return (
    typeof type === 'function' &&
    (/\.#[\p{ID_Start}$_]/u.test(`${type}`) || hasPrivateMembers(Object.getPrototypeOf(type)))
  );
}

/** Making a second of something disposable could open a file or a port. */
function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value) && !disposerOf(value);
}

function addNewFields(value: object, fresh: unknown): void {
  for (const [name, field] of Object.entries(fresh ?? {}))
    if (!(name in value)) Reflect.set(value, name, field);
}
