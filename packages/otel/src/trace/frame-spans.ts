import { type Context, type Tracer, trace } from '@opentelemetry/api';
import type { Tracer as AppTracer } from '@orrery/app';
import type { AppContext } from './app-context.js';
import { recordFailure } from './failure.js';

type Kind = 'frame' | 'stage' | 'system';

/** Traces a frame now and then, with its stages and systems; likewise each stage that runs outside a frame. */
export class FrameSpans implements AppTracer {
  readonly #tracer: Tracer;
  readonly #context: AppContext;
  readonly #interval: number;
  readonly #lastTraced = new Map<string, number>();
  readonly #open: Context[] = [];
  #depth = 0;
  #tracing = false;
  /** Turns `performance.now()` into the time of day. The SDK's own start times are whole milliseconds. */
  #epoch = 0;

  constructor(tracer: Tracer, context: AppContext, interval: number) {
    this.#tracer = tracer;
    this.#context = context;
    this.#interval = interval;
  }

  enter(kind: Kind, name: string): void {
    if (this.#depth++ === 0) this.#tracing = this.#isDue(name);
    if (!this.#tracing) return;
    const outer = this.#context.active();
    const startTime = this.#epoch + performance.now();
    // Frames go on for ever, so each is a trace of its own, with a link to what drives it.
    const driver = trace.getSpanContext(outer);
    const span =
      kind === 'frame'
        ? this.#tracer.startSpan(
            kind,
            { startTime, root: true, links: driver && [{ context: driver }] },
            outer,
          )
        : this.#tracer.startSpan(
            `${kind} ${name}`,
            { startTime, attributes: { [`orrery.${kind}`]: name } },
            outer,
          );
    this.#context.frame = trace.setSpan(outer, span);
    this.#open.push(this.#context.frame);
  }

  exit(_kind: Kind, _name: string, error?: Error): void {
    this.#depth--;
    if (!this.#tracing) return;
    const endTime = this.#epoch + performance.now();
    const span = trace.getSpan(this.#open.pop()!)!;
    this.#context.frame = this.#open.at(-1);
    if (error) recordFailure(span, error, endTime);
    span.end(endTime);
  }

  #isDue(name: string): boolean {
    const now = performance.now();
    if (now - (this.#lastTraced.get(name) ?? -Infinity) < this.#interval) return false;
    this.#lastTraced.set(name, now);
    this.#epoch = Date.now() - now;
    return true;
  }
}
