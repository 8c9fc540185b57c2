import type { Context } from './context.js';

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
 *
 * ```ts
 * bus.use((invocation, next) => next().catch(() => next()));
 * ```
 *
 * Whatever a failed `next()` wrote or raised is undone, so it is safe to call it again.
 */
export type Middleware = (invocation: Invocation, next: () => Promise<unknown>, context: Context) => unknown;
