import { badArgument } from './errors.js';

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
export interface Slot<Args extends unknown[]> {
  /** What to call, until the subscription ends. */
  call: ((...args: Args) => unknown) | undefined;
  readonly priority: number;
  readonly end: () => boolean;
}

/** Adds a listener to `slots`, and calls `changed` now and when it leaves. */
export function addSlot<Args extends unknown[]>(
  slots: Set<Slot<Args>>,
  changed: () => void,
  listener: ((...args: Args) => unknown) | undefined,
  { once, signal, priority = 0 }: SubscribeOptions = {},
): Subscription {
  if (typeof listener !== 'function') throw badArgument('listener', 'a function');
  if (typeof priority !== 'number' || Number.isNaN(priority)) throw badArgument('priority', 'a number');
  if (signal && !signal.addEventListener) throw badArgument('signal', 'an AbortSignal');
  const end = (): boolean => {
    // A subscription that the caller keeps must not keep the listener.
    slot.call = listener = undefined;
    if (!slots.delete(slot)) return false;
    signal?.removeEventListener('abort', end);
    changed();
    return true;
  };
  const callOnce = (...args: Args): unknown => {
    const call = listener!;
    end();
    return call(...args);
  };
  const slot: Slot<Args> = { call: once ? callOnce : listener, priority, end };
  if (signal?.aborted) end();
  else {
    signal?.addEventListener('abort', end);
    slots.add(slot);
    changed();
  }
  return {
    get active() {
      return slots.has(slot);
    },
    unsubscribe: end,
    [Symbol.dispose]: end,
  };
}

/** The slots in the order in which they run. */
export function inOrder<Args extends unknown[]>(slots: Set<Slot<Args>>): Slot<Args>[] {
  return [...slots].sort((a, b) => b.priority - a.priority);
}
