// Defines commands.

import { checkDuration, checkIdentifier, checkSchema } from './checks.js';
import { succeedEarlier } from './command-identity.js';
import { check } from './errors/setup.js';
import { isRecord } from './messages/built-ins.js';
import type { InputOf, OutputOf, StandardSchema, TypedSchema } from './schema.js';

declare const signature: unique symbol;

/** What commands tell middleware, such as who may call them. Add your members' types with `declare module`. */
export interface CommandMetadata {
  readonly [name: string]: unknown;
}

/**
 * Defines a call. Its identity is the command; its name serves messages, traces and idempotency keys. The caller
 * gives an `Input`, and the handler gets what the schema makes of it, a `Parsed`.
 */
export interface Command<Input = void, Output = void, Parsed = Input> {
  readonly name: string;
  readonly schema: StandardSchema<Parsed> | undefined;
  readonly metadata?: CommandMetadata;
  readonly timeout: number | undefined;
  readonly [signature]: (input: Input) => Output;
}

/** What a command carries beside its name. */
export interface CommandOptions<Input> {
  /** Checks every input. The handler gets what the schema returns. */
  readonly schema?: StandardSchema<Input>;
  /** Milliseconds that a call may take, unless the caller says otherwise. */
  readonly timeout?: number;
  /** For middleware to read, as `type.metadata`. */
  readonly metadata?: CommandMetadata;
}

/**
 * Defines a command that is typed by its schema: the caller gives the schema's input, and the handler gets its output.
 *
 * @example
 * ```ts
 * import { Bus, command } from '@orrery/bus';
 * import { z } from 'zod';
 *
 * const Order = z.object({ sku: z.string(), count: z.number().default(1) });
 * const Quote = command<typeof Order, number>('Quote', { schema: Order });
 * const bus = new Bus().handle(Quote, {}, ({ count }) => count * 30);
 * console.log(await bus.call(Quote, { sku: 'lamp' }));
 * ```
 * ```text output
 * 30
 * ```
 */
export function command<Schema extends TypedSchema, Output = void>(
  name: string,
  options: CommandOptions<unknown> & { readonly schema: Schema },
): Command<InputOf<Schema>, Output, OutputOf<Schema>>;
/**
 * Defines a command: an asynchronous call with one handler and a typed result.
 *
 * @example
 * ```ts
 * import { Bus, command } from '@orrery/bus';
 *
 * const GetPrice = command<{ sku: string }, number>('GetPrice', { timeout: 5000 });
 * const bus = new Bus().handle(GetPrice, {}, ({ sku }) => (sku === 'lamp' ? 30 : 10));
 * console.log(await bus.call(GetPrice, { sku: 'lamp' }));
 * ```
 */
export function command<Input = void, Output = void>(
  name: string,
  options?: CommandOptions<Input>,
): Command<Input, Output>;
export function command(name: string, options: CommandOptions<unknown> = {}): Command<unknown, unknown> {
  checkIdentifier('The name of a command', name);
  check.options(`"${name}"`, options, ['schema', 'timeout', 'metadata']);
  const { schema, timeout, metadata } = options;
  checkSchema(`The schema of "${name}"`, schema);
  checkDuration(`The timeout of "${name}"`, timeout);
  if (metadata !== undefined && !isRecord(metadata))
    throw check.badArgument(`The metadata of "${name}"`, 'a plain object', metadata);
  const described = metadata && { metadata: Object.freeze({ ...metadata }) };
  return succeedEarlier(Object.freeze({ name, schema, timeout, ...described }) as Command<unknown, unknown>);
}
