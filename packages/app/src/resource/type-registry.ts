// The resource that lists the types which an app has declared.
import { type TypeKey, TypeMap } from '@orrery/containers';
import { checkName } from '../arguments.js';
import { ambiguousType } from '../errors.js';

/** Anything that a `TypeRegistry` can hold: a component, a key, an event, a class. */
export interface NamedType {
  readonly name: string;
}

/**
 * The types that an app has declared, with data that plugins attach to them. Every app has one.
 *
 * @example
 * ```ts
 * import { App, TypeRegistry } from '@orrery/app';
 *
 * class Player {}
 * const registry = new App().registerType(Player).resource(TypeRegistry);
 * console.log(registry.find('Player') === Player);
 * ```
 */
export class TypeRegistry {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'TypeRegistry';
  /** @internal Makes it the same key in every installed copy. */
  static readonly orreryId = 'TypeRegistry';
  readonly #types = new Map<NamedType, TypeMap>();
  readonly #byName = new Map<string, NamedType | 'ambiguous'>();

  /** Adds a type. Adding it again changes nothing. */
  register(type: NamedType): this {
    checkName(type?.name, 'type');
    if (this.has(type)) return this;
    this.#types.set(type, new TypeMap());
    this.#byName.set(type.name, this.#byName.has(type.name) ? 'ambiguous' : type);
    return this;
  }

  /** Whether the type is registered. */
  has(type: NamedType): boolean {
    return this.#types.has(type);
  }

  /** Registers a type and stores a value for it, in place of any other under that key. */
  attach<T>(type: NamedType, dataKey: TypeKey<T>, value: NoInfer<T>): this {
    this.register(type).#types.get(type)!.set(dataKey, value);
    return this;
  }

  /** The value attached to a type under a key. */
  data<T>(type: NamedType, dataKey: TypeKey<T>): T | undefined {
    return this.#types.get(type)?.get(dataKey);
  }

  /** Every type, in the order they were registered. */
  types(): NamedType[] {
    return [...this.#types.keys()];
  }

  /** The type of that name. Throws if several have it. */
  find(name: string): NamedType | undefined {
    const found = this.#byName.get(name);
    if (found === 'ambiguous') throw ambiguousType(name);
    return found;
  }
}
