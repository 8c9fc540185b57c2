// The step that runs the handler: it checks the input, skips a repeat, enters the stop and finds the dependencies.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { invalidInput } from '../../errors/calls.js';
import { permanentFailure } from '../../errors/events.js';
import type { Route } from '../../route.js';
import type { SchemaResult } from '../../schema.js';
import type { UnitOrigin } from '../../unit/unit.js';
import type { CallFrame } from '../call-frame.js';
import type { Context } from '../context.js';
import { recallResult, rememberResult } from './idempotency.js';

/** Calls the handler, at once if nothing must be awaited first. */
export function runHandler(frame: CallFrame, context: Context): unknown {
  const { route, runtime } = frame;
  // Only the top-level call of a unit has a key, or a turn among the events of a subscriber.
  const origin = frame.isPlain || frame.caller ? undefined : frame.unit.origin;
  const turn = origin?.turn;
  const mustWait =
    route.needsPreparation || origin?.idempotencyKey !== undefined || turn?.place.mustWaitAt(turn.checkpoint);
  const dependencies = mustWait ? undefined : runtime.container.peek(route.dependencies, frame);
  if (dependencies === undefined) return prepareAndRun(frame, context, origin ?? {});
  turn?.place.pass(turn.checkpoint);
  return route.handler(frame.input as never, dependencies as never, context);
}

async function prepareAndRun(frame: CallFrame, context: Context, origin: UnitOrigin): Promise<unknown> {
  const { route } = frame;
  const { container } = frame.runtime;
  const { idempotencyKey, turn } = origin;

  let { input } = frame;
  if (route.schema) {
    const checked = route.schema['~standard'].validate(input);
    // Awaiting a synchronous schema would let a later call reach the stop first.
    input = acceptedInput(route, isPromiseLike(checked) ? await checked : checked);
  }

  if (route.kind === 'durable' && route.delivery.transaction !== false) {
    const isNew = await frame.scope.use((store) => store.receive(frame.id, route.subscriber!));
    if (!isNew) return undefined;
  } else if (idempotencyKey !== undefined) {
    const first = await recallResult(frame, idempotencyKey);
    if (first) return first.result;
  }

  if (route.gate) {
    // Waiting inside the stop would keep out the earlier event that this one waits for.
    if (turn?.place.mustWaitAt(turn.checkpoint)) await turn.place.waitAt(turn.checkpoint);
    // The stop's own queue keeps the order from there on.
    await route.gate.enter(frame, () => turn?.place.pass(turn.checkpoint));
  }
  const dependencies =
    container.peek(route.dependencies, frame) ??
    (await container.resolve(route.dependencies, { frame, context })).value;
  if (turn?.place.mustWaitAt(turn.checkpoint)) await turn.place.waitAt(turn.checkpoint);
  turn?.place.pass(turn.checkpoint);

  frame.throwIfFailed();
  const result = await route.handler(input as never, dependencies as never, context);
  if (idempotencyKey !== undefined) await rememberResult(frame, idempotencyKey, result);
  return result;
}

/** Gives what the schema made of the input, or throws its issues. */
function acceptedInput(route: Route, checked: SchemaResult<unknown>): unknown {
  if (!checked.issues) return checked.value;
  const error = invalidInput(route.name, checked.issues);
  throw route.kind === 'durable' ? permanentFailure(error) : error;
}
