import type { Emitter } from '../emitter/emitter.js';
import { badArgument } from '../errors.js';
import { optionsOf } from '../options.js';
import type { Signal } from '../signal/signal.js';
import { addSlot, type SubscribeOptions, type Subscription } from '../subscription.js';

/** A `Signal` or an `Emitter` that an adapter listens to. Of an emitter, it hears the payload. */
export type EmitSource<Args extends unknown[]> = EmitSink<Args> &
  ({ readonly subscribe: unknown } | { readonly dispatch: unknown });

/** A `Signal` or an `Emitter` that an adapter emits on. */
export interface EmitSink<Args extends unknown[]> {
  readonly emit: (...args: Args) => unknown;
}

/** How an adapter forwards outside events to a `Signal` or an `Emitter`. */
export interface ForwardOptions extends Pick<SubscribeOptions, 'once' | 'signal'> {
  /** Hears a failed emit. Without it, the failure is left to the platform, like that of any listener. */
  readonly onError?: (error: unknown) => void;
}

/** Subscribes to either kind of source. */
export function listenTo<Args extends unknown[]>(
  source: EmitSource<Args>,
  listener: (...args: Args) => void,
  options: SubscribeOptions | undefined,
): Subscription {
  const { subscribe, dispatch } = (source ?? {}) as Partial<Signal & Emitter>;
  if (subscribe) return (source as Signal<Args>).subscribe(listener, options);
  if (dispatch) {
    return (source as unknown as Emitter<unknown>).on((payload) => listener(...([payload] as Args)), options);
  }
  throw badArgument('The source', 'a Signal or an Emitter');
}

/** Emits on `sink` what an outside source tells the listener that `attach` gives it. */
export function forwardTo<Args extends unknown[]>(
  sink: EmitSink<Args>,
  options: ForwardOptions | undefined,
  attach: (listener: (...args: unknown[]) => void) => () => void,
): Subscription {
  const { once, signal, onError } = optionsOf(options, 'once', 'signal', 'onError');
  if (typeof sink?.emit !== 'function') throw badArgument('The sink', 'a Signal or an Emitter');
  if (onError !== undefined && typeof onError !== 'function') throw badArgument('The onError', 'a function');
  const emit = (...args: unknown[]): unknown => sink.emit(...(args as Args));
  let detach: (() => void) | undefined;
  const slot = addSlot<unknown[]>(
    new Set(),
    () => {},
    onError ? (...args) => new Promise((resolve) => resolve(emit(...args))).catch(onError) : emit,
    { once, signal },
    () => detach?.(),
  );
  if (slot.active) detach = attach((...args) => void slot.call?.(...args));
  return slot;
}
