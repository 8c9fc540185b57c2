import { isFieldType, isKey, type RefType, type TypeKey } from '@orrery/containers';
import { isPromiseLike, onRejection } from '@orrery/diagnostics/checks';
import type { EntityMap } from '@orrery/ecs';
import { check, codecFailed, notData } from '../errors.js';
import { type Json, pack, unpack } from './data.js';

/** Turns the objects of one `ref` type, or one resource, into plain data and back. */
export interface Codec {
  readonly kind: 'codec';
  readonly name: string;
  /** @internal */
  readonly type: RefType | TypeKey;
  /** @internal */
  encode(value: unknown): unknown;
  /** @internal */
  decode(data: unknown, entity: EntityMap): unknown;
}

/**
 * Defines a codec. `decode` passes each stored entity id through `entity`. One that does so runs a second
 * time on a merge, once the new ids are known.
 *
 * @example
 * ```ts
 * import { ref } from '@orrery/containers';
 * import { component, World } from '@orrery/ecs';
 * import { codec, load, save } from '@orrery/snapshot';
 *
 * const When = ref<Date>('When');
 * const Born = component('Born', { at: When });
 * const codecs = [codec(When, { encode: (date) => date.getTime(), decode: (time) => new Date(time) })];
 *
 * const world = new World();
 * world.spawn(Born({ at: new Date() }));
 * load(new World(), save(world, { codecs }), [Born], { codecs });
 * ```
 */
export function codec<T, Data>(
  type: RefType<T> | TypeKey<T>,
  functions: { encode(value: NoInfer<T>): Data; decode(data: NoInfer<Data>, entity: EntityMap): NoInfer<T> },
): Codec {
  const isRef = typeof type === 'object' && isFieldType(type);
  if (!isRef && !isKey(type))
    throw check.badArgument('The type of a codec', 'a ref type or a resource key', type);
  check.function('The encode of a codec', functions?.encode);
  check.function('The decode of a codec', functions.decode);
  return {
    kind: 'codec',
    name: `${type.name} codec`,
    type,
    encode: (value) => functions.encode(value as T),
    decode: (data, entity) => functions.decode(data as Data, entity),
  };
}

/** A value as it is stored. A codec never sees `undefined`, which is how a `ref` field starts. */
export function encode(value: unknown, codec: Codec | undefined, subject: string): Json {
  if (value === undefined || !codec) return pack(value, subject);
  const data = guarded(subject, () => codec.encode(value));
  if (data === undefined) throw notData(subject, 'a value that its codec turned into undefined');
  if (isPromiseLike(data)) {
    // The refusal stands in for its outcome.
    onRejection(data, () => {});
    throw notData(subject, 'a value that its codec turned into a promise');
  }
  return pack(data, subject);
}

/** Undoes `encode`. */
export function decode(json: unknown, codec: Codec | undefined, subject: string, entity: EntityMap): unknown {
  const data = unpack(json, subject);
  if (data === undefined || !codec) return data;
  return guarded(subject, () => {
    const value = check.syncResult('decode', codec.decode(data, entity));
    if (value === undefined)
      throw check.badArgument('The result of decode', 'the value that the data stands for');
    return value;
  });
}

function guarded(subject: string, run: () => unknown): unknown {
  try {
    return run();
  } catch (error) {
    throw codecFailed(subject, error);
  }
}
