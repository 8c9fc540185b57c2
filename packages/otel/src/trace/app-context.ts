import { type Context, ROOT_CONTEXT } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';

/** Knows the current span of one app, across `await`. */
export class AppContext extends AsyncLocalStorageContextManager {
  /** The context of the traced frame, stage or system in hand. These have no callback to run inside `with`. */
  frame: Context | undefined;
  readonly #retired = new WeakSet<Context>();

  /** Stops a context from being a parent. A server that a hook opened must not put every request under it. */
  retire(context: Context): void {
    this.#retired.add(context);
  }

  override active(): Context {
    const context = this.frame ?? super.active();
    return this.#retired.has(context) ? ROOT_CONTEXT : context;
  }

  override with<A extends unknown[], F extends (...args: A) => ReturnType<F>>(
    context: Context,
    run: F,
    thisArg?: ThisParameterType<F>,
    ...args: A
  ): ReturnType<F> {
    const { frame } = this;
    this.frame = undefined;
    try {
      return super.with(context, run, thisArg, ...args);
    } finally {
      this.frame = frame;
    }
  }
}
