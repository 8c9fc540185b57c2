import type { App } from '@orrery/app';
import type { ComponentType, EntityMap, World } from '@orrery/ecs';
import { isBinary } from './binary/frame.js';
import { readBinary } from './binary/read.js';
import { check, tooLarge } from './errors.js';
import { readJson } from './json/read.js';
import { checkLimit, checkSlots, MAX_BINARY_BYTES, MAX_JSON_BYTES } from './limits.js';
import type { SaveOptions } from './save.js';
import type { Snapshot } from './snapshot.js';
import { match } from './transfer/match.js';
import { restore } from './transfer/restore.js';
import { readArguments } from './types/catalog.js';
import type { Migration } from './types/migration.js';

/** Options of `load`. */
export interface LoadOptions extends SaveOptions {
  /** Add the entities under new ids, instead of replacing the world's contents and keeping their ids. */
  readonly merge?: boolean;
  /** Migrations, beside an app's registered ones. */
  readonly migrations?: readonly Migration[];
  /** What may be dropped if it has no place: anything, or names such as `'Mesh'` and `'Position.z'`. */
  readonly allowDrop?: boolean | readonly string[];
  /** Discard the app's events that systems have yet to read, or subscribers to hear. They name the old entities. */
  readonly dropEvents?: boolean;
  /** Refuse a larger snapshot. The most, and the default, is 1 GiB in binary and 256 MiB as JSON. */
  readonly maxBytes?: number;
  /** The highest entity slot to accept. Defaults to 2,097,152 plus 16 for each stored entity. */
  readonly maxSlot?: number;
}

/**
 * Loads a snapshot of either form, or throws and changes nothing. Returns the map from stored ids to the
 * ids in the world.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { load, save } from '@orrery/snapshot';
 *
 * const Coin = component('Coin', { value: 'u8' });
 * const world = new World();
 * const coin = world.spawn(Coin({ value: 5 }));
 * const copy = new World();
 * load(copy, save(world), [Coin]);
 * console.log(copy.get(coin, Coin)); // { value: 5 }
 * ```
 */
export function load(
  target: World | App,
  data: Uint8Array | ArrayBuffer | string,
  components: readonly ComponentType[],
  options?: LoadOptions,
): EntityMap;
/** Loads a snapshot of either form into an app, with the types in its registry. */
export function load(target: App, data: Uint8Array | ArrayBuffer | string, options?: LoadOptions): EntityMap;
export function load(
  target: World | App,
  data: Uint8Array | ArrayBuffer | string,
  first?: readonly ComponentType[] | LoadOptions,
  second?: LoadOptions,
): EntityMap {
  const { catalog, options } = readArguments(target, first, second);
  const {
    merge = false,
    allowDrop = false,
    dropEvents = false,
    maxBytes = MAX_BINARY_BYTES,
    maxSlot,
  } = options;
  if (!catalog.components)
    throw check.badArgument('The components to load into a world', 'listed in an array');
  if (typeof merge !== 'boolean') throw check.badArgument('merge', 'true or false', merge);
  if (typeof dropEvents !== 'boolean') throw check.badArgument('dropEvents', 'true or false', dropEvents);
  checkLimit('maxBytes', maxBytes);
  checkLimit('maxSlot', maxSlot);
  const snapshot = parse(data instanceof ArrayBuffer ? new Uint8Array(data) : data, maxBytes);
  checkSlots(snapshot, maxSlot);
  return restore(snapshot, catalog, match(snapshot, catalog, allowDrop), { merge, dropEvents });
}

function parse(data: Uint8Array | string, maxBytes: number): Snapshot {
  const isText = typeof data === 'string';
  if (!isText && !(ArrayBuffer.isView(data) && data.BYTES_PER_ELEMENT === 1)) {
    throw check.badArgument('The snapshot', 'a Uint8Array, an ArrayBuffer or a string', data);
  }
  const binary = !isText && isBinary(data);
  const limit = Math.min(maxBytes, binary ? MAX_BINARY_BYTES : MAX_JSON_BYTES);
  if (data.length > limit) throw tooLarge(limit);
  return binary ? readBinary(data) : readJson(data);
}
