// The resource that lists the types which an app has declared.
import { type TypeKey, TypeMap } from '@orrery/containers';
import { checkName } from '../arguments.js';
import { ambiguousType } from '../errors.js';
import { PlacedList } from '../scope/placed-list.js';
import type { Scope } from '../scope/scope.js';
import { Scopes } from '../scope/scopes.js';

/** Anything that a `TypeRegistry` can hold: a component, a key, an event, a class. */
export interface NamedType {
  readonly name: string;
}

/** One `register` or `attach`. A type stays for as long as any plugin that named it does. */
interface Declaration {
  readonly type: NamedType;
  readonly dataKey: TypeKey | undefined;
  readonly scope: Scope | undefined;
  value: unknown;
}

/** What the declarations add up to. */
interface Index {
  /** `last` has the latest declaration under each key, and that of the type itself under `undefined`. */
  readonly types: Map<
    NamedType,
    { readonly data: TypeMap; readonly last: Map<TypeKey | undefined, Declaration> }
  >;
  readonly byName: Map<string, NamedType | 'ambiguous'>;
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
  #scopes = new Scopes(() => {});
  #declarations = this.#newList();
  #index: Index | undefined;

  /** @internal Makes a new registry an app's, whose types leave with their plugins. */
  follow(scopes: Scopes): this {
    this.#scopes = scopes;
    this.#declarations = this.#newList();
    return this;
  }

  /** Adds a type. Adding it again changes nothing. */
  register(type: NamedType): this {
    checkName(type?.name, 'type');
    this.#declare(type, undefined, undefined);
    return this;
  }

  /** Whether the type is registered. */
  has(type: NamedType): boolean {
    return this.#indexed().types.has(type);
  }

  /** Registers a type and stores a value for it, in place of any other under that key. */
  attach<T>(type: NamedType, dataKey: TypeKey<T>, value: NoInfer<T>): this {
    this.register(type).#declare(type, dataKey, new TypeMap().set(dataKey, value).get(dataKey));
    return this;
  }

  /** The value attached to a type under a key. */
  data<T>(type: NamedType, dataKey: TypeKey<T>): T | undefined {
    return this.#indexed().types.get(type)?.data.get(dataKey);
  }

  /** Every type, in the order they were registered. */
  types(): NamedType[] {
    return [...this.#indexed().types.keys()];
  }

  /** The type of that name. Throws if several have it. */
  find(name: string): NamedType | undefined {
    const found = this.#indexed().byName.get(name);
    if (found === 'ambiguous') throw ambiguousType(name);
    return found;
  }

  #newList(): PlacedList<Declaration> {
    return new PlacedList(this.#scopes, () => {
      this.#index = undefined;
    });
  }

  #declare(type: NamedType, dataKey: TypeKey | undefined, value: unknown): void {
    const scope = this.#scopes.current;
    const index = this.#indexed();
    const last = index.types.get(type)?.last.get(dataKey);
    if (last && last.scope === scope) {
      last.value = value;
      enter(index, last);
      return;
    }
    const declaration = { type, dataKey, scope, value };
    this.#declarations.add(declaration);
    // Only a replacement declares anywhere but at the end.
    if (!scope?.isReplacing) this.#index = enter(index, declaration);
  }

  #indexed(): Index {
    this.#index ??= this.#declarations.items.reduce(enter, { types: new Map(), byName: new Map() });
    return this.#index;
  }
}

function enter(index: Index, declaration: Declaration): Index {
  const { types, byName } = index;
  const { type, dataKey } = declaration;
  if (!types.has(type)) {
    types.set(type, { data: new TypeMap(), last: new Map() });
    byName.set(type.name, byName.has(type.name) ? 'ambiguous' : type);
  }
  const { data, last } = types.get(type)!;
  last.set(dataKey, declaration);
  if (dataKey) data.set(dataKey, declaration.value);
  return index;
}
