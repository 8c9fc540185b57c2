import type { Telemetry } from '@orrery/app';
import { aborted, timedOut } from '../errors/calls.js';
import { Context } from './context.js';
import { Frame } from './frame.js';
import { handle } from './handle.js';
import type { Middleware } from './middleware.js';
import { abort, listOf, returned, threw } from './settle.js';
import { recordStart } from './trace.js';

/** Ways to end a call early. They reach every call nested in it. */
export interface NestedCallOptions {
  readonly signal?: AbortSignal | undefined;
  /** Milliseconds until the call is aborted. Replaces the timeout of the command. */
  readonly timeout?: number | undefined;
}

/** Runs a call or a subscriber, with its span, timeout, middleware and commit. Never throws. */
export function invoke(frame: Frame, options: NestedCallOptions | undefined): Promise<unknown> {
  const telemetry = frame.runtime.host?.telemetry();
  if (telemetry === undefined) return start(frame, options);
  return inSpan(telemetry, frame, options);
}

/** Runs `body` as the handler of a frame, and settles once the frame has been committed or has failed. */
export function run(frame: Frame, body: (frame: Frame) => unknown): Promise<unknown> {
  const promise = new Promise((resolve, reject) => {
    frame.resolve = resolve;
    frame.reject = reject;
  });
  listOf(frame).add(frame);
  if (frame.parent !== undefined) frame.more.promise = promise;
  try {
    Promise.resolve(body(frame)).then(
      (value) => returned(frame, value),
      (error) => threw(frame, error),
    );
  } catch (error) {
    threw(frame, error);
  }
  return promise;
}

function start(frame: Frame, options: NestedCallOptions | undefined): Promise<unknown> {
  const { settings } = frame.runtime;
  const signal = options?.signal;
  const timeout = options?.timeout ?? frame.route.timeout ?? (frame.parent ? Infinity : settings.timeout);
  if (frame.extras !== undefined) recordStart(frame);
  if (signal === undefined && timeout === Infinity) return run(frame, enterLayer);
  return run(frame, () => {
    if (signal?.aborted) throw aborted(frame.route.name, signal.reason);
    arm(frame, signal, timeout);
    return enterLayer(frame);
  });
}

function arm(frame: Frame, signal: AbortSignal | undefined, timeout: number): void {
  const { signals } = frame.runtime;
  const expire = (): void => abort(frame, timedOut(frame.route.name, timeout));
  const timer = timeout === Infinity ? undefined : setTimeout(expire, timeout);
  const cancel = (): void => abort(frame, aborted(frame.route.name, signal!.reason));
  if (signal) signals.add(signal, cancel);
  frame.more.disarm = () => {
    clearTimeout(timer);
    if (signal) signals.delete(signal, cancel);
  };
}

function enterLayer(frame: Frame): unknown {
  const { middleware } = frame.runtime;
  return frame.layer < middleware.length ? intercept(frame, middleware[frame.layer]!) : handle(frame);
}

function intercept(frame: Frame, middleware: Middleware): unknown {
  const { runtime, route, input, layer } = frame;
  const { kind, type, subscriber } = route;
  const next = (): Promise<unknown> =>
    frame.ifRunning(() => run(new Frame(runtime, route, input, frame, layer + 1), enterLayer));
  const nested = frame.call.parent !== undefined;
  return middleware({ kind, type, subscriber, input, nested }, next, new Context(frame));
}

function inSpan(
  telemetry: Telemetry,
  frame: Frame,
  options: NestedCallOptions | undefined,
): Promise<unknown> {
  const { route, unit } = frame;
  const attributes = {
    'orrery.bus.kind': route.kind,
    'messaging.message.id': frame.id,
    'messaging.message.conversation_id': unit.correlationId,
  };
  const kind = route.kind === 'command' ? 'internal' : 'consumer';
  const parent = frame.parent ? undefined : unit.spanParent;
  frame.more.promise = telemetry.span(route.name, { kind, attributes, parent }, () => start(frame, options));
  return frame.more.promise;
}
