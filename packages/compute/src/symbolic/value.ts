import { fits } from '@orrery/containers';
import { describeValue } from '@orrery/diagnostics/checks';
import { badOperand, escapedValue, mixedTypes, notANumber, wrongType } from '../errors/definition.js';
import { divide, multiply, remainder, round, shift } from '../graph/derived.js';
import { exponential, sine } from '../graph/math/series.js';
import { apply, compare, convert, literal, type Node, select, type ValueType } from '../graph/node.js';
import { type Trace, type Traced, whereOf } from './trace.js';
import type { Constants, Value } from './value-type.js';

/** The floating-point types. */
export const FLOATS: readonly ValueType[] = ['f32', 'f64'];
/** The types with arithmetic. */
export const NUMBERS: readonly ValueType[] = ['f32', 'f64', 'i32', 'u32'];
/** Every type of a symbolic value. */
const VALUE_TYPES: readonly ValueType[] = ['f32', 'f64', 'i32', 'u32', 'bool'];
const INTEGERS: readonly ValueType[] = ['i32', 'u32'];
const BITS: readonly ValueType[] = ['bool', 'i32', 'u32'];

type Method = readonly [types: readonly ValueType[], operands: number, build: (...nodes: Node[]) => Node];

/** The methods whose operands all have the type of the receiver. */
const METHODS: Record<Exclude<keyof Value, 'type' | 'select' | 'to'>, Method> = {
  add: [NUMBERS, 1, (a, b) => apply('add', a, b)],
  sub: [NUMBERS, 1, (a, b) => apply('sub', a, b)],
  mul: [NUMBERS, 1, multiply],
  div: [NUMBERS, 1, divide],
  rem: [INTEGERS, 1, remainder],
  min: [NUMBERS, 1, (a, b) => apply('min', a, b)],
  max: [NUMBERS, 1, (a, b) => apply('max', a, b)],
  clamp: [NUMBERS, 2, (a, low, high) => apply('min', apply('max', a, low), high)],
  neg: [NUMBERS, 0, (a) => apply('neg', a)],
  abs: [NUMBERS, 0, (a) => (a.type === 'u32' ? a : apply('abs', a))],
  sqrt: [FLOATS, 0, (a) => apply('sqrt', a)],
  floor: [FLOATS, 0, (a) => apply('floor', a)],
  ceil: [FLOATS, 0, (a) => apply('ceil', a)],
  trunc: [FLOATS, 0, (a) => apply('trunc', a)],
  round: [FLOATS, 0, round],
  sin: [FLOATS, 0, (a) => sine(a, 0)],
  cos: [FLOATS, 0, (a) => sine(a, 1)],
  exp: [FLOATS, 0, exponential],
  and: [BITS, 1, (a, b) => apply('and', a, b)],
  or: [BITS, 1, (a, b) => apply('or', a, b)],
  xor: [BITS, 1, (a, b) => apply('xor', a, b)],
  not: [BITS, 0, (a) => apply('not', a)],
  shl: [INTEGERS, 1, (a, b) => shift('shl', a, b)],
  shr: [INTEGERS, 1, (a, b) => shift('shr', a, b)],
  eq: [VALUE_TYPES, 1, (a, b) => compare('eq', a, b)],
  ne: [VALUE_TYPES, 1, (a, b) => compare('ne', a, b)],
  lt: [NUMBERS, 1, (a, b) => compare('lt', a, b)],
  le: [NUMBERS, 1, (a, b) => compare('le', a, b)],
  gt: [NUMBERS, 1, (a, b) => compare('lt', b, a)],
  ge: [NUMBERS, 1, (a, b) => compare('le', b, a)],
};

/** The implementation of `Value`: a node of the graph, as one expression of the body holds it. */
export class Symbolic implements Traced {
  static {
    for (const [name, method] of Object.entries(METHODS)) {
      Object.defineProperty(Symbolic.prototype, name, {
        value(this: Symbolic, ...args: unknown[]): Symbolic {
          return call(this, name, method, args);
        },
      });
    }
  }

  used = false;

  constructor(
    readonly node: Node,
    readonly trace: Trace | undefined,
    readonly label: string,
  ) {}

