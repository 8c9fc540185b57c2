import { Diagnostic } from '../diagnostic.js';
import { misusedChecks } from '../errors/checks.js';
import { adviceForOption, adviceForValue } from './advice.js';
import { describeValue } from './describe-value.js';
import { isPromiseLike, onRejection } from './promises.js';

/** The codes that a package's checks throw. */
export interface ChecksOptions {
  /** The code of every refusal, such as `'MY_PLUGIN_BAD_ARGUMENT'`. */
  readonly code: string;
  /** A code of its own for an unknown option. Defaults to `code`. */
  readonly unknownOptionCode?: string;
}

/**
 * Argument checks that throw a `Diagnostic` with one package's code. `what` starts the message, as in
 * `'The listener'`. The functions need no `this`, so they can be destructured.
 */
export interface Checks {
  /**
   * Makes the error "`what` must be `expected`, but is `value`.", for a check of your own to throw.
   * Leave the value out if it may be a secret.
   */
  readonly badArgument: (what: string, expected: string, ...value: [value?: unknown]) => Diagnostic;
  /**
   * Refuses options that are no object, or have a name that is not `known`: a misspelt one would do nothing.
   * Returns them, or `{}` for `undefined`. `owner` names what takes them, as in `'cachePlugin'`.
   */
  readonly options: <T extends object>(
    owner: string,
    options: T | undefined,
    known: readonly (keyof T & string)[],
  ) => T;
  /** Refuses what cannot be called, now instead of when its turn comes. */
  readonly function: (what: string, value: unknown) => void;
  /** Like `function`, and refuses an `async` function or a generator too. `help` says what to do instead. */
  readonly syncFunction: (what: string, value: unknown, help?: string) => void;
  /**
   * Returns what the callback `what` returned, unless that is a promise, which a plain function can return too.
   * The refusal stands in for the promise's outcome, so its rejection is dropped.
   */
  readonly syncResult: <T>(what: string, result: T, help?: string) => T;
  /** Refuses what is neither `undefined` nor an `AbortSignal`. */
  readonly signal: (what: string, value: unknown) => void;
}

const DO_IT_BEFOREHAND = 'Do the asynchronous work beforehand, and let the function use its result.';

/** Objects that are passed for options by mistake, and have no name of their own to give that away. */
const NOT_OPTIONS: readonly unknown[] = ['Promise', 'AbortSignal', 'Map'];

function tagOf(value: unknown): unknown {
  return (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
}

/**
 * Makes the argument checks of a package or plugin.
 *
 * @example
 * ```ts
 * import { createChecks } from '@orrery/diagnostics/checks';
 *
 * const check = createChecks({ code: 'CACHE_BAD_ARGUMENT' });
 *
 * function createCache(options?: { size?: number }): { size: number } {
 *   const { size = 100 } = check.options('createCache', options, ['size']);
 *   if (!(size > 0)) throw check.badArgument('The size', 'a number above 0', size);
 *   return { size };
 * }
 * console.log(createCache({ size: 8 }));
 * ```
 */
export function createChecks(codes: ChecksOptions): Checks {
  const { code, unknownOptionCode = code, ...others } = codes ?? {};
  if (
    ![code, unknownOptionCode].every((each) => typeof each === 'string' && each) ||
    Object.keys(others).length > 0
  ) {
    throw misusedChecks(
      'The argument of createChecks',
      "an object such as { code: 'MY_PLUGIN_BAD_ARGUMENT' }",
    );
  }

  const badArgument: Checks['badArgument'] = (what, expected, ...given) => {
    if (given.length === 0)
      return new Diagnostic(`${what} must be ${expected}.`, { code, help: `Pass ${expected}.` });
    const message = `${what} must be ${expected}, but is ${describeValue(given[0])}.`;
    return new Diagnostic(message, { code, help: adviceForValue(expected, given[0]) });
  };

  const checkFunction: Checks['function'] = (what, value) => {
    if (typeof value !== 'function') throw badArgument(what, 'a function', value);
  };

  return {
    badArgument,
    function: checkFunction,

    options<T extends object>(owner: string, options: T | undefined, known: readonly string[]): T {
      if (options === undefined) return {} as T;
      // A string here is often a URL, and that may hold a password.
      if (typeof options === 'string')
        throw badArgument(`The options of ${owner}`, 'an object, not a string');
      if (typeof options !== 'object' || options === null || NOT_OPTIONS.includes(tagOf(options))) {
        throw badArgument(`The options of ${owner}`, 'an object', options);
      }
      // Unlike Object.keys, this allocates nothing, and hot calls take options too.
      for (const name in options) {
        if (known.includes(name) || !Object.hasOwn(options, name)) continue;
        const message = `There is no option ${describeValue(name)} of ${owner}.`;
        throw new Diagnostic(message, { code: unknownOptionCode, help: adviceForOption(name, known) });
      }
      return options;
    },

    syncFunction(what, value, help = DO_IT_BEFOREHAND) {
      checkFunction(what, value);
      const tag = tagOf(value);
      if (tag !== 'AsyncFunction' && tag !== 'GeneratorFunction' && tag !== 'AsyncGeneratorFunction') return;
      const kind = tag === 'AsyncFunction' ? 'an async function' : 'a generator';
      throw new Diagnostic(`${what} must be synchronous, but is ${kind}.`, { code, help });
    },

    syncResult(what, result, help = DO_IT_BEFOREHAND) {
      if (!isPromiseLike(result)) return result;
      onRejection(result, () => {});
      throw new Diagnostic(`${what} must be synchronous, but returned a promise.`, { code, help });
    },

    signal(what, value) {
      const signal = value as Partial<AbortSignal> | null | undefined;
      if (signal !== undefined && typeof signal?.addEventListener !== 'function') {
        throw badArgument(what, 'an AbortSignal', value);
      }
    },
  };
}
