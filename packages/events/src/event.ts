import { badArgument } from './errors.js';
import { optionsOf } from './options.js';

declare const payloadType: unique symbol;

/** Defines an event. Its identity is the event; its name serves messages and stored data. */
export interface EventType<Payload = unknown, Data = unknown> {
  readonly name: string;
  /** Makes the data that the subscribers of one emit share, if the event has any. */
  readonly data: (() => Data) | undefined;
  readonly [payloadType]: Payload;
}

/** Defines an event with a payload, for an `Emitter`, an app or a bus. */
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
  if (typeof name !== 'string' || !name) throw badArgument('The name of an event', 'a non-empty string');
  const { data } = optionsOf(options, 'data');
  if (data !== undefined && typeof data !== 'function')
    throw badArgument(`The data of "${name}"`, 'a function');
  return Object.freeze({ name, data }) as EventType;
}
