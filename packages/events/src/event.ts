import { keepIdentity } from '@orrery/diagnostics/checks';
import { check } from './errors.js';

declare const payloadType: unique symbol;

/** The advice for a `data` function that is async. */
export const ASYNC_DATA_HELP = 'Return a plain object, and let an async subscriber fill it in.';

/** Defines an event. Its identity is the event; its name serves messages and stored data. */
export interface EventType<Payload = unknown, Data = unknown> {
  readonly name: string;
  /** Makes the data that the subscribers of one emit share, if the event has any. */
  readonly data: (() => Data) | undefined;
  readonly [payloadType]: Payload;
}

/**
 * Defines an event with a payload, for an `Emitter`, an app or a bus.
 *
 * @example
 * ```ts
 * import { Emitter, event } from '@orrery/events';
 *
 * const Hit = event<{ damage: number }>('Hit');
 * await new Emitter(Hit).emit({ damage: 3 });
 * ```
 */
export function event<Payload = void, Data extends undefined = undefined>(
  name: string,
  options?: { readonly data?: () => Data },
): EventType<Payload, Data>;
/** Defines an event whose subscribers share data, made afresh for each emit. */
export function event<Payload, Data>(
  name: string,
  options: { readonly data: () => Data },
): EventType<Payload, Data>;
export function event(name: string, options?: { readonly data?: () => unknown }): EventType {
  if (typeof name !== 'string' || !name) {
    throw check.badArgument('The name of an event', 'a non-empty string', name);
  }
  const { data } = check.options(`the event "${name}"`, options, ['data']);
  if (data !== undefined) check.syncFunction(`The data of "${name}"`, data, ASYNC_DATA_HELP);
  return keepIdentity('event', Object.freeze({ name, data }) as EventType);
}
