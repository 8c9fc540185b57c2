import type {
  AssignmentExpression,
  BinaryOperator,
  CallExpression,
  ChainExpression,
  Expression,
  Literal,
  LogicalOperator,
  UpdateExpression,
} from 'acorn';
import { coverageFunctionOf, namingFunctionOf } from '../../text/artefacts.js';
import { absenceOf, toNumber, truthOf } from '../values/coercion.js';
import { NEVER } from '../values/masks.js';
import { merge } from '../values/merge.js';
import { constant } from '../values/numbers.js';
import { NOTHING, UNDEFINED, type Value } from '../values/value.js';
import { call } from './calls.js';
import type { Context } from './context.js';
import { closureOf } from './declarations.js';
import { arrayLiteral, evaluateKey, evaluateList, objectLiteral } from './literals.js';
import { readMember } from './members.js';
import { binary, logical, unary } from './operators.js';
import { fromOutside, isUnknown } from './outside.js';
import { bindPattern, readName, referenceTo } from './patterns.js';
import { refuse } from './refusals.js';

function literal(context: Context, { value, regex }: Literal): Value {
  if (regex) throw refuse(context, 'regex');
  return fromOutside(context, value);
}

function assignment(context: Context, { operator, left, right }: AssignmentExpression): Value {
  if (left.type === 'ObjectPattern' || left.type === 'ArrayPattern') {
    const value = context.evaluate(right);
    bindPattern(context, left, () => value, 'assign');
    return value;
  }
  const target = referenceTo(context, left);
  const assignRight = (): Value => target.write(context.evaluate(right));
  if (operator === '=') return assignRight();
  const [sign, before] = [operator.slice(0, -1), target.read()];
  if (sign === '&&' || sign === '||' || sign === '??') {
    return logical(context, sign satisfies LogicalOperator, before, assignRight);
  }
  return target.write(binary(context, sign as BinaryOperator, before, context.evaluate(right)));
}

function update(context: Context, syntax: UpdateExpression): Value {
  const counter = coverageFunctionOf(syntax);
  if (counter !== undefined && isUnknown(context, counter)) return UNDEFINED;
  const target = referenceTo(context, syntax.argument);
  const before = toNumber(context.flow, target.read());
  const after = binary(context, syntax.operator === '++' ? '+' : '-', before, constant(1));
  target.write(after);
  return syntax.prefix ? after : before;
}

/** The object of a link in a chain. After `?.`, the rows in which it is absent skip the rest of the chain. */
function link(context: Context, syntax: Expression, isOptional: boolean): Value {
  const { flow } = context;
  const value = context.evaluate(syntax);
  if (!isOptional) return value;
  const absent = absenceOf(flow.masks, value);
  context.skipped = flow.masks.or(context.skipped, flow.masks.and(flow.mask, absent));
  flow.mask = flow.masks.and(flow.mask, flow.masks.not(absent));
  return flow.mask === NEVER ? NOTHING : flow.current(value);
}

function chain(context: Context, { expression }: ChainExpression): Value {
  const { flow, skipped } = context;
  const entry = flow.mask;
  context.skipped = NEVER;
  const reached = context.evaluate(expression);
  const value = flow.mask === NEVER ? UNDEFINED : merge(flow.masks, context.skipped, UNDEFINED, reached);
  context.skipped = skipped;
  flow.mask = entry;
  return value;
}

function callExpression(context: Context, syntax: CallExpression): Value {
  const namer = namingFunctionOf(syntax);
  if (namer !== undefined && isUnknown(context, namer)) {
    const named = context.evaluate(syntax.arguments[0] as Expression);
    if (named.kind === 'closure') return named;
  }
  const callee = link(context, syntax.callee as Expression, syntax.optional);
  return call(context, callee, evaluateList(context, syntax.arguments));
}

/** Compiles an expression for the current rows. */
export function compileExpression(context: Context, syntax: Expression): Value {
  const { flow } = context;
  switch (syntax.type) {
    case 'Identifier':
      return readName(context, syntax.name);
    case 'Literal':
      return literal(context, syntax);
    case 'MemberExpression': {
      const object = link(context, syntax.object as Expression, syntax.optional);
      return readMember(context, object, evaluateKey(context, syntax.property, syntax.computed));
    }
    case 'BinaryExpression': {
      if (syntax.operator === 'in') throw refuse(context, 'in');
      const left = context.evaluate(syntax.left as Expression);
      return binary(context, syntax.operator, left, context.evaluate(syntax.right));
    }
    case 'UnaryExpression':
      if (syntax.operator === 'typeof' || syntax.operator === 'delete')
        throw refuse(context, syntax.operator);
      return unary(context, syntax.operator, context.evaluate(syntax.argument));
    case 'LogicalExpression':
      return logical(context, syntax.operator, context.evaluate(syntax.left), () =>
        context.evaluate(syntax.right),
      );
    case 'ConditionalExpression':
      return flow.branch(
        truthOf(flow.masks, context.evaluate(syntax.test)),
        () => context.evaluate(syntax.consequent),
        () => context.evaluate(syntax.alternate),
      );
    case 'AssignmentExpression':
      return assignment(context, syntax);
    case 'UpdateExpression':
      return update(context, syntax);
    case 'CallExpression':
      return callExpression(context, syntax);
    case 'ChainExpression':
      return chain(context, syntax);
    case 'SequenceExpression':
      return syntax.expressions.map((each) => context.evaluate(each)).at(-1)!;
    case 'ArrayExpression':
      return arrayLiteral(context, syntax);
    case 'ObjectExpression':
      return objectLiteral(context, syntax);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return closureOf(context, syntax);
    default:
      throw refuse(context, syntax.type);
  }
}
