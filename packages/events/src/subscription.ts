import { badArgument } from './errors.js';
import { onAbort } from './on-abort.js';
import { optionsOf } from './options.js';

/** How a listener subscribes. */
export interface SubscribeOptions {
  /** Unsubscribes just before the first call. */
  readonly once?: boolean;
  /** Unsubscribes when aborted. */
  readonly signal?: AbortSignal;
  /** Higher runs earlier; equals run in order of subscription. Defaults to 0. */
  readonly priority?: number;
}

/** The link between one listener and its source. Disposing it unsubscribes. */
export interface Subscription extends Disposable {
  /** Whether the listener is still subscribed. */
  readonly active: boolean;
  /** Ends the subscription at once, even during an emit. Returns true the first time. */
  unsubscribe(): boolean;
}

/** A subscription as its source sees it. */
export interface Slot<Args extends unknown[]> extends Subscription {
  active: boolean;
  /** What to call, until the subscription ends. */
  call: ((...args: Args) => unknown) | undefined;
  readonly priority: number;
}

/** Adds a listener to `slots`, and calls `changed` now and when it leaves. `onEnd` hears of its end, for whatever reason. */
export function addSlot<Args extends unknown[]>(
  slots: Set<Slot<Args>>,
  changed: () => void,
  listener: ((...args: Args) => unknown) | undefined,
  options: SubscribeOptions | undefined,
  onEnd?: () => void,
): Slot<Args> {
  const { once, signal, priority = 0 } = optionsOf(options, 'once', 'signal', 'priority');
  if (typeof listener !== 'function') throw badArgument('The listener', 'a function');
  if (typeof priority !== 'number' || Number.isNaN(priority)) throw badArgument('The priority', 'a number');
  if (signal && !signal.addEventListener) throw badArgument('The signal', 'an AbortSignal');
  let stopWatching: (() => void) | undefined;
  const unsubscribe = (): boolean => {
    if (!slot.active) return false;
    slot.active = false;
    // A subscription that the caller keeps must not keep the listener.
    slot.call = listener = undefined;
    stopWatching?.();
    slots.delete(slot);
    changed();
    onEnd?.();
    return true;
  };
  const slot: Slot<Args> = {
    active: true,
    call: once
      ? (...args) => {
          const call = listener!;
          unsubscribe();
          return call(...args);
        }
      : listener,
    priority,
    unsubscribe,
    [Symbol.dispose]: unsubscribe,
  };
  if (signal?.aborted) unsubscribe();
  else {
    stopWatching = signal && onAbort(signal, unsubscribe);
    slots.add(slot);
    changed();
  }
  return slot;
}

/** The slots in the order in which they run. */
export function inOrder<Args extends unknown[]>(slots: Set<Slot<Args>>): Slot<Args>[] {
  return [...slots].sort((a, b) => b.priority - a.priority);
}
