import { check } from '../errors.js';
import type { SubscribeOptions, Subscription } from '../subscription.js';
import { type EmitSink, type EmitSource, type ForwardOptions, forwardTo, listenTo } from './bridge.js';

const MAKER = 'The function that makes the event';

/**
 * Emits each event of one type from an `EventTarget` on a `Signal` or an `Emitter`.
 *
 * @example
 * ```ts
 * import { fromEventTarget, Signal } from '@orrery/events';
 *
 * const button = new EventTarget();
 * const clicked = new Signal<[event: Event]>();
 * clicked.subscribe(({ type }) => console.log(type));
 * fromEventTarget(button, 'click', clicked);
 * button.dispatchEvent(new Event('click'));
 * ```
 */
export function fromEventTarget<E extends Event = Event>(
  target: EventTarget,
  type: string,
  sink: EmitSink<[event: E]>,
  options?: ForwardOptions,
): Subscription {
  if (typeof target?.addEventListener !== 'function')
    throw check.badArgument('The target', 'an EventTarget', target);
  if (typeof type !== 'string') throw check.badArgument('The event type', 'a string', type);
  return forwardTo(sink, options, (listener) => {
    target.addEventListener(type, listener);
    return () => target.removeEventListener(type, listener);
  });
}

/**
 * Dispatches each emit on an `EventTarget`: the event that `type` makes, or if it is a string, a
 * `CustomEvent` whose `detail` is the one argument, or an array of several.
 *
 * @example
 * ```ts
 * import { Signal, toEventTarget } from '@orrery/events';
 *
 * const scored = new Signal<[points: number]>();
 * const page = new EventTarget();
 * page.addEventListener('score', (event) => console.log((event as CustomEvent<number>).detail));
 * toEventTarget(scored, page, 'score');
 * scored.emit(10);
 * ```
 */
export function toEventTarget<Args extends unknown[]>(
  source: EmitSource<Args>,
  target: EventTarget,
  type: string | ((...args: NoInfer<Args>) => Event),
  options?: SubscribeOptions,
): Subscription {
  if (typeof target?.dispatchEvent !== 'function')
    throw check.badArgument('The target', 'an EventTarget', target);
  if (typeof type !== 'string' && typeof type !== 'function') {
    throw check.badArgument('The event type', 'a string or a function', type);
  }
  if (typeof type === 'function') check.syncFunction(MAKER, type);
  const makeEvent =
    typeof type === 'function'
      ? (...args: Args) => check.syncResult(MAKER, type(...args))
      : (...args: Args) => new CustomEvent(type, { detail: args.length > 1 ? args : args[0] });
  return listenTo(source, (...args) => void target.dispatchEvent(makeEvent(...args)), options);
}
