import type { CallExpression, NewExpression } from 'acorn';
import { callArrayMethod, callObjectFunction } from './built-ins.js';
import {
  type Container,
  type Input,
  isTracked,
  mayBe,
  OUTSIDE,
  type Possibilities,
  withContents,
} from './possibilities.js';
import type { Reader } from './reader.js';

type Call = CallExpression | NewExpression;

const CONDITION_METHODS = /^(?:lt|le|gt|ge|eq|ne|and|or|xor|not)$/;
const TESTING_FUNCTIONS = /^(?:Boolean|isNaN|isFinite|isInteger|is)$/;

/** How deep the objects that a list's `reduce` carries are followed. */
const MAX_CARRIED_DEPTH = 8;

function holdsSymbolic(values: Possibilities): boolean {
  return withContents(values).some((value) => isTracked(value) || value.kind === 'input');
}

/** A bundler that keeps names wraps each function: `__name(() => {}, 'step')`. */
function isNameWrapper({ arguments: [wrapped, name, extra] }: Call): boolean {
  const isFunction = wrapped?.type === 'ArrowFunctionExpression' || wrapped?.type === 'FunctionExpression';
  return isFunction && name?.type === 'Literal' && typeof name.value === 'string' && !extra;
}

function noteTest(reader: Reader, { arguments: [first] }: Call, name: string, args: Container): void {
  if (first && TESTING_FUNCTIONS.test(name)) reader.conditions.add(first, name, args.fields.get('0') ?? []);
}

/** A call of `callee`, which is not written as a method. */
export function callFunction(
  reader: Reader,
  call: Call,
  callee: Possibilities,
  args: Container,
): Possibilities {
  if (mayBe(callee, 'closure')) return apply(reader, callee, args);
  if (isNameWrapper(call)) return args.fields.get('0')!;
  if (call.callee.type === 'Identifier') noteTest(reader, call, call.callee.name, args);
  if (call.type === 'NewExpression' && !holdsSymbolic([args])) return [reader.properties.container(OUTSIDE)];
  return callOutside(reader, args);
}

/** A call of the method `name` of `receiver`. */
export function callMethod(
  reader: Reader,
  call: Call,
  receiver: Possibilities,
  name: string | undefined,
  args: Container,
): Possibilities {
  const { properties, methods } = reader;
  const containers = receiver.filter(({ kind }) => kind === 'container');
  const own = properties.read(containers, name);
  if (mayBe(own, 'closure')) return apply(reader, own, args);
  const list = receiver.find((value) => properties.isList(value));
  if (list && name === 'reduce') return reduceList(reader, list, args);
  const isOperation = name === undefined ? mayBe(receiver, 'symbolic') : methods.has(name);
  if (isOperation && (receiver.some(isTracked) || (containers.length === 0 && holdsSymbolic([args])))) {
    return callOperation(reader, receiver, name ?? 'unknown', args);
  }
  noteTest(reader, call, name ?? '', args);
  const object = call.callee.type === 'MemberExpression' ? call.callee.object : undefined;
  const builtIn =
    object?.type === 'Identifier' && object.name === 'Object'
      ? callObjectFunction(reader, name, args)
      : callArrayMethod(reader, call, receiver, name ?? '', args, (callee, given) =>
          apply(reader, callee, given),
        );
  return builtIn ?? callOutside(reader, properties.container([...receiver, args]));
}

/** A function that the text does not show may test what it is given, and call it with anything. */
export function callOutside(reader: Reader, args: Container): Possibilities {
  const { flow, usage, properties } = reader;
  const given = [...withContents([args])];
  const isGivenSymbolic = holdsSymbolic(given);
  flow.countWork(given.length);
  for (const callback of given.filter((value) => value.kind === 'closure')) {
    const first = isGivenSymbolic
      ? [Object.assign(usage.track('outsideResult'), { mustBeUsed: true })]
      : OUTSIDE;
    given.push(...flow.repeat(() => reader.invoke(callback, properties.container(OUTSIDE, [['0', first]]))));
  }
  usage.passOutside(given);
  return holdsSymbolic(given) ? [usage.track('outsideResult')] : OUTSIDE;
}

/** Calls each function that `callee` may be. */
function apply(reader: Reader, callee: Possibilities, args: Container): Possibilities {
  const arms = callee.map((value) => (): Possibilities => {
    if (value.kind === 'absent') return [];
    return value.kind === 'closure' ? reader.invoke(value, args) : callOutside(reader, args);
  });
  return arms.length === 1 ? arms[0]!() : reader.flow.fork(...arms);
}

/** A method of a symbolic value, a vector or `reduce`. */
function callOperation(
  { usage }: Reader,
  receiver: Possibilities,
  name: string,
  args: Container,
): Possibilities {
  for (const operand of [receiver, ...args.fields.values(), args.unkeyed]) usage.use(operand);
  const roots = receiver.map((value) => (isTracked(value) ? value.roots : []));
  const known = roots.every(({ length }) => length > 0) ? [...new Set(roots.flat())] : [];
  return [usage.track('symbolic', name, known, CONDITION_METHODS.test(name))];
}

/** `list.reduce(step, initial)` of a list uniform, which calls `step` once. */
function reduceList(reader: Reader, { path }: Input, args: Container): Possibilities {
  const { usage, properties } = reader;
  const shapedLike = (model: Possibilities, method: string, depth = 0): Possibilities => {
    const shape = model.find((value) => value.kind === 'container');
    if (!shape || depth > MAX_CARRIED_DEPTH) return [usage.track('symbolic', method)];
    const fields = [...shape.fields].map(
      ([key, part]) => [key, shapedLike(part, method, depth + 1)] as const,
    );
    return [properties.container(shape.unkeyed.length > 0 ? shapedLike([], method) : [], fields)];
  };
  const [step, initial] = [properties.read([args], '0'), properties.read([args], '1')];
  const item: Input = { kind: 'input', path: `${path}[i]` };
  usage.use(initial);
  usage.use(apply(reader, step, properties.tuple(shapedLike(initial, 'carry'), [item])));
  return shapedLike(initial, 'reduce');
}
