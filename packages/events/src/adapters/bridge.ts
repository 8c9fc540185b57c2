import type { Emitter } from '../emitter/emitter.js';
import { OrderedDispatcher } from '../emitter/ordered-dispatcher.js';
import { check } from '../errors.js';
import { printRejection } from '../print-rejection.js';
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
  /** Hears a failed emit. Without it, a signal's failure is thrown to the source, and an emitter's is printed. */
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
  throw check.badArgument('The source', 'a Signal or an Emitter', source);
}

/** Emits on `sink` what an outside source tells the listener that `attach` gives it. */
export function forwardTo<Args extends unknown[]>(
  sink: EmitSink<Args>,
  options: ForwardOptions | undefined,
  attach: (listener: (...args: unknown[]) => void) => () => void,
): Subscription {
  const { once, signal, onError } = check.options('an adapter', options, ['once', 'signal', 'onError']);
  if (typeof sink?.emit !== 'function') throw check.badArgument('The sink', 'a Signal or an Emitter', sink);
  if (onError !== undefined) check.function('The onError of an adapter', onError);
  const emit = orderedEmit(sink as EmitSink<unknown[]>);
  const forward = onError
    ? (...args: unknown[]) => new Promise((resolve) => resolve(emit(...args))).catch(onError)
    : emit;
  let detach: (() => void) | undefined;
  const slot = addSlot<unknown[]>(
    new Set(),
    () => {},
    forward,
    { once, signal },
    { onEnd: () => detach?.() },
  );
  if (slot.active) detach = attach((...args) => printRejection(slot.call?.(...args)));
  return slot;
}

/** An outside source awaits no emit, so the subscribers of an `Emitter` need their events kept in order. */
function orderedEmit(sink: EmitSink<unknown[]>): (...args: unknown[]) => unknown {
  if (!isPlainEmitter(sink)) return (...args) => sink.emit(...args);
  const inOrder = new OrderedDispatcher();
  return async (payload) => inOrder.dispatch(sink, payload);
}

/** Whether it is an `Emitter`, of any installed copy, whose `emit` nobody has overridden. */
function isPlainEmitter(sink: EmitSink<unknown[]>): sink is Emitter<unknown, unknown> {
  for (let owner: object | null = sink; owner; owner = Object.getPrototypeOf(owner)) {
    if (Object.hasOwn(owner, 'emit')) return Object.hasOwn(owner, 'subscriptions') && 'createData' in owner;
  }
  return false;
}
