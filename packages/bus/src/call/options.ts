// The options of a call, and their checks.
import { checkDuration, checkIdentifier } from '../checks.js';
import { check } from '../errors/setup.js';
import type { Baggage } from './baggage.js';

/** Ways to end a call early. They reach every call nested in it. */
export interface Limits {
  readonly signal?: AbortSignal | undefined;
  /** Milliseconds until the call is aborted. Replaces the timeout of the command. */
  readonly timeout?: number | undefined;
}

/** Options of any call. */
export interface NestedCallOptions extends Limits {
  /** Entries for `context.baggage`, here and in all that the call causes. A nested call adds them to its caller's. */
  readonly baggage?: Baggage | undefined;
}

/** Options of a top-level call. */
export interface CallOptions extends NestedCallOptions {
  /** A later call of this command with this key gets the first result and runs nothing. Needs a store. */
  readonly idempotencyKey?: string | undefined;
  /** Shared by everything that the call causes. Default: the id of the call. */
  readonly correlationId?: string | undefined;
  /** The id of whatever caused the call, such as a request. */
  readonly causationId?: string | undefined;
}

/** The arguments after a command or event. An input of type `void` may be left out. */
export type InputAnd<Input, Options> = undefined extends Input
  ? [input?: Input, options?: Options]
  : [input: Input, options?: Options];

/** The names of the limits. */
export const LIMIT_OPTIONS = ['signal', 'timeout'] as const;

/** The names of the options that every call takes. */
export const NESTED_OPTIONS: readonly (keyof NestedCallOptions)[] = [...LIMIT_OPTIONS, 'baggage'];

const ID_OPTIONS = ['idempotencyKey', 'correlationId', 'causationId'] as const;

/** The names of the options of a top-level call. */
export const CALL_OPTIONS: readonly (keyof CallOptions)[] = [...NESTED_OPTIONS, ...ID_OPTIONS];

/** Refuses a signal or a timeout that could not end a call. */
export function checkLimits({ signal, timeout }: Limits): void {
  check.signal('The option "signal"', signal);
  checkDuration('The option "timeout"', timeout);
}

/** Refuses the options of a top-level call, unless all are known and valid. */
export function checkCallOptions(options: CallOptions): void {
  checkLimits(check.options('a call', options, CALL_OPTIONS));
  for (const name of ID_OPTIONS) {
    if (options[name] !== undefined) checkIdentifier(`The option "${name}"`, options[name]);
  }
}
