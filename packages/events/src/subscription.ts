import { onAbort } from '@orrery/diagnostics/checks';
import { check } from './errors.js';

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
  /** What to call, until the subscription ends. One that was handed over calls its heir. */
  call: ((...args: Args) => unknown) | undefined;
  /** The function or object that subscribed, until the subscription ends. */
  subscriber: unknown;
  readonly priority: number;
}

/** What only some sources add to a subscription. */
interface SlotExtras {
  /** The object whose method the listener is. */
  readonly subscriber?: unknown;
  /** Hears that the subscription has ended, for whatever reason. */
  readonly onEnd?: () => void;
}

/** Adds a listener to `slots`, and calls `changed` now and when it leaves. */
export function addSlot<Args extends unknown[]>(
  slots: Set<Slot<Args>>,
  changed: (ended?: Slot<Args>) => void,
  listener: ((...args: Args) => unknown) | undefined,
  options: SubscribeOptions | undefined,
  extras?: SlotExtras,
): Slot<Args> {
  const {
    once,
    signal,
    priority = 0,
  } = check.options('a subscription', options, ['once', 'signal', 'priority']);
  check.function('The listener', listener);
  if (typeof priority !== 'number' || Number.isNaN(priority)) {
    throw check.badArgument('The priority', 'a number', priority);
  }
  if (signal) check.signal('The signal', signal);
  const onEnd = extras?.onEnd;
  let stopWatching: (() => void) | undefined;
  const unsubscribe = (): boolean => {
    if (!slot.active) return false;
    slot.active = false;
    // A subscription that the caller keeps must not keep the listener.
    slot.call = slot.subscriber = listener = undefined;
    stopWatching?.();
    slots.delete(slot);
    changed(slot);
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
    subscriber: extras?.subscriber ?? listener,
    priority,
    unsubscribe,
    [Symbol.dispose]: unsubscribe,
  };
  if (signal?.aborted) unsubscribe();
  else {
    stopWatching = signal ? onAbort(signal, unsubscribe) : undefined;
    slots.add(slot);
    changed();
  }
  return slot;
}

/** The slots in the order in which they run. */
export function inOrder<Args extends unknown[]>(
  slots: Set<Slot<Args>>,
  compare?: (a: Subscription, b: Subscription) => number,
): Slot<Args>[] {
  return [...slots].sort((a, b) => b.priority - a.priority || (compare?.(a, b) ?? 0));
}
