// Baggage: a few strings that follow a call into everything that it causes.
import { baggageTooLarge } from '../errors/calls.js';
import { check } from '../errors/setup.js';
import { isRecord } from '../messages/built-ins.js';
import { exceedsBytes } from '../messages/encode.js';

/** Strings, such as the user and the tenant, that follow a call into nested calls, subscribers and other processes. */
export type Baggage = Readonly<Record<string, string | undefined>>;

/** Not `baggage`, which OpenTelemetry's propagator writes into the same headers. */
export const BAGGAGE_HEADER = 'orrery-baggage';

/** The limit of W3C baggage. Even percent-encoded, it fits the 64 KB that JetStream allows for headers. */
const MAX_BYTES = 8192;

/** The baggage of a call that was given none. */
export const NO_BAGGAGE: Baggage = /* @__PURE__ */ Object.freeze({});

/** Checks `added`, and gives a frozen copy of `outer` with its entries. Errors show no value, which may be a secret. */
export function addBaggage(outer: Baggage, added: unknown): Baggage {
  if (!isRecord(added)) throw check.badArgument('The baggage', 'a plain object of strings');
  const entries = Object.entries(added).filter(([, value]) => value !== undefined);
  if (entries.length === 0) return outer;
  let length = 0;
  for (const [name, value] of entries) {
    if (typeof value !== 'string')
      throw check.badArgument(`The baggage ${JSON.stringify(name.slice(0, 64))}`, 'a string');
    length += name.length + value.length;
    if (length > MAX_BYTES) throw baggageTooLarge(MAX_BYTES);
  }
  const baggage = { ...outer, ...(Object.fromEntries(entries) as Baggage) };
  if (exceedsBytes(JSON.stringify(baggage), MAX_BYTES)) throw baggageTooLarge(MAX_BYTES);
  return Object.freeze(baggage);
}
