import { checkDuration, checkIdentifier, checkOptions, checkType } from '../checks.js';
import { closed, noHandler, tooDeep } from '../errors/calls.js';
import { badArgument, noStore } from '../errors/setup.js';
import type { Route } from '../route.js';
import type { Runtime } from '../runtime.js';
import { Frame } from './frame.js';
import { invoke, type NestedCallOptions } from './invoke.js';
import { recordRefusal } from './trace.js';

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

/** The handler of a command. */
export function routeOf(runtime: Runtime, command: Route['type']): Route {
  const route = runtime.registry.commands.get(command);
  if (route !== undefined) return route;
  checkType('command', command);
  throw noHandler(command.name);
}

/** The names of the options that every call takes. */
export const LIMITS: readonly string[] = ['signal', 'timeout'];

/** The names of the options of a top-level call. */
export const ROOT_OPTIONS: readonly string[] = [...LIMITS, 'idempotencyKey', 'correlationId', 'causationId'];

/** Refuses options that are not among the `known`, and those that cannot end a call. */
export function checkLimits(options: NestedCallOptions, known: readonly string[]): void {
  checkOptions('a call', options, known);
  checkDuration('The option "timeout"', options.timeout);
  if (options.signal !== undefined && typeof options.signal?.addEventListener !== 'function') {
    throw badArgument('The option "signal"', 'an AbortSignal');
  }
}

/** Makes the frame of a call from outside the bus. */
export function createRoot(
  runtime: Runtime,
  route: Route,
  input: unknown,
  options: CallOptions | undefined,
): Frame {
  if (runtime.state !== 'open') throw closed();
  const frame = new Frame(runtime, route, input, undefined, 0);
  if (options !== undefined) applyOptions(frame, options);
  return frame;
}

function applyOptions({ unit, runtime }: Frame, options: CallOptions): void {
  checkLimits(options, ROOT_OPTIONS);
  const { idempotencyKey, correlationId, causationId } = options;
  for (const [name, value] of Object.entries({ idempotencyKey, correlationId, causationId })) {
    if (value !== undefined) checkIdentifier(`The option "${name}"`, value);
  }
  if (idempotencyKey !== undefined && !runtime.store) throw noStore('An idempotency key');
  unit.idempotencyKey = idempotencyKey;
  unit.givenCorrelationId = correlationId;
  unit.causationId = causationId;
}

/** Makes a call in the unit of work of `parent`. */
export function callNested(
  parent: Frame,
  command: Route['type'],
  input: unknown,
  options: NestedCallOptions | undefined,
): Promise<unknown> {
  const { runtime } = parent;
  const { maxDepth } = runtime.settings;
  const depth = parent.call.more.depth + 1;
  let route: Route;
  try {
    route = routeOf(runtime, command);
    if (options !== undefined) checkLimits(options, LIMITS);
    if (depth > maxDepth)
      throw tooDeep(
        [...parent.path(), route].map(({ name }) => name),
        maxDepth,
      );
  } catch (error) {
    recordRefusal(parent, String(command?.name), error);
    throw error;
  }
  const frame = new Frame(runtime, route, input, parent, 0);
  frame.more.depth = depth;
  return invoke(frame, options);
}
