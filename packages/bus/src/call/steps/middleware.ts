// The step that runs the functions of `bus.use` around a handler.
import { CallFrame } from '../call-frame.js';
import type { Context } from '../context.js';

/** One run of a handler or subscriber, as middleware sees it. */
export interface Invocation {
  readonly kind: 'command' | 'event' | 'durable';
  /** The command or event definition. */
  readonly type: { readonly name: string };
  /** The name of the subscriber, for an event. */
  readonly subscriber: string | undefined;
  /** The input or payload, before any schema has seen it. */
  readonly input: unknown;
  /** Whether another handler made this call. */
  readonly nested: boolean;
}

/**
 * Runs around every handler and subscriber, inside its unit of work, and must return the result.
 * Whatever a failed `next()` wrote or raised is undone, so it is safe to call it again.
 *
 * @example
 * ```ts
 * import { Bus, type Middleware } from '@orrery/bus';
 *
 * const retryOnce: Middleware = (_, next) => next().catch(() => next());
 * new Bus().use(retryOnce);
 * ```
 */
export type Middleware = (invocation: Invocation, next: () => Promise<unknown>, context: Context) => unknown;

/** Calls one middleware. Each `next()` makes a frame one layer further in, and hands it to `runInner`. */
export function runMiddleware(
  middleware: Middleware,
  frame: CallFrame,
  context: Context,
  runInner: (inner: CallFrame) => Promise<unknown>,
): unknown {
  const { runtime, route, input, layer } = frame;
  const { kind, type, subscriber } = route;
  const next = (): Promise<unknown> =>
    frame.ifRunning(() => runInner(new CallFrame(runtime, route, input, frame, layer + 1)));
  return middleware({ kind, type, subscriber, input, nested: frame.caller !== undefined }, next, context);
}
