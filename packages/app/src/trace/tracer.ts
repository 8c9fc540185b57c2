import type { EventType } from '@orrery/events';
import type { App } from '../app.js';

/**
 * Watches an app at work. Every method is optional. What one throws goes to the app's errors.
 *
 * ```ts
 * app.addTracer({ enter: (kind, name) => console.time(name), exit: (kind, name) => console.timeEnd(name) });
 * ```
 *
 * `enter` and `exit` come in nested pairs. A tracer that is added or removed during a frame starts or
 * stops with the next one.
 */
export interface Tracer {
  /** A frame, a stage that has systems, or a system begins. A frame's name is `'frame'`. */
  enter?(kind: 'frame' | 'stage' | 'system', name: string): void;
  /** It has ended, with an `error` if it failed. */
  exit?(kind: 'frame' | 'stage' | 'system', name: string, error?: Error): void;
  /** Surrounds a phase or a hook. Call `run` for its promise; the app waits for both. */
  wrap?(kind: 'phase' | 'hook', name: string, run: () => Promise<void>): Promise<unknown>;
  /** One event was sent by a system or emitted. */
  event?(type: EventType): void;
  /** The last step of shutdown, after the disposals. `shutdownTimeout` does not bound it, so keep a deadline. */
  close?(): unknown;
}

/** The tracers of one app, as one. */
export class Tracers {
  /** Replaced on every change, so that a frame can hold on to the list that it began with. */
  all: readonly Tracer[] = [];
  /** The tracers of the frame in hand. */
  active = this.all;
  readonly #app: App;

  constructor(app: App) {
    this.#app = app;
  }

  add(tracer: Tracer): () => void {
    this.all = [...this.all, tracer];
    return () => {
      this.all = this.all.filter((other) => other !== tracer);
    };
  }

  tell(method: 'event', type: EventType): void;
  tell(method: 'enter' | 'exit', ...args: Parameters<NonNullable<Tracer['exit']>>): void;
  tell(method: 'event' | 'enter' | 'exit', subject: unknown, name?: string, error?: Error): void {
    const list = method === 'event' ? this.all : this.active;
    for (let i = 0; i < list.length; i++) {
      try {
        list.at(method === 'exit' ? ~i : i)![method]?.(subject as never, name!, error);
      } catch (failure) {
        this.#app.report(failure);
      }
    }
  }

  /** Runs the work exactly once and gives its own outcome, whatever the tracers do. */
  wrap(kind: 'phase' | 'hook', name: string, work: () => Promise<void>): Promise<void> {
    return this.all.reduceRight(
      (inner, tracer) => async () => {
        let result: Promise<void> | undefined;
        const run = () => {
          result ??= inner();
          result.catch(() => {});
          return result;
        };
        try {
          await tracer.wrap?.(kind, name, run);
        } catch (error) {
          if (!(await result?.then(undefined, (own) => own === error))) this.#app.report(error);
        }
        return run();
      },
      work,
    )();
  }
}
