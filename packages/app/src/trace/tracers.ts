// Calls the tracers of an app.
import { isPromiseLike, onRejection } from '@orrery/diagnostics/checks';
import type { EventType } from '@orrery/events';
import { check } from '../errors.js';
import { PlacedList } from '../scope/placed-list.js';
import type { Scopes } from '../scope/scopes.js';
import type { Tracer } from './tracer.js';

type Span = 'frame' | 'stage' | 'system';

/** Calls all the tracers of one app. What one throws or rejects with is reported, and changes nothing that runs. */
export class Tracers {
  /** Replaced on every change, so that a frame can hold on to the list that it began with. */
  #all: readonly Tracer[] = [];
  #ofFrame = this.#all;
  readonly #report: (error: unknown) => void;
  readonly #list: PlacedList<Tracer>;

  constructor(scopes: Scopes, report: (error: unknown) => void) {
    this.#list = new PlacedList(scopes, () => {
      this.#all = this.#list.items;
    });
    this.#report = report;
  }

  /** Whether the frame in hand has any tracer. */
  get watchFrame(): boolean {
    return this.#ofFrame.length > 0;
  }

  add(tracer: Tracer): () => void {
    checkTracer(tracer);
    // A replacement may add the same object again, which must then stay open.
    this.#list.add(tracer, (departure) => this.#all.includes(tracer) || departure.tracers.push(tracer));
    return () => this.#list.remove(tracer);
  }

  /** Fixes the tracers for the frame that begins, so that each hears `enter` and `exit` in pairs. */
  beginFrame(): void {
    this.#ofFrame = this.#all;
  }

  enter(kind: Span, name: string): void {
    const tracers = this.#ofFrame;
    for (let i = 0; i < tracers.length; i++) {
      try {
        onRejection(tracers[i]!.enter?.(kind, name), this.#report);
      } catch (failure) {
        this.#report(failure);
      }
    }
  }

  exit(kind: Span, name: string, error?: Error): void {
    const tracers = this.#ofFrame;
    for (let i = tracers.length - 1; i >= 0; i--) {
      try {
        onRejection(tracers[i]!.exit?.(kind, name, error), this.#report);
      } catch (failure) {
        this.#report(failure);
      }
    }
  }

  event(type: EventType): void {
    const tracers = this.#all;
    for (let i = 0; i < tracers.length; i++) {
      try {
        onRejection(tracers[i]!.event?.(type), this.#report);
      } catch (failure) {
        this.#report(failure);
      }
    }
  }

  /** Runs the work exactly once and gives its own outcome, whatever the tracers do. */
  wrap(kind: 'phase' | 'hook', name: string, work: () => Promise<void>): Promise<void> {
    return this.#all.reduceRight((inner, tracer) => () => this.#wrapIn(tracer, kind, name, inner), work)();
  }

  /** Closes each tracer once, in turn. Never rejects. */
  async close(): Promise<void> {
    for (const tracer of new Set(this.#all)) {
      try {
        await tracer.close?.();
      } catch (failure) {
        this.#report(failure);
      }
    }
  }

  async #wrapIn(
    tracer: Tracer,
    kind: 'phase' | 'hook',
    name: string,
    work: () => Promise<void>,
  ): Promise<void> {
    let result: Promise<void> | undefined;
    const run = (): Promise<void> => {
      result ??= work();
      // The tracer may drop the promise. Its failure is passed on below.
      result.catch(() => {});
      return result;
    };
    try {
      await tracer.wrap?.(kind, name, run);
    } catch (error) {
      const isOfTheWork = await result?.then(undefined, (own) => own === error);
      if (!isOfTheWork) this.#report(error);
    }
    return run();
  }
}

function checkTracer(tracer: Tracer): void {
  if (!tracer || typeof tracer !== 'object' || Array.isArray(tracer) || isPromiseLike(tracer)) {
    throw check.badArgument('A tracer', 'an object', tracer);
  }
  for (const name of ['enter', 'exit', 'wrap', 'event', 'close'] as const) {
    const method = tracer[name];
    if (method !== undefined && method !== null) check.function(`The ${name} of a tracer`, method);
  }
}
