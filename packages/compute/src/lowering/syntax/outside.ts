import type { Function as FunctionSyntax } from 'acorn';
import { hiddenText, missingUse } from '../../errors/row-kernels.js';
import { usesOf } from '../../text/helper.js';
import { parseFunction } from '../../text/parse.js';
import { Namespace, readUses, type Uses } from '../../text/uses.js';
import { ALWAYS, NEVER } from '../values/masks.js';
import { type MathFunction, mathFunctions } from '../values/math.js';
import { constant } from '../values/numbers.js';
import { bool, NULL, type Outside, type Single, UNDEFINED } from '../values/value.js';
import type { Context } from './context.js';
import { refuse } from './refusals.js';
import type { Unit } from './scope.js';

/** A function as it was read. */
export interface Parsed {
  readonly syntax: FunctionSyntax;
  readonly unit: Unit;
}

/** The names that need no `uses`. */
const GLOBALS: readonly string[] = ['undefined', 'NaN', 'Infinity', 'Math', 'Number', 'Boolean'];

/** The outside values of one kernel. Each is read once, however many passes ask for it. */
export class Outsiders {
  readonly #kernel: string;
  readonly #objects = new Map<object, Outside>();
  readonly #properties = new Map<object, Map<string, unknown>>();
  readonly #functions = new Map<object, Parsed | undefined>();
  readonly #math = new Map<unknown, MathFunction>(
    Object.entries(mathFunctions()).map(([name, entry]) => [Reflect.get(Math, name), entry]),
  );

  constructor(kernel: string) {
    this.#kernel = kernel;
  }

  /** Reads the body of the kernel. */
  readBody(body: (...args: never[]) => unknown, uses: Uses | undefined): Parsed {
    const parsed = this.#parse(body, `the body of "${this.#kernel}"`, uses ?? usesOf(body), true);
    if (!parsed) throw hiddenText(`Kernel "${this.#kernel}"`, 'its body');
    return parsed;
  }

  /** Reads a function that the kernel calls, unless it has no text. */
  readHelper(helper: (...args: never[]) => unknown): Parsed | undefined {
    if (!this.#functions.has(helper)) {
      const name = typeof helper.name === 'string' && helper.name ? helper.name : 'a function';
      this.#functions.set(
        helper,
        this.#parse(helper, `${name}, which "${this.#kernel}" calls`, usesOf(helper), false),
      );
    }
    return this.#functions.get(helper);
  }

  mathFunction(value: object): MathFunction | undefined {
    return this.#math.get(value);
  }

  wrap(value: object): Outside {
    if (!this.#objects.has(value)) this.#objects.set(value, { kind: 'outside', value });
    return this.#objects.get(value)!;
  }

  property(object: object, key: string): unknown {
    const known = this.#properties.get(object) ?? new Map<string, unknown>();
    this.#properties.set(object, known);
    if (!known.has(key)) known.set(key, Reflect.get(object, key));
    return known.get(key);
  }

  #parse(
    fn: (...args: never[]) => unknown,
    name: string,
    uses: Uses | undefined,
    isBody: boolean,
  ): Parsed | undefined {
    const parsed = parseFunction(fn);
    if (!parsed) return undefined;
    const unit = { source: { name, text: parsed.text }, names: readUses(this.#kernel, uses), isBody };
    return { syntax: parsed.syntax, unit };
  }
}

/** A JavaScript value as the kernel sees it. */
export function fromOutside(context: Context, value: unknown): Single {
  if (typeof value === 'number') return constant(value);
  if (typeof value === 'boolean') return bool(value ? ALWAYS : NEVER);
  if (value === undefined || value === null) return value === null ? NULL : UNDEFINED;
  if (typeof value === 'object' || typeof value === 'function') return context.outsiders.wrap(value);
  throw refuse(context, typeof value);
}

/** Whether a name is neither declared, listed in `uses`, nor global. Tools add such names. */
export function isUnknown({ scope }: Context, name: string): boolean {
  return !scope.find(name) && !scope.unit.names.has(name) && !GLOBALS.includes(name);
}

/** A bundler turns `const` into `var`, so a name that is declared after the kernel reads as `undefined`. */
function listedValue(context: Context, names: Namespace, name: string): Single {
  const value = names.get(name);
  return value === undefined ? { kind: 'undefined', name } : fromOutside(context, value);
}

/** The value of a name that the function does not declare. */
export function outsideName(context: Context, name: string): Single {
  const { names, isBody } = context.scope.unit;
  if (names.has(name)) return listedValue(context, names, name);
  if (GLOBALS.includes(name)) return fromOutside(context, Reflect.get(globalThis, name));
  throw missingUse(context.flow.where, name, !isBody);
}

/** A property of an outside object. */
export function outsideProperty(context: Context, { value }: Outside, key: string): Single {
  if (!(value instanceof Namespace)) return fromOutside(context, context.outsiders.property(value, key));
  if (value.has(key)) return listedValue(context, value, key);
  throw missingUse(context.flow.where, key, !context.scope.unit.isBody);
}

/** The elements of an outside array or typed array. */
export function outsideElements({ value }: Outside): ArrayLike<unknown> | undefined {
  const isArray = Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
  return isArray ? (value as ArrayLike<unknown>) : undefined;
}
