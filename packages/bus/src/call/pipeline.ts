// The way of every command and subscriber through the bus, in order:
//
//   admit → span → limits → middleware → handler → commit → clean up → tell subscribers → answer
//                                           ╰─ on a failure → roll back → clean up → answer
//
// `admit.ts` makes the frame, and each later step is a file in `steps/`. No step imports this file: those that
// start further calls are handed a function for it.
import type { Route } from '../route.js';
import { admitNestedCall } from './admit.js';
import { noteWork } from './app-stop.js';
import type { CallFrame } from './call-frame.js';
import { Context } from './context.js';
import type { NestedCallOptions } from './options.js';
import { cleanUpAfter } from './steps/clean-up.js';
import { commit } from './steps/commit.js';
import { runHandler } from './steps/handler.js';
import { watchLimits } from './steps/limits.js';
import { type Layer, runMiddleware } from './steps/middleware.js';
import { rollBack } from './steps/roll-back.js';
import { inSpan } from './steps/span.js';

/** Takes an admitted call through all the steps, and gives what its caller awaits. */
export function runCall(frame: CallFrame, limits?: NestedCallOptions): Promise<unknown> {
  const telemetry = frame.runtime.host?.telemetry();
  if (telemetry === undefined) return runFrame(frame, runWithinLimits, limits);
  // Not an arrow function: the engine would make room for what that captures on every call, with or without a span.
  return inSpan(telemetry, frame, runFrame.bind(undefined, frame, runWithinLimits, limits));
}

/** Runs `work` as a part of a unit of work, which is kept if it returns and undone if it throws. */
export function runFrame(
  frame: CallFrame,
  work: (frame: CallFrame, limits?: NestedCallOptions) => unknown,
  limits?: NestedCallOptions,
): Promise<unknown> {
  const answer = frame.open();
  try {
    const handled = Promise.resolve(work(frame, limits)).then(
      (result) => afterReturn(frame, result),
      (error) => afterThrow(frame, error),
    );
    noteWork(frame, handled);
  } catch (error) {
    afterThrow(frame, error);
  }
  return answer;
}

function runWithinLimits(frame: CallFrame, limits?: NestedCallOptions): unknown {
  watchLimits(frame, limits);
  return runMiddlewareOrHandler(frame, frame.runtime.middleware);
}

/** Each `next()` of a middleware comes back here in a frame of its own, so that a failed one can be undone. */
function runMiddlewareOrHandler(frame: CallFrame, layers: readonly Layer[]): unknown {
  const context = new Context(frame, runNestedCall);
  if (frame.layer >= layers.length) return runHandler(frame, context);
  return runMiddleware(layers[frame.layer]!, frame, context, runInnerFrame.bind(undefined, layers));
}

/** Bound, not captured, for the same reason as in `runCall`. */
function runInnerFrame(layers: readonly Layer[], inner: CallFrame): Promise<unknown> {
  return runFrame(inner, () => runMiddlewareOrHandler(inner, layers));
}

/** What `context.call` does: the same steps, in the caller's unit of work. */
function runNestedCall(
  caller: CallFrame,
  command: Route['type'],
  input: unknown,
  limits: NestedCallOptions | undefined,
): Promise<unknown> {
  return runCall(admitNestedCall(caller, command, input, limits), limits);
}

function afterReturn(frame: CallFrame, result: unknown): void {
  // The hot path: a top-level call that only computed something has nothing to commit or clean up.
  if (frame.isPlain) frame.resolve(result);
  else noteWork(frame, commitAndAnswer(frame, result));
}

async function commitAndAnswer(frame: CallFrame, result: unknown): Promise<void> {
  void cleanUpAfter(frame, 'handler');
  try {
    const kept = commit(frame, result);
    if (!(typeof kept === 'boolean' ? kept : await kept)) return;
  } catch (error) {
    return rollBack(frame, error);
  }
  const cleaning = cleanUpAfter(frame, 'transaction');
  if (cleaning) await cleaning;
  // The call that began a chain of events tells the subscribers of them all.
  const events = frame.parent ? undefined : frame.unit.ownEventQueue;
  if (events) await events.tellSubscribers(runCall);
  frame.resolve(result);
}

function afterThrow(frame: CallFrame, error: unknown): void {
  void cleanUpAfter(frame, 'handler');
  noteWork(frame, rollBack(frame, error));
}
