import { type App, TypeRegistry } from '@orrery/app';
import { type RefType, storedNameOf, type TypeKey } from '@orrery/containers';
import { type ComponentType, Disabled, isComponent, World } from '@orrery/ecs';
import { ambiguous, check, noCodec } from '../errors.js';
import type { Codec } from './codec.js';
import { isResourceKey, type Migration } from './migration.js';

/** The world that a save or a load works on, and the types that it knows. */
export interface Catalog {
  readonly world: World;
  readonly app: App | undefined;
  /** Undefined for a world with no list. */
  readonly components: readonly ComponentType[] | undefined;
  /** Whether the components are those of an app's registry, and not of a list. */
  readonly fromRegistry: boolean;
  readonly resources: readonly TypeKey[];
  readonly codecs: ReadonlyMap<RefType | TypeKey, Codec>;
  readonly migrations: readonly Migration[];
}

const OPTIONS = ['codecs', 'merge', 'migrations', 'allowDrop', 'dropEvents', 'maxBytes', 'maxSlot'];

interface Extras {
  readonly codecs?: readonly Codec[];
  readonly migrations?: readonly Migration[];
}

/** Reads the arguments that `save` and `load` share: an optional list of components, then options. */
export function readArguments<Options extends Extras>(
  subject: World | App,
  first: readonly ComponentType[] | Options | undefined,
  second: Options | undefined,
): { catalog: Catalog; options: Partial<Options> } {
  // Not `instanceof App`, which would put the whole App into the bundle of a program that has none.
  const app = typeof (subject as App | undefined)?.resource === 'function' ? (subject as App) : undefined;
  const world = app ? app.resource(World) : (subject as World);
  // Not `instanceof World` either: the ECS has a better error for a world of another installed copy.
  if (typeof (world as Partial<World> | undefined)?.spawnMany !== 'function')
    throw check.badArgument('What is saved or loaded into', 'a World or an App', subject);
  const listed = Array.isArray(first) ? (first as readonly ComponentType[]) : undefined;
  const options = ((listed ? second : (first ?? second)) ?? {}) as Partial<Options>;
  if (typeof options !== 'object' || Symbol.iterator in options || (listed && !listed.every(isComponent))) {
    throw check.badArgument('The components', 'an array of components, or left out before the options');
  }
  // A save takes the options of a load too, so that one object can serve both.
  check.options('a save or a load', options as Record<string, unknown>, OPTIONS);

  const registered: readonly unknown[] = app?.resource(TypeRegistry).types() ?? [];
  const registeredCodecs = ofKind<Codec>('codec', registered);
  const components = listed ?? (app && registered.filter(isComponent));
  const catalog: Catalog = {
    world,
    app,
    // Leaving it out would enable the entities.
    components: components && [...components, Disabled],
    fromRegistry: !listed && app !== undefined,
    resources: [...registered, ...registeredCodecs.map(({ type }) => type)].filter(isResourceKey),
    codecs: new Map([...byType(registeredCodecs), ...byType(given('codec', options.codecs))]),
    migrations: [
      ...new Set([...given('migration', options.migrations), ...ofKind<Migration>('migration', registered)]),
    ],
  };
  return { catalog, options };
}

function ofKind<T extends Codec | Migration>(kind: T['kind'], items: readonly unknown[]): T[] {
  return items.filter((item): item is T => (item as T | undefined)?.kind === kind);
}

function given<T extends Codec | Migration>(kind: T['kind'], items: readonly T[] = []): readonly T[] {
  if (!Array.isArray(items) || ofKind(kind, items).length < items.length) {
    throw check.badArgument(`${kind}s`, `an array of what ${kind}() returns`);
  }
  return items;
}

function byType(codecs: readonly Codec[]): Map<Codec['type'], Codec> {
  const found = new Map<Codec['type'], Codec>();
  for (const codec of codecs) {
    if ((found.get(codec.type) ?? codec) !== codec) throw ambiguous('codecs for', codec.type.name);
    found.set(codec.type, codec);
  }
  return found;
}

/** Indexes types by their stored name, and refuses two different ones of one name. */
export function byName<T extends { readonly name: string }>(
  kind: string,
  types: Iterable<T>,
): Map<string, T> {
  const found = new Map<string, T>();
  for (const type of types) {
    const name = storedNameOf(type);
    if ((found.get(name) ?? type) !== type) throw ambiguous(`${kind} named`, name);
    found.set(name, type);
  }
  return found;
}

/** The codec of a `ref` field. */
export function codecOf({ codecs }: Catalog, component: ComponentType, field: string): Codec {
  const codec = codecs.get(component.fields[field] as RefType);
  if (!codec) throw noCodec(`${component.name}.${field}`);
  return codec;
}
