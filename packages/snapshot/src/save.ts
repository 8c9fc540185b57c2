import type { App } from '@orrery/app';
import type { ComponentType, World } from '@orrery/ecs';
import { writeBinary } from './binary/write.js';
import { writeJson } from './json/write.js';
import { capture } from './transfer/capture.js';
import { readArguments } from './types/catalog.js';
import type { Codec } from './types/codec.js';

/** Options of `save` and `saveJson`. */
export interface SaveOptions {
  /** Codecs for `ref` types and resources. They take precedence over an app's registered ones. */
  readonly codecs?: readonly Codec[];
}

/**
 * Saves every entity, with the listed components, in the binary form.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { save } from '@orrery/snapshot';
 *
 * const Coin = component('Coin', { value: 'u8' });
 * const world = new World();
 * world.spawn(Coin({ value: 5 }));
 * console.log(`${save(world, [Coin]).length} bytes`);
 * ```
 */
export function save(
  source: World | App,
  components: readonly ComponentType[],
  options?: SaveOptions,
): ReturnType<Uint8Array['slice']>;
/** Saves a world with all its components, or an app with its registered components and resources. */
export function save(source: World | App, options?: SaveOptions): ReturnType<Uint8Array['slice']>;
export function save(
  source: World | App,
  first?: readonly ComponentType[] | SaveOptions,
  second?: SaveOptions,
): ReturnType<Uint8Array['slice']> {
  return writeBinary(capture(readArguments(source, first, second).catalog));
}

/**
 * Saves every entity, with the listed components, as JSON text with one entity on each line.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 * import { saveJson } from '@orrery/snapshot';
 *
 * const Coin = component('Coin', { value: 'u8' });
 * const world = new World();
 * world.spawn(Coin({ value: 5 }));
 * console.log(saveJson(world, [Coin]));
 * ```
 */
export function saveJson(
  source: World | App,
  components: readonly ComponentType[],
  options?: SaveOptions,
): string;
/** Saves a world with all its components, or an app with its registered components and resources, as JSON text. */
export function saveJson(source: World | App, options?: SaveOptions): string;
export function saveJson(
  source: World | App,
  first?: readonly ComponentType[] | SaveOptions,
  second?: SaveOptions,
): string {
  return writeJson(capture(readArguments(source, first, second).catalog));
}
