// The first step of a call: finds its handler and makes its frame, or refuses it before anything has run.

import { checkDefinition } from '../checks.js';
import { identityOf } from '../command-identity.js';
import { closed, noHandler, tooDeep } from '../errors/calls.js';
import { check, noStore } from '../errors/setup.js';
import { leftBehind } from '../leaving/departure.js';
import type { Route } from '../route.js';
import type { Runtime } from '../runtime.js';
import { recordRefusal, recordStart } from '../trace/record.js';
import type { UnitOrigin } from '../unit/unit.js';
import { addBaggage, NO_BAGGAGE } from './baggage.js';
import { CallFrame } from './call-frame.js';
import {
  type CallOptions,
  checkCallOptions,
  checkLimits,
  NESTED_OPTIONS,
  type NestedCallOptions,
} from './options.js';

/** The handler of a command. */
export function routeOf(runtime: Runtime, command: Route['type']): Route {
  const route = runtime.registry.handlerOf(command);
  if (route !== undefined) return route;
  checkDefinition('command', command);
  throw noHandler(command.name);
}

/** Makes the frame of a call from outside the bus, which begins a unit of work. */
export function admitCall(
  runtime: Runtime,
  route: Route,
  input: unknown,
  options: CallOptions | undefined,
  origin?: UnitOrigin,
): CallFrame {
  if (runtime.state !== 'open') throw closed();
  const frame = new CallFrame(runtime, route, input, undefined, 0);
  if (options === undefined && origin === undefined) return frame;
  if (options !== undefined) checkCallOptions(options);
  const { idempotencyKey, correlationId, causationId } = options ?? {};
  if (idempotencyKey !== undefined && !runtime.store) throw noStore('An idempotency key');
  const baggage = options?.baggage === undefined ? undefined : addBaggage(NO_BAGGAGE, options.baggage);
  return frame.beginUnit({ idempotencyKey, correlationId, causationId, baggage, ...origin });
}

/** Makes the frame of a call in the unit of work of `caller`. The trace lists it, even if it is refused. */
export function admitNestedCall(
  caller: CallFrame,
  command: Route['type'],
  input: unknown,
  options: NestedCallOptions | undefined,
): CallFrame {
  const { runtime, departures } = caller;
  const { maxDepth } = runtime.settings;
  try {
    const route =
      (departures && leftBehind(departures, ({ handlers }) => handlers.get(identityOf(command)))) ??
      routeOf(runtime, command);
    if (options !== undefined) checkLimits(check.options('a nested call', options, NESTED_OPTIONS));
    const baggage = options?.baggage === undefined ? undefined : addBaggage(caller.baggage, options.baggage);
    if (caller.bookkeeping.depth >= maxDepth) {
      const path = [...caller.path(), route].map(({ name }) => name);
      throw tooDeep(path, maxDepth);
    }
    const frame = new CallFrame(runtime, route, input, caller, 0);
    if (baggage) frame.bookkeeping.baggage = baggage;
    recordStart(frame, caller);
    return frame;
  } catch (error) {
    recordRefusal(caller, String(command?.name), error);
    throw error;
  }
}
