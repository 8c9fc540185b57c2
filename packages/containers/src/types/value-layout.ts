import { type ElementOptions, type FieldType, fits, type ScalarType, scalarArrays } from '../element.js';
import { wrongValue } from '../errors.js';
import { isKey, keyAccepts, type TypeKey } from '../key.js';
import type { Layout } from './layout.js';
import { cloneOf, dropOf } from './ownership.js';
import { scalarCodecs } from './scalar-codecs.js';

const REFERENCE_SIZE = 8;

/** The layout of a type that is not a struct. */
export function valueLayout(type: FieldType | TypeKey): Layout {
  const named = typeof type === 'string';
  const name = named ? type : type.name;
  const scalar = named && type !== 'string' ? type : undefined;
  const size = scalar ? scalarArrays[scalar].BYTES_PER_ELEMENT : REFERENCE_SIZE;
  const options = (named ? {} : type) as ElementOptions<unknown>;
  const keyed = isKey(type);
  // A class may have a static `drop` that means something else.
  const drop = keyed ? undefined : dropOf(options);
  const clone = cloneOf(name, options, drop !== undefined);
  return {
    type,
    info: Object.freeze({ name, size, alignment: size, zeroSized: false, plain: scalar !== undefined }),
    codec: scalar && scalarCodecs[scalar],
    accepts: keyed ? (value) => keyAccepts(type, value) : (value) => fits(type, value),
    refusal: (value) => wrongValue(name, value),
    copy: copyOf(scalar),
    equals: (a, b) => a === b || Object.is(a, b),
    clone: clone && ((value) => (isAbsent(value) ? value : clone(value))),
    drop:
      drop &&
      ((value, failures, successor) => {
        if (!isAbsent(value) && value !== successor) drop(value, failures);
      }),
  };
}

function isAbsent(value: unknown): boolean {
  return value === undefined || value === null;
}

function copyOf(type: ScalarType | undefined): (value: unknown) => unknown {
  if (type === 'f32') return (value) => Math.fround(value as number);
  // An integer type has no negative zero.
  if (type && type !== 'f64') return (value) => (value === 0 ? 0 : value);
  return (value) => value;
}
