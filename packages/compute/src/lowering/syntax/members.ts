// Reading and writing properties and elements, of any kind of value.

import { readOnlyValue } from '../../errors/row-kernels.js';
import type { Node } from '../../graph/node.js';
import { Namespace } from '../../text/uses.js';
import { compareNumbers } from '../values/arithmetic.js';
import { assertNotCopy } from '../values/coercion.js';
import { NEVER } from '../values/masks.js';
import { constant, isWithin, knownValue, type Num, Origin } from '../values/numbers.js';
import {
  isAbsent,
  type LocalObject,
  labelOf,
  NOTHING,
  optionsOf,
  type Single,
  UNDEFINED,
  type Value,
} from '../values/value.js';
import { type Context, excerptOf, refusal } from './context.js';
import { fromOutside, outsideElements, outsideProperty } from './outside.js';

/** The name of a property, or an index. */
export type Key = string | Num;

/** The elements that an index may choose from, if it is known only in the run. Each costs some operations. */
const MAX_CHOICES = 256;

function isIndex(key: string): boolean {
  return String(Number(key)) === key;
}

function nameOf(key: Key): string | undefined {
  const known = typeof key === 'string' ? key : knownValue(key);
  return known === undefined ? undefined : String(known);
}

function positionOf(key: Key): Num | undefined {
  return typeof key !== 'string' ? key : isIndex(key) ? constant(Number(key)) : undefined;
}

/** Compiles something for each of these keys, in the rows whose index it is, and `otherwise` in the others. */
export function pickKey(
  context: Pick<Context, 'flow'>,
  keys: readonly string[],
  position: Num,
  run: (key: string) => Value,
  otherwise: () => Value,
): Value {
  const { flow } = context;
  // An index is never rounded, whatever it was made from.
  const exact = { ...position, origin: Origin.F64 };
  const arms = keys.map((key) => ({
    when: compareNumbers('eq', exact, constant(Number(key))),
    run: () => run(key),
  }));
  const isDense = keys.every((key, i) => key === String(i));
  if (isDense && isWithin(position.whole, { min: 0, max: keys.length - 1 })) return flow.fork(arms);
  const matched = arms.reduce((rows: Node, { when }) => flow.masks.or(rows, when), NEVER);
  return flow.fork([...arms, { when: flow.masks.not(matched), run: otherwise }]);
}

function pickOwn(
  context: Context,
  keys: Iterable<string>,
  position: Num,
  run: (key: string) => Value,
  otherwise: () => Value,
): Value {
  const indices = [...keys].filter(isIndex);
  if (indices.length <= MAX_CHOICES) return pickKey(context, indices, position, run, otherwise);
  const help = "Pass them as an array('f32') parameter, or as a list of records.";
  throw refusal(context, `a varying index into more than ${MAX_CHOICES} values`, help);
}

function readLocal(context: Context, object: LocalObject, key: Key): Value {
  const name = nameOf(key);
  const read = (own: string): Value => context.flow.read(object.properties.get(own)!);
  if (name === undefined)
    return pickOwn(context, object.properties.keys(), key as Num, read, () => UNDEFINED);
  if (object.properties.has(name)) return read(name);
  if (object.isArray && name === 'length') return constant(object.properties.size);
  if (!(name in (object.isArray ? Array.prototype : Object.prototype))) return UNDEFINED;
  throw refusal(context, `the method ${name}`, 'Arrays have a fixed length. Use [i], length and for…of.');
}

function readSingle(context: Context, object: Single, key: Key): Value {
  if (object.kind === 'object') return readLocal(context, object, key);
  if (isAbsent(object)) {
    context.faults.undefinedValue(excerptOf(context));
    return NOTHING;
  }
  const name = nameOf(key);
  if (object.kind === 'outside') {
    if (name !== undefined) return outsideProperty(context, object, name);
    const elements = outsideElements(object);
    const table = elements && context.tables.of(elements);
    if (table) return table.at(key as Num);
    const keys = ownKeys(object);
    const read = (own: string): Value => outsideProperty(context, object, own);
    if (keys) return pickOwn(context, keys, key as Num, read, () => UNDEFINED);
  }
  if (object.kind === 'handle') {
    const position = positionOf(key);
    if (position && object.facade.at) return object.facade.at(position);
    if (name !== undefined) return object.facade.get(name, object.index);
  }
  throw refusal(
    context,
    `a property of ${labelOf(object)} in this way`,
    'Use the functions of Math, and name the property.',
  );
}

