import { wrap } from '../../graph/derived.js';
import { apply, type ColumnType, compare, literal, type Node, node } from '../../graph/node.js';
import type { Flow } from '../control/flow.js';
import { toNumber } from './coercion.js';
import {
  constant,
  float,
  INT32,
  integer,
  integerFromDouble,
  isWithin,
  knownValue,
  lanesOf,
  lanesOfLow,
  lowOf,
  type Num,
  Origin,
  type Range,
  rounded,
  SAFE,
  UINT32,
} from './numbers.js';
import { type Bool, bool, type Value } from './value.js';

/** The type of a field, a uniform or an element. `'id'` is that of a row's own entity. */
export type StoredType = ColumnType | 'entity' | 'id';

const RANGES: Readonly<Record<'i8' | 'u8' | 'i16' | 'u16' | 'i32' | 'u32', Range>> = {
  i8: { min: -128, max: 127 },
  u8: { min: 0, max: 255 },
  i16: { min: -32_768, max: 32_767 },
  u16: { min: 0, max: 65_535 },
  i32: INT32,
  u32: UINT32,
};

/** The type of the array that holds values of a type. */
export function columnTypeOf(type: StoredType): ColumnType {
  return type === 'entity' || type === 'id' ? 'f64' : type;
}

/** The value of what was loaded from memory. */
export function loaded(type: StoredType, lanes: Node): Num | Bool {
  if (type === 'bool') return bool(lanes.type === 'bool' ? lanes : compare('ne', lanes, 0));
  // A field of type entity holds whatever a kernel or a chunk stored there, such as -1.
  if (type === 'entity') return float(Origin.INTEGER, lanes);
  if (type === 'id') return integerFromDouble(Origin.INTEGER, lanes, { min: 0, max: SAFE.max }, false);
  if (type === 'f32' || type === 'f64') return float(type === 'f32' ? Origin.F32 : Origin.F64, lanes);
  return integer(Origin.INTEGER, { ...RANGES[type], low: lanesOfLow(lanes, 'i32') });
}

/** What a typed array gives back after a value was stored in it. */
export function stored(flow: Flow, type: StoredType, value: Value): Num | Bool {
  if (type === 'bool' && value.kind === 'boolean') return value;
  const num = toNumber(flow, value);
  if (type === 'bool') return bool(compare('ne', apply('and', lowOf(num), 0xff), 0));
  if (type === 'f32') return rounded(num, Origin.F32);
  if (type === 'f64' || type === 'entity' || type === 'id') {
    return { ...num, origin: type === 'f64' ? Origin.F64 : Origin.INTEGER, choice: undefined };
  }
  if (!isWithin(num.whole, RANGES[type]))
    return integer(Origin.INTEGER, { ...RANGES[type], low: wrap(lowOf(num), type) });
  const known = knownValue(num);
  // Adding 0 drops the sign of -0, as the array does.
  return known === undefined ? integer(Origin.INTEGER, num.whole!) : constant(known + 0, Origin.INTEGER);
}

/** The lanes to write for what `stored` gave. */
export function lanesToStore(type: StoredType, value: Value): Node {
  if (value.kind === 'boolean') return node('and', 'i32', [value.node, literal('i32', 1)]);
  const column = columnTypeOf(type);
  return column === 'f32' || column === 'f64' ? lanesOf(value as Num, column) : lowOf(value as Num);
}
