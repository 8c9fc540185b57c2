import { getNumberFromEnv, getStringFromEnv } from '@opentelemetry/core';
import { check } from '../errors.js';

/** A kind of telemetry, as the names of variables spell it. */
export type SignalName = 'TRACES' | 'METRICS' | 'LOGS';

/** The variable that decides an OTLP setting: the signal's own if it is set, else the shared one. */
export function otlpVariable(signal: SignalName, setting: string): string {
  const own = `OTEL_EXPORTER_OTLP_${signal}_${setting}`;
  return getStringFromEnv(own) === undefined ? `OTEL_EXPORTER_OTLP_${setting}` : own;
}

/** Reads a variable that holds one of a few words. The first is the default. */
export function readChoice<const T extends string>(variable: string, choices: readonly [T, ...T[]]): T {
  const word = getStringFromEnv(variable)?.trim().toLowerCase() ?? choices[0];
  const choice = choices.find((known) => known === word);
  if (!choice) throw check.badArgument(variable, `one of ${choices.join(', ')}`, word);
  return choice;
}

/** Reads a variable that holds a count or a duration. */
export function readPositive(variable: string): number | undefined {
  if (getStringFromEnv(variable) === undefined) return undefined;
  const value = getNumberFromEnv(variable) ?? 0;
  if (!(value > 0 && value < 2 ** 31)) throw check.badArgument(variable, 'a number from 1 to 2,147,483,647');
  return value;
}

/** Refuses an endpoint that the SDK would silently replace with its default, or could never reach. */
export function checkEndpoint(signal: SignalName): void {
  const variable = otlpVariable(signal, 'ENDPOINT');
  const url = getStringFromEnv(variable)?.trim();
  // The value stays out of the message, since a URL can hold a password.
  if (url !== undefined && !(/^https?:\/\//i.test(url) && URL.canParse(url))) {
    throw check.badArgument(variable, 'a URL that starts with http:// or https://');
  }
}
