import type { AnyNode, ArrayExpression, Expression, ObjectExpression, SpreadElement } from 'acorn';
import { keyOf } from '../../text/artefacts.js';
import { toNumber } from '../values/coercion.js';
import { knownValue } from '../values/numbers.js';
import { type LocalObject, optionsOf, UNDEFINED, type Value } from '../values/value.js';
import { type Context, notesOn, refusal } from './context.js';
import { type Key, spreadElements, spreadProperties } from './members.js';
import { refuse } from './refusals.js';

/** Makes an object or array at a place in the text. */
export function makeObject(
  context: Context,
  site: AnyNode,
  isArray: boolean,
  entries: Iterable<readonly [string | number, Value]>,
): LocalObject {
  const { flow } = context;
  const notes = notesOn(context, site);
  const slots = Array.from(
    entries,
    ([key, value]) => [String(key), flow.newSlot(value, notes.at(key))] as const,
  );
  return { kind: 'object', isArray, properties: new Map(slots), born: flow.spend(), isCopy: false };
}

/** The values of an array literal's elements, or of a call's arguments. */
export function evaluateList(
  context: Context,
  list: readonly (Expression | SpreadElement | null)[],
): Value[] {
  return list.flatMap((element) => {
    if (element?.type === 'SpreadElement') return spreadElements(context, context.evaluate(element.argument));
    return [element ? context.evaluate(element) : UNDEFINED];
  });
}

/** The key of `object.key`, `object[key]` or `{ [key]: … }`. */
export function evaluateKey(context: Context, key: AnyNode, computed: boolean): Key {
  if (!computed && key.type === 'Identifier') return key.name;
  const written = keyOf(key);
  if (written !== undefined) return written;
  const value = context.evaluate(key as Expression);
  if (optionsOf(value).some((option) => option.value.kind === 'boolean' || option.value.kind === 'null')) {
    throw refusal(context, 'a boolean or null as an index', 'Choose a number, as in flag ? 1 : 0.');
  }
  return toNumber(context.flow, value);
}

/** The key of a property that a literal or pattern names. */
export function evaluateName(context: Context, key: AnyNode, computed: boolean): string {
  const evaluated = evaluateKey(context, key, computed);
  const known = typeof evaluated === 'string' ? evaluated : knownValue(evaluated);
  if (known !== undefined && known !== '__proto__') return String(known);
  throw refusal(
    context,
    'a key that is computed in the run, or __proto__',
    'Name the property, or use an array.',
  );
}

export function arrayLiteral(context: Context, syntax: ArrayExpression): Value {
  return makeObject(context, syntax, true, evaluateList(context, syntax.elements).entries());
}

export function objectLiteral(context: Context, syntax: ObjectExpression): Value {
  const entries = syntax.properties.flatMap((property): [string, Value][] => {
    if (property.type === 'SpreadElement')
      return spreadProperties(context, context.evaluate(property.argument));
    if (property.kind !== 'init') throw refuse(context, 'accessor');
    return [[evaluateName(context, property.key, property.computed), context.evaluate(property.value)]];
  });
  return makeObject(context, syntax, false, new Map(entries));
}
