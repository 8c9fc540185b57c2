// The left sides of declarations and assignments.

import type { AnyNode, ArrayPattern, Expression, Identifier, ObjectPattern, Pattern } from 'acorn';
import { readOnlyValue } from '../../errors/row-kernels.js';
import { equalityOf } from '../values/coercion.js';
import { constant } from '../values/numbers.js';
import { isAbsent, optionsOf, type Single, type Slot, UNDEFINED, type Value } from '../values/value.js';
import { type Context, notesOn, refusal } from './context.js';
import { evaluateKey, evaluateName, makeObject } from './literals.js';
import { elementsOf, readMember, spreadElements, spreadProperties, writeMember } from './members.js';
import { outsideName } from './outside.js';
import { refuse } from './refusals.js';
import type { Binding } from './scope.js';

/** A variable or property, whose object and key have been evaluated. */
export interface Reference {
  read(): Value;
  /** Gives the value of the assignment. A variable's is of its type, since minifiers use the one for the other. */
  write(value: Value): Value;
}

/** Whether a pattern gives names their first value, or assigns. */
type Mode = 'declare' | 'assign';

/** The names that a pattern binds. */
export function namesIn(pattern: AnyNode | null): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => namesIn(part.type === 'Property' ? part.value : part));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

function slotOf(context: Context, { slot }: Binding, name: string): Slot {
  if (slot) return slot;
  throw refusal(context, `${name} before its declaration`, 'Move the declaration up.');
}

export function readName(context: Context, name: string): Value {
  const binding = context.scope.find(name);
  return binding ? context.flow.read(slotOf(context, binding, name)) : outsideName(context, name);
}

function writeName(context: Context, name: string, value: Value): Value {
  const binding = context.scope.find(name);
  if (!binding || binding.isConstant) throw readOnlyValue(context.flow.where, name);
  return context.flow.write(slotOf(context, binding, name), value);
}

/** Gives a name of the current scope its first value. */
export function declareName(context: Context, identifier: Identifier, value: Value): void {
  const binding = context.scope.bindings.get(identifier.name)!;
  binding.slot = context.flow.newSlot(value, binding.isConstant ? undefined : notesOn(context, identifier));
}

export function referenceTo(context: Context, target: AnyNode): Reference {
  if (target.type === 'Identifier') {
    return {
      read: () => readName(context, target.name),
      write: (value) => writeName(context, target.name, value),
    };
  }
  if (target.type !== 'MemberExpression') throw refuse(context, target.type);
  const object = context.evaluate(target.object as Expression);
  const key = evaluateKey(context, target.property, target.computed);
  return {
    read: () => pointingAt(context, target, () => readMember(context, object, key)),
    write(value) {
      pointingAt(context, target, () => writeMember(context, object, key, value));
      return value;
    },
  };
}

/** Compiles something whose errors belong to this part of the text. */
function pointingAt<T>(context: Context, syntax: AnyNode, compile: () => T): T {
  const outer = context.syntax;
  context.syntax = syntax;
  const result = compile();
  context.syntax = outer;
  return result;
}

function bindObject(context: Context, { properties }: ObjectPattern, object: Value, mode: Mode): void {
  const taken = new Set<string>();
  for (const property of properties) {
    pointingAt(context, property, () => {
      if (property.type === 'RestElement') {
        const rest = (): [string, Value][] =>
          spreadProperties(context, object).filter(([key]) => !taken.has(key));
        bindPattern(context, property.argument, () => makeObject(context, property, false, rest()), mode);
        return;
      }
      const key = evaluateName(context, property.key, property.computed);
      taken.add(key);
      bindPattern(context, property.value, () => readMember(context, object, key), mode);
    });
  }
}

function isIndexed(context: Context, value: Single): boolean {
  if (value.kind === 'handle') return value.facade.at !== undefined;
  return isAbsent(value) || elementsOf(context, value) !== undefined;
}

function bindArray(context: Context, { elements }: ArrayPattern, array: Value, mode: Mode): void {
  if (!optionsOf(array).every(({ value }) => isIndexed(context, value))) {
    throw refusal(
      context,
      '[…] to take apart what is no array',
      'Use { … } for an object, and for…of for neighbours.',
    );
  }
  for (const [index, element] of elements.entries()) {
    if (element?.type === 'RestElement') {
      const rest = (): Value =>
        makeObject(context, element, true, spreadElements(context, array).slice(index).entries());
      bindPattern(context, element.argument, rest, mode);
    } else if (element)
      bindPattern(context, element, () => readMember(context, array, constant(index)), mode);
  }
}

/** Takes a value apart. It is asked for after the target has been evaluated, as in JavaScript. */
export function bindPattern(context: Context, pattern: Pattern, value: () => Value, mode: Mode): void {
  const { flow } = context;
  if (pattern.type === 'ObjectPattern') bindObject(context, pattern, value(), mode);
  else if (pattern.type === 'ArrayPattern') bindArray(context, pattern, value(), mode);
  else if (pattern.type === 'Identifier' && mode === 'declare') declareName(context, pattern, value());
  else if (pattern.type !== 'AssignmentPattern') referenceTo(context, pattern).write(value());
  else {
    const withDefault = (): Value => {
      const given = value();
      const isMissing = equalityOf(flow, given, UNDEFINED);
      return flow.branch(
        isMissing,
        () => context.evaluate(pattern.right),
        () => flow.current(given),
      );
    };
    bindPattern(context, pattern.left, withDefault, mode);
  }
}
