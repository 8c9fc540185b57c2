import { badArgument } from '../errors.js';
import type { SubscribeOptions, Subscription } from '../subscription.js';
import { type EmitSink, type EmitSource, type ForwardOptions, forwardTo, listenTo } from './bridge.js';

/** Emits each event of one type from an `EventTarget` on a `Signal` or an `Emitter`. */
export function fromEventTarget<E extends Event = Event>(
  target: EventTarget,
  type: string,
  sink: EmitSink<[event: E]>,
  options?: ForwardOptions,
): Subscription {
  if (typeof target?.addEventListener !== 'function') throw badArgument('The target', 'an EventTarget');
  if (typeof type !== 'string') throw badArgument('The event type', 'a string');
  return forwardTo(sink, options, (listener) => {
    target.addEventListener(type, listener);
    return () => target.removeEventListener(type, listener);
  });
}

/**
 * Dispatches each emit on an `EventTarget`: the event that `type` makes, or if it is a string, a
 * `CustomEvent` whose `detail` is the one argument, or an array of several.
 */
export function toEventTarget<Args extends unknown[]>(
  source: EmitSource<Args>,
  target: EventTarget,
  type: string | ((...args: NoInfer<Args>) => Event),
  options?: SubscribeOptions,
): Subscription {
  if (typeof target?.dispatchEvent !== 'function') throw badArgument('The target', 'an EventTarget');
  if (typeof type !== 'string' && typeof type !== 'function') {
    throw badArgument('The event type', 'a string or a function');
  }
  const makeEvent =
    typeof type === 'function'
      ? type
      : (...args: Args) => new CustomEvent(type, { detail: args.length > 1 ? args : args[0] });
  return listenTo(source, (...args) => void target.dispatchEvent(makeEvent(...args)), options);
}
