// Defines commands.

import { checkDuration, checkIdentifier, checkSchema } from './checks.js';
import { check } from './errors/setup.js';
import type { StandardSchema } from './schema.js';

declare const signature: unique symbol;

/** Defines a call. Its identity is the command; its name serves messages, traces and idempotency keys. */
export interface Command<Input = void, Output = void> {
  readonly name: string;
  readonly schema: StandardSchema<Input> | undefined;
  readonly timeout: number | undefined;
  readonly [signature]: (input: Input) => Output;
}

/** What a command carries beside its name. */
export interface CommandOptions<Input> {
  /** Checks every input. The handler gets what the schema returns. */
  readonly schema?: StandardSchema<Input>;
  /** Milliseconds that a call may take, unless the caller says otherwise. */
  readonly timeout?: number;
}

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
  options: CommandOptions<Input> = {},
): Command<Input, Output> {
  checkIdentifier('The name of a command', name);
  check.options(`"${name}"`, options, ['schema', 'timeout']);
  const { schema, timeout } = options;
  checkSchema(`The schema of "${name}"`, schema);
  checkDuration(`The timeout of "${name}"`, timeout);
  return Object.freeze({ name, schema, timeout }) as Command<Input, Output>;
}
