import {
  type Context,
  ROOT_CONTEXT,
  type Span,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import type { AppContext } from './app-context.js';
import { recordFailure } from './failure.js';

/** Makes one trace of a run: a root span, its phases, and their hooks. */
export class LifecycleSpans {
  readonly #tracer: Tracer;
  readonly #context: AppContext;
  readonly #nest: boolean;
  readonly #open = new Set<Span>();
  #root: Span | undefined;
  #phase: Span | undefined;

  constructor(tracer: Tracer, context: AppContext, nest: boolean) {
    this.#tracer = tracer;
    this.#context = context;
    this.#nest = nest;
  }

  async wrap(kind: 'phase' | 'hook', name: string, run: () => Promise<void>): Promise<void> {
    this.#root ??= this.#tracer.startSpan('run', {}, ROOT_CONTEXT);
    // Resources are disposed after the last phase, so those hooks hang from the root.
    const parent = inside(this.#phase ?? this.#root);
    const span = this.#tracer.startSpan(
      `${kind} ${name}`,
      { attributes: { [`orrery.${kind}`]: name } },
      parent,
    );
    const context = inside(span);
    if (kind === 'phase') this.#phase = span;
    else if (!this.#nest) this.#context.retire(context);
    this.#open.add(span);
    try {
      await this.#context.with(context, run);
    } catch (error) {
      recordFailure(span, error);
      throw error;
    } finally {
      if (kind === 'phase') this.#phase = undefined;
      this.#context.retire(context);
      if (this.#open.delete(span)) span.end();
    }
  }

  /** Ends the trace while the app goes on, so with no exit code, and with no blame for a hook that still runs. */
  leave(): void {
    for (const span of this.#open) span.end();
    this.#open.clear();
    this.#root?.end();
    this.#root = undefined;
  }

  /** Ends the trace. A hook that hangs is the one most worth seeing, so its span is ended too. */
  end(exitCode: number): void {
    for (const span of this.#open) {
      span.setStatus({ code: SpanStatusCode.ERROR, message: 'Still running when the app ended.' }).end();
    }
    this.#open.clear();
    if (exitCode !== 0) this.#root?.setStatus({ code: SpanStatusCode.ERROR });
    this.#root?.setAttribute('process.exit.code', exitCode).end();
  }
}

function inside(span: Span): Context {
  return trace.setSpan(ROOT_CONTEXT, span);
}
