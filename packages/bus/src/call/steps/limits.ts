// The step that aborts a call at its timeout, or when its caller's signal aborts.
import { onAbort } from '@orrery/diagnostics/checks';
import { aborted, timedOut } from '../../errors/calls.js';
import type { CallFrame } from '../call-frame.js';
import type { NestedCallOptions } from '../options.js';
import { abort } from './roll-back.js';

/** Watches the limits until the frame commits or fails. Throws if the signal has aborted already. */
export function watchLimits(frame: CallFrame, limits: NestedCallOptions | undefined): void {
  const { route, parent, runtime } = frame;
  const signal = limits?.signal;
  const timeout = limits?.timeout ?? route.timeout ?? (parent ? Infinity : runtime.settings.timeout);
  if (signal !== undefined || timeout !== Infinity) watch(frame, signal, timeout);
}

function watch(frame: CallFrame, signal: AbortSignal | undefined, timeout: number): void {
  const { name } = frame.route;
  if (signal?.aborted) throw aborted(name, signal.reason);
  const expire = (): void => abort(frame, timedOut(name, timeout));
  const timer = timeout === Infinity ? undefined : setTimeout(expire, timeout);
  const stopWatchingSignal = signal && onAbort(signal, () => abort(frame, aborted(name, signal.reason)));
  frame.bookkeeping.stopWatchingLimits = () => {
    clearTimeout(timer);
    stopWatchingSignal?.();
  };
}
