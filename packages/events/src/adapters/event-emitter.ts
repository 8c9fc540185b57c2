import { check } from '../errors.js';
import type { SubscribeOptions, Subscription } from '../subscription.js';
import { type EmitSink, type EmitSource, type ForwardOptions, forwardTo, listenTo } from './bridge.js';

/** The part of Node's `EventEmitter` that the adapters use. */
export interface EventEmitterLike {
  on(name: string | symbol, listener: (...args: unknown[]) => void): unknown;
  off(name: string | symbol, listener: (...args: unknown[]) => void): unknown;
  emit(name: string | symbol, ...args: unknown[]): unknown;
}

/**
 * Emits each event of one name from an `EventEmitter` on a `Signal` or an `Emitter`.
 *
 * @example
 * ```ts
 * import { EventEmitter } from 'node:events';
 * import { fromEventEmitter, Signal } from '@orrery/events';
 *
 * const legacy = new EventEmitter();
 * const lines = new Signal<[line: string]>();
 * lines.subscribe((line) => console.log(line));
 * fromEventEmitter(legacy, 'line', lines);
 * legacy.emit('line', 'hello');
 * ```
 */
export function fromEventEmitter<Args extends unknown[]>(
  emitter: EventEmitterLike,
  name: string | symbol,
  sink: EmitSink<Args>,
  options?: ForwardOptions,
): Subscription {
  checkEmitter(emitter, name);
  return forwardTo(sink, options, (listener) => {
    emitter.on(name, listener);
    return () => emitter.off(name, listener);
  });
}

/**
 * Repeats each emit of a `Signal` or an `Emitter` on an `EventEmitter`.
 *
 * @example
 * ```ts
 * import { EventEmitter } from 'node:events';
 * import { Signal, toEventEmitter } from '@orrery/events';
 *
 * const lines = new Signal<[line: string]>();
 * toEventEmitter(lines, new EventEmitter().on('line', console.log), 'line');
 * lines.emit('hello');
 * ```
 */
export function toEventEmitter<Args extends unknown[]>(
  source: EmitSource<Args>,
  emitter: EventEmitterLike,
  name: string | symbol,
  options?: SubscribeOptions,
): Subscription {
  checkEmitter(emitter, name);
  return listenTo(source, (...args) => void emitter.emit(name, ...args), options);
}

function checkEmitter(emitter: EventEmitterLike, name: unknown): void {
  if (![emitter?.on, emitter?.off, emitter?.emit].every((method) => typeof method === 'function')) {
    throw check.badArgument('The emitter', 'an EventEmitter', emitter);
  }
  if (typeof name !== 'string' && typeof name !== 'symbol') {
    throw check.badArgument('The event name', 'a string or a symbol', name);
  }
}
