import type { EventType } from '@orrery/events';

/**
 * Watches an app at work. Every method is optional. What one throws or rejects with goes to the app's errors.
 *
 * `enter` and `exit` come in nested pairs. A tracer that is added or removed during a frame starts or
 * stops with the next one.
 *
 * @example
 * ```ts
 * import { App } from '@orrery/app';
 *
 * const app = new App();
 * app.addTracer({ enter: (_, name) => console.time(name), exit: (_, name) => console.timeEnd(name) });
 * app.update();
 * ```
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
