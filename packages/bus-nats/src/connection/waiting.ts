import { setTimeout } from 'node:timers/promises';
import { onAbort } from '@orrery/diagnostics/checks';

/** Waits, but no longer than until the signal aborts. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return setTimeout(milliseconds, undefined, { signal }).catch(() => {});
}

/** Resolves once the signal has aborted. */
export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => onAbort(signal, resolve));
}

/** Waits for some work to succeed or fail, but no longer than until the signal aborts. */
export function untilSettled(work: Promise<unknown>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const stopWatchingSignal = onAbort(signal, () => resolve());
    void Promise.allSettled([work]).then(() => {
      stopWatchingSignal();
      resolve();
    });
  });
}

/** Wakes everyone who waits for a change of state. */
export class ChangeNotifier {
  readonly #waiting = new Set<() => void>();

  notify(): void {
    for (const wake of this.#waiting) wake();
  }

  /** Resolves at the next `notify`, or rejects when the signal aborts. */
  async wait(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        this.#waiting.delete(wake);
        stopWatchingSignal();
        resolve();
      };
      this.#waiting.add(wake);
      const stopWatchingSignal = onAbort(signal, wake);
    });
    signal.throwIfAborted();
  }
}
