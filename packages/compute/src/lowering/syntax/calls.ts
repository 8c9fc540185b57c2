import type { AnyNode, Function as FunctionSyntax } from 'acorn';
import { hiddenText } from '../../errors/row-kernels.js';
import { ARITHMETIC, compareNumbers, operate } from '../values/arithmetic.js';
import { toNumber, truthOf } from '../values/coercion.js';
import { NEVER } from '../values/masks.js';
import type { MathFunction } from '../values/math.js';
import { constant, type Num } from '../values/numbers.js';
import {
  bool,
  FALSE,
  isAbsent,
  labelOf,
  NOTHING,
  type Outside,
  type Single,
  UNDEFINED,
  type Value,
} from '../values/value.js';
import { type Call, type Context, excerptOf, notesOn, refusal } from './context.js';
import { closureOf, hoist, hoistVars, inScope, reserveNames } from './declarations.js';
import { makeObject } from './literals.js';
import type { Parsed } from './outside.js';
import { bindPattern, declareName, namesIn } from './patterns.js';
import { Scope } from './scope.js';

/** The work that a long function of `Math` counts as, so that a loop of them is not unrolled. */
const LONG_FUNCTION_WORK = 100;

function bindParameters(context: Context, { params }: FunctionSyntax, args: readonly Value[]): void {
  reserveNames(context, params.flatMap(namesIn), false);
  for (const [index, param] of params.entries()) {
    context.syntax = param;
    if (param.type !== 'RestElement') bindPattern(context, param, () => args[index] ?? UNDEFINED, 'declare');
    else
      bindPattern(
        context,
        param.argument,
        () => makeObject(context, param, true, args.slice(index).entries()),
        'declare',
      );
  }
}

function compileBody(context: Context, { body }: FunctionSyntax): Value {
  if (body.type !== 'BlockStatement') return context.evaluate(body);
  const { flow } = context;
  const { result } = context.calls.at(-1)!;
  const entry = flow.mask;
  const parameters = context.scope;
  flow.withTarget('return', [undefined], () => {
    inScope(context, () => {
      hoistVars(context, body, parameters);
      hoist(context, body.body);
      for (const statement of body.body) context.execute(statement);
    });
    if (flow.mask !== NEVER) flow.write(result, UNDEFINED);
  });
  flow.mask = entry;
  return result.value;
}

/** What tells one function from another in the text, if the value is a function. */
function functionIn(value: Value): unknown {
  if (value.kind === 'closure') return value.syntax;
  return value.kind === 'outside' && typeof value.value === 'function' ? value.value : undefined;
}

/** Compiles a function's body in the place of its call. */
function expand(context: Context, callee: FunctionSyntax, around: Scope, args: readonly Value[]): Value {
  const { flow, calls, syntax: site } = context;
  const callbacks = args.map(functionIn);
  // A function may be within a call of itself without recursion, if a callback of that call calls it with another.
  const isSame = (call: Call): boolean =>
    call.site === site && call.callee === callee && call.callbacks.every((each, i) => each === callbacks[i]);
  if (calls.some(isSame)) throw refusal(context, 'recursion', 'Write it as a loop.');
  calls.push({
    site,
    callee,
    callbacks,
    notes: notesOn(context, site).at(callee),
    result: flow.newSlot(NOTHING),
  });
  const compile = (): Value => {
    context.syntax = callee as AnyNode;
    const self = closureOf(context, callee);
    // Only the expression `function name() {}` sees itself by that name, outside its parameters and variables.
    if (callee.id && callee.type === 'FunctionExpression') {
      reserveNames(context, [callee.id], true);
      declareName(context, callee.id, { ...self, scope: around });
    }
    return inScope(context, () => {
      bindParameters(context, callee, args);
      return compileBody(context, callee);
    });
  };
  const result = inScope(context, compile, around);
  calls.pop();
  context.syntax = site;
  return result;
}

/** Compiles a call of the body, or of a function from outside. */
export function callParsed(context: Context, { syntax, unit }: Parsed, args: readonly Value[]): Value {
  return expand(context, syntax, new Scope(unit), args);
}

function callMath({ flow }: Context, { arity, isLong, call }: MathFunction, args: readonly Value[]): Num {
  if (isLong) flow.spend(LONG_FUNCTION_WORK);
  return call(
    ...Array.from({ length: arity ?? args.length }, (_, i) => toNumber(flow, args[i] ?? UNDEFINED)),
  );
}

/** `Number`, `Boolean`, and the tests of `Number`. */
function callConversion({ flow }: Context, callee: object, [given]: readonly Value[]): Value | undefined {
  const test = (holds: (num: Num) => Value): Value =>
    flow.across(given ?? UNDEFINED, (value) => (value.kind === 'number' ? holds(value) : FALSE));
  const isZero = (num: Num): Value => bool(compareNumbers('eq', num, constant(0)));
  if (callee === Number) return given ? toNumber(flow, given) : constant(0);
  if (callee === Boolean) return bool(truthOf(flow.masks, given ?? UNDEFINED));
  if (callee === Number.isNaN) return test((num) => bool(flow.masks.not(compareNumbers('eq', num, num))));
  if (callee === Number.isFinite) return test((num) => isZero(operate(ARITHMETIC['-'], num, num)));
  if (callee === Number.isInteger) return test((num) => isZero(operate(ARITHMETIC['%'], num, constant(1))));
  return undefined;
}

function callOutside(context: Context, { value }: Outside, args: readonly Value[]): Value {
  const math = context.outsiders.mathFunction(value);
  const builtIn = math ? callMath(context, math, args) : callConversion(context, value, args);
  if (builtIn) return builtIn;
  const parsed = context.outsiders.readHelper(value as () => unknown);
  if (parsed) return callParsed(context, parsed, args);
  const { name } = value as () => unknown;
  if (value === Math.random) {
    throw refusal(
      context,
      'Math.random',
      'Declare a parameter { rng: random }, give each run a seed, and call rng.next().',
    );
  }
  if (Reflect.get(Math, name) === value) {
    throw refusal(
      context,
      `Math.${name}`,
      'Write it with Math.exp and Math.log, as in Math.log(x) * Math.LOG2E.',
    );
  }
  if (typeof name !== 'string' || name === '' || name.startsWith('bound '))
    throw hiddenText(context.flow.where, 'this function');
  throw refusal(context, `the built-in function or class ${name}`, 'Write it out with operators and loops.');
}

function callSingle(context: Context, callee: Single, args: readonly Value[]): Value {
  if (callee.kind === 'closure') return expand(context, callee.syntax, callee.scope, args);
  if (callee.kind === 'outside' && typeof callee.value === 'function')
    return callOutside(context, callee, args);
  if (callee.kind === 'handle' && callee.facade.call) return callee.facade.call(args);
  if (!isAbsent(callee)) {
    throw refusal(context, `${labelOf(callee)} as a function`, 'Call only functions.');
  }
  context.faults.undefinedValue(excerptOf(context));
  return NOTHING;
}

/** `callee(...args)`, at the place being compiled. */
export function call(context: Context, callee: Value, args: readonly Value[]): Value {
  if (callee.kind === 'undefined') {
    throw refusal(
      context,
      'undefined as a function',
      'Check its name, and that it is defined before the kernel is.',
    );
  }
  return context.flow.across(callee, (single) => callSingle(context, single, args));
}
