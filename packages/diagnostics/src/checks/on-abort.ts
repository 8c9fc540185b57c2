import { misusedChecks } from '../errors/checks.js';
import { onRejection } from './promises.js';

type Callback = () => void;

/** For each signal, its callbacks by the function that cancels them. So one callback can wait twice. */
const waiting = /* @__PURE__ */ new WeakMap<AbortSignal, Map<Callback, Callback>>();

/**
 * Calls `callback` once when the signal aborts, or at once if it already has. Returns a function that cancels this.
 * All callbacks of a signal share one listener, since Node warns of a leak past ten. An async one's failure is printed.
 *
 * @example
 * ```ts
 * import { onAbort } from '@orrery/diagnostics/checks';
 *
 * const controller = new AbortController();
 * const timer = setTimeout(() => console.log('never'), 60_000);
 * const stopWatching = onAbort(controller.signal, () => clearTimeout(timer));
 * controller.abort();
 * stopWatching();
 * ```
 */
export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  if (typeof signal?.addEventListener !== 'function' || typeof callback !== 'function') {
    throw misusedChecks('The arguments of onAbort', 'an AbortSignal and a function');
  }
  if (signal.aborted) {
    call(callback);
    return () => {};
  }
  const callbacks = waiting.get(signal) ?? new Map<Callback, Callback>();
  const cancel = (): void => {
    if (callbacks.delete(cancel) && callbacks.size === 0) signal.removeEventListener('abort', callAll);
  };
  if (callbacks.size === 0) {
    waiting.set(signal, callbacks);
    signal.addEventListener('abort', callAll);
  }
  callbacks.set(cancel, callback);
  return cancel;
}

function call(callback: Callback): void {
  onRejection(callback(), (error) => console.error(error));
}

function callAll(this: AbortSignal): void {
  const failures: unknown[] = [];
  for (const [cancel, callback] of waiting.get(this)!) {
    cancel();
    try {
      call(callback);
    } catch (error) {
      failures.push(error);
    }
  }
  // As with listeners of their own, one that throws stops no other, and the platform reports it.
  if (failures.length > 1) throw new AggregateError(failures, 'Several abort callbacks failed.');
  if (failures.length > 0) throw failures[0];
}