/** `object[key]`. */
export function readMember(context: Context, object: Value, key: Key): Value {
  return context.flow.across(object, (single) => readSingle(context, single, key));
}

function writeLocal(context: Context, object: LocalObject, key: Key, value: Value): void {
  assertNotCopy(context.flow, object);
  const write = (own: string): Value => {
    context.flow.write(object.properties.get(own)!, value);
    return NOTHING;
  };
  const fail = (): Value => {
    context.faults.localIndex(excerptOf(context));
    return NOTHING;
  };
  const name = nameOf(key);
  if (name === undefined) pickOwn(context, object.properties.keys(), key as Num, write, fail);
  else if (object.properties.has(name)) write(name);
  // A loop's first turn may see a constant where later ones do not, so this is no reason to refuse.
  else if (typeof key !== 'string') fail();
  else
    throw refusal(
      context,
      'a property or element that the literal does not have',
      'List it in the literal, as in { x: 0 }.',
    );
}

function writeSingle(context: Context, object: Single, key: Key, value: Value): void {
  const [name, position] = [nameOf(key), positionOf(key)];
  const facade = object.kind === 'handle' ? object.facade : undefined;
  if (object.kind === 'object') writeLocal(context, object, key, value);
  else if (isAbsent(object)) readSingle(context, object, key);
  else if (position && facade?.setAt) facade.setAt(position, value);
  else if (name !== undefined && facade?.set) facade.set(name, value);
  else throw readOnlyValue(context.flow.where, labelOf(object));
}

/** `object[key] = value`. */
export function writeMember(context: Context, object: Value, key: Key, value: Value): void {
  context.flow.across(object, (single) => {
    writeSingle(context, single, key, value);
    return NOTHING;
  });
}

/** The elements of an array whose length is known now. Each is read when its function is called. */
export function elementsOf(context: Context, array: Value): (() => Value)[] | undefined {
  if (array.kind === 'object' && array.isArray) {
    return Array.from(array.properties.values(), (slot) => () => context.flow.read(slot));
  }
  const elements = array.kind === 'outside' ? outsideElements(array) : undefined;
  return elements && Array.from(elements, (element) => () => fromOutside(context, element));
}

/** The keys that `...` copies, if they are known and the same for every option of a value. */
function commonKeys(
  value: Value,
  keysOf: (single: Single) => readonly string[] | undefined,
): readonly string[] | undefined {
  const [first = [], ...others] = optionsOf(value).map((option) => keysOf(option.value) ?? null);
  const isSame = (keys: readonly string[] | null): boolean =>
    keys?.length === first!.length && keys.every((key) => first!.includes(key));
  return first && others.every(isSame) ? first : undefined;
}

/** The values that `...array` gives. */
export function spreadElements(context: Context, array: Value): Value[] {
  const keys = commonKeys(array, (single) => elementsOf(context, single)?.map((_, index) => String(index)));
  if (keys) return keys.map((key) => readMember(context, array, key));
  throw refusal(context, '... on anything but an array of a fixed length', 'List the elements one by one.');
}

function ownKeys(object: Single): readonly string[] | undefined {
  if (object.kind === 'object') return [...object.properties.keys()];
  if (object.kind === 'handle') return object.facade.keys;
  if (object.kind !== 'outside') return [];
  return object.value instanceof Namespace ? undefined : Object.keys(object.value);
}

/** The properties that `{ ...object }` copies. */
export function spreadProperties(context: Context, object: Value): [string, Value][] {
  const keys = commonKeys(object, ownKeys);
  if (keys) return keys.map((key) => [key, readMember(context, object, key)]);
  throw refusal(context, '... on a value whose properties are not fixed', 'List the properties one by one.');
}