  /** Asking for the type is a use, as in `constant(pos.x.type, 0)`. */
  get type(): ValueType {
    this.used = true;
    return this.node.type;
  }

  select(yes: unknown, no: unknown): Symbolic {
    const trace = traceOf([this, yes, no]);
    const condition = receiver(this, trace, 'select', ['bool']);
    const model = yes instanceof Symbolic ? yes : no;
    if (!(model instanceof Symbolic)) {
      throw badOperand(whereOf(trace), 'select()', 'a symbolic value to take its type from', 'two constants');
    }
    const [a, b] = [yes, no].map((branch) => operand(branch, model.node.type, trace, 'select()'));
    return derive(this, 'select(…)', select(condition, a!, b!), trace);
  }

  to(type: ValueType): Symbolic {
    assertValueType(type, this.trace, 'to()');
    return derive(this, 'to(…)', convert(receiver(this, this.trace, 'to', VALUE_TYPES), type), this.trace);
  }

  [Symbol.toPrimitive](): never {
    throw notANumber(whereOf(this.trace), this.label);
  }
}

function call(self: Symbolic, name: string, [types, operands, build]: Method, args: unknown[]): Symbolic {
  const trace = traceOf([self, ...args]);
  const nodes = [receiver(self, trace, name, types)];
  if (args.length !== operands) {
    throw badOperand(whereOf(trace), `${name}()`, `exactly ${operands}`, `${args.length} operands`);
  }
  for (const arg of args) nodes.push(operand(arg, self.node.type, trace, `${name}()`));
  return derive(self, `${name}(${operands ? '…' : ''})`, build(...nodes), trace);
}

function derive(from: Symbolic, step: string, node: Node, trace: Trace | undefined): Symbolic {
  const made = new Symbolic(node, trace, chain(from.label, step));
  return trace?.watch(made) ?? made;
}

/** Labels the result of a call by where its chain began and how it ended. */
export function chain(label: string, step: string): string {
  return `${label.replace(/(\.…)?\.\w+\(…?\)$/, '.…')}.${step}`;
}

function assertValueType(type: ValueType, trace: Trace | undefined, what: string): void {
  if (!VALUE_TYPES.includes(type))
    throw badOperand(whereOf(trace), what, VALUE_TYPES.join(' or '), describeValue(type));
}

/** The kernel that the first of these values belongs to. */
export function traceOf(values: readonly unknown[]): Trace | undefined {
  return values.find((value): value is Symbolic => value instanceof Symbolic && !!value.trace)?.trace;
}

/** The node of a symbolic value that must have one of these types. */
export function receiver(
  value: unknown,
  trace: Trace | undefined,
  method: string,
  types: readonly ValueType[],
): Node {
  if (!(value instanceof Symbolic)) {
    throw badOperand(whereOf(trace), `${method}()`, 'a symbolic value', describeValue(value));
  }
  if (!types.includes(value.node.type)) throw wrongType(whereOf(trace), method, value.node.type, types);
  return operand(value, value.node.type, trace, `${method}()`);
}

/** The node of a symbolic value or a constant that must have this type. Marks the value as used. */
export function operand(value: unknown, type: ValueType, trace: Trace | undefined, what: string): Node {
  if (!(value instanceof Symbolic)) {
    if (!fits(type, value)) throw badOperand(whereOf(trace), what, type, describeValue(value));
    return literal(type, type === 'bool' ? (value ? -1 : 0) : (value as number));
  }
  if (value.trace) {
    value.trace.assertOpen(value.label);
    if (value.trace !== trace || value.node.scope?.open === false) {
      throw escapedValue(value.trace.where, value.label);
    }
  }
  if (value.node.type !== type) throw mixedTypes(whereOf(trace), what, type, value.node.type);
  value.used = true;
  return value.node;
}

/** Gives a number or boolean a type, for where no other operand does: `pos.y = constant('f32', 0)`. */
export function constant<T extends ValueType>(type: T, value: Constants[T]): Value<T> {
  assertValueType(type, undefined, 'constant()');
  return new Symbolic(
    operand(value, type, undefined, 'constant()'),
    undefined,
    'a constant',
  ) as unknown as Value<T>;
}
