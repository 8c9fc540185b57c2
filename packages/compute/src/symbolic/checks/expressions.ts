import type {
  AnyNode,
  BinaryExpression,
  CallExpression,
  NewExpression,
  ObjectExpression,
  UnaryExpression,
} from 'acorn';
import { callFunction, callMethod, callOutside } from './calls.js';
import { readGuarded } from './guards.js';
import { bind } from './patterns.js';
import {
  ABSENT,
  type Container,
  contentsOf,
  isTracked,
  OUTSIDE,
  PLAIN,
  type Possibilities,
  present,
  union,
} from './possibilities.js';
import type { Reader } from './reader.js';

/** What an expression may give. Call it through `Reader.read`, which counts the work. */
export function evaluate(reader: Reader, syntax: AnyNode): Possibilities {
  const { flow, properties } = reader;
  switch (syntax.type) {
    case 'Literal':
      return syntax.raw === 'null' ? ABSENT : PLAIN;
    case 'Identifier':
      return syntax.name === 'undefined' ? ABSENT : mention(flow.get(syntax.name) ?? OUTSIDE);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return [{ kind: 'closure', syntax, scope: flow.scope }];
    case 'ObjectExpression':
      return [readObject(reader, syntax)];
    case 'ArrayExpression':
      return [readElements(reader, syntax.elements)];
    case 'MemberExpression':
      return mention(properties.read(reader.read(syntax.object), reader.readKey(syntax)));
    case 'ChainExpression':
      return reader.read(syntax.expression);
    case 'CallExpression':
    case 'NewExpression':
      return readCall(reader, syntax);
    case 'TemplateLiteral':
      return syntax.expressions.length > 0
        ? callOutside(reader, readElements(reader, syntax.expressions))
        : PLAIN;
    case 'TaggedTemplateExpression':
      return callOutside(reader, readElements(reader, [syntax.tag, ...syntax.quasi.expressions]));
    case 'UnaryExpression':
      return readUnary(reader, syntax);
    case 'BinaryExpression':
      return readBinary(reader, syntax);
    case 'LogicalExpression':
      return readLogical(reader, syntax.operator, syntax.left, syntax.right);
    case 'AssignmentExpression': {
      const { left, right } = syntax;
      const operator = syntax.operator.slice(0, -1);
      if (!['', '&&', '||', '??'].includes(operator)) return readOperands(reader, left, right);
      const values = operator ? readLogical(reader, operator, left, right) : reader.read(right);
      bind(reader, left, values);
      return values;
    }
    case 'ConditionalExpression':
      return readGuarded(reader, syntax.test, '?:', () =>
        flow.fork(
          () => reader.read(syntax.consequent),
          () => reader.read(syntax.alternate),
        ),
      );
    case 'SequenceExpression':
      return syntax.expressions.map((inner) => reader.read(inner)).at(-1)!;
    case 'UpdateExpression':
    case 'AwaitExpression':
    case 'YieldExpression':
      return readOperands(reader, syntax.argument);
    case 'ClassExpression':
      return PLAIN;
    default:
      return OUTSIDE;
  }
}

function mention(values: Possibilities): Possibilities {
  for (const value of values.filter(isTracked)) value.isMentioned = true;
  return values;
}

/** Reads the operands of an operator that can only give a plain value. */
function readOperands(reader: Reader, ...operands: (AnyNode | null | undefined)[]): Possibilities {
  for (const operand of operands) reader.read(operand);
  return PLAIN;
}

function readSpread(reader: Reader, argument: AnyNode): Container {
  const copy = reader.properties.copy(reader.read(argument));
  reader.usage.keep([copy]);
  return copy;
}

function readObject(reader: Reader, syntax: ObjectExpression): Container {
  const object = reader.properties.container();
  for (const property of syntax.properties) {
    if (property.type === 'SpreadElement') {
      const { fields, unkeyed } = readSpread(reader, property.argument);
      for (const [key, values] of fields) object.fields.set(key, values);
      object.unkeyed = union(object.unkeyed, unkeyed);
    } else if (property.kind === 'init') {
      const key = reader.readKey(property);
      const values = reader.read(property.value);
      if (key === undefined) object.unkeyed = union(object.unkeyed, values);
      else object.fields.set(key, values);
    }
  }
  return object;
}

/** Reads the elements of an array, or the arguments of a call. After a spread, their indices are unknown. */
function readElements(reader: Reader, elements: readonly (AnyNode | null)[]): Container {
  const array = reader.properties.container();
  let hasSpread = false;
  for (const [index, element] of elements.entries()) {
    const isSpread = element?.type === 'SpreadElement';
    const values = isSpread ? contentsOf(readSpread(reader, element.argument)) : reader.read(element);
    hasSpread ||= isSpread;
    if (hasSpread) array.unkeyed = union(array.unkeyed, values);
    else array.fields.set(String(index), values);
  }
  return array;
}

function readCall(reader: Reader, call: CallExpression | NewExpression): Possibilities {
  const callee = call.callee.type === 'ChainExpression' ? call.callee.expression : call.callee;
  if (callee.type !== 'MemberExpression') {
    return callFunction(reader, call, reader.read(callee), readElements(reader, call.arguments));
  }
  const receiver = reader.read(callee.object);
  return callMethod(reader, call, receiver, reader.readKey(callee), readElements(reader, call.arguments));
}

function readUnary(reader: Reader, { operator, argument }: UnaryExpression): Possibilities {
  if (operator === '!') return readGuarded(reader, argument, operator, () => PLAIN);
  const values = reader.read(argument);
  if (operator === 'typeof') {
    reader.usage.keep(values);
    // Code that asks for the type has an arm for plain values.
    if (argument.type === 'Identifier') reader.flow.set(argument.name, union(values, PLAIN));
  }
  return operator === 'void' ? ABSENT : PLAIN;
}

function readBinary(reader: Reader, { operator, left, right }: BinaryExpression): Possibilities {
  if (!/^[=!]==?$/.test(operator)) return readOperands(reader, left, right);
  const [first, second] = [reader.read(left), reader.read(right)];
  reader.usage.keep(union(first, second));
  // Whether a value is there at all is a fair question, and so is which of a list's values it is.
  const asksPresence = first === ABSENT || second === ABSENT;
  if (!asksPresence && !first.some((value) => isTracked(value) && second.includes(value))) {
    reader.conditions.add(left, operator, first);
    reader.conditions.add(right, operator, second);
  }
  return PLAIN;
}

function readLogical(reader: Reader, operator: string, left: AnyNode, right: AnyNode): Possibilities {
  const readRight = (first: Possibilities): Possibilities => {
    const second = reader.flow.optionally(() => reader.read(right));
    return union(operator === '&&' ? ABSENT : present(first), second);
  };
  return operator === '??' ? readRight(reader.read(left)) : readGuarded(reader, left, operator, readRight);
}
