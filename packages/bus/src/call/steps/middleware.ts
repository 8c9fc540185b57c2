// The step that runs the functions of `bus.use` around a handler.
import { checkDefinition } from '../../checks.js';
import type { Command, CommandMetadata } from '../../command.js';
import { identityOf } from '../../command-identity.js';
import { type Dependencies, DependencyList, type Resolved } from '../../dependencies/dependency-list.js';
import { check } from '../../errors/setup.js';
import { CallFrame } from '../call-frame.js';
import type { Context } from '../context.js';

/** One run of a handler or subscriber, as middleware sees it. */
export interface Invocation {
  readonly kind: 'command' | 'event' | 'durable';
  /** The command or event definition. */
  readonly type: { readonly name: string; readonly metadata?: CommandMetadata };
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

/** Middleware that gets its dependencies as a fourth argument. */
export type MiddlewareWith<D extends Dependencies> = (
  invocation: Invocation,
  next: () => Promise<unknown>,
  context: Context,
  dependencies: Resolved<D>,
) => unknown;

/**
 * Whether middleware is running around that command. If so, `input` has the type that callers give. No schema has
 * seen it yet.
 *
 * @example
 * ```ts
 * import { Bus, command, isCallOf } from '@orrery/bus';
 *
 * const Refund = command<{ cents: number }>('Refund');
 * new Bus().use((invocation, next) => {
 *   if (isCallOf(invocation, Refund) && invocation.input.cents > 10_000) throw new Error('Ask a manager.');
 *   return next();
 * });
 * ```
 */
export function isCallOf<Input>(
  invocation: Invocation,
  command: Command<Input, unknown, unknown>,
): invocation is Invocation & { readonly kind: 'command'; readonly input: Input } {
  if (typeof invocation?.kind !== 'string')
    throw check.badArgument(
      'The first argument of isCallOf',
      'the first argument of a middleware',
      invocation,
    );
  checkDefinition('command', command);
  return invocation.type === command || identityOf(invocation.type) === identityOf(command);
}

/** One registered middleware. */
export interface Layer {
  readonly middleware: (
    invocation: Invocation,
    next: () => Promise<unknown>,
    context: Context,
    dependencies: never,
  ) => unknown;
  readonly dependencies: DependencyList | undefined;
}

/** Checks a registration and makes its layer. */
export function createLayer(
  first: Dependencies | Middleware,
  second: Layer['middleware'] | undefined,
): Layer {
  const isAlone = typeof first === 'function' || second === undefined;
  const middleware = isAlone ? (first as Middleware) : second;
  check.function('Middleware', middleware);
  return {
    middleware,
    dependencies: isAlone ? undefined : new DependencyList(middleware.name || 'middleware', first),
  };
}

/** Calls one middleware. Each `next()` makes a frame one layer further in, and hands it to `runInner`. */
export function runMiddleware(
  { middleware, dependencies }: Layer,
  frame: CallFrame,
  context: Context,
  runInner: (inner: CallFrame) => Promise<unknown>,
): unknown {
  const { runtime, route, input, layer } = frame;
  const { kind, type, subscriber } = route;
  const next = (): Promise<unknown> =>
    frame.ifRunning(() => runInner(new CallFrame(runtime, route, input, frame, layer + 1)));
  const invocation = { kind, type, subscriber, input, nested: frame.caller !== undefined };
  if (dependencies === undefined) return (middleware as Middleware)(invocation, next, context);
  const ready = runtime.container.peek(dependencies, frame);
  if (ready) return middleware(invocation, next, context, ready as never);
  return runtime.container.resolve(dependencies, { frame, context }).then(({ value }) => {
    frame.throwIfFailed();
    return middleware(invocation, next, context, value as never);
  });
}
