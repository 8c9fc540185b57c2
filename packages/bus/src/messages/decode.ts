// Turns stored JSON back into the payload or result that it was made from.
import { check } from '../errors/setup.js';
import { TAG } from './encode.js';

function revive(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const record = value as Record<string, unknown>;
  for (const key of Object.keys(record)) record[key] = revive(record[key]);
  if (!Object.hasOwn(record, TAG)) return record;
  const [type, content] = record[TAG] as [string, never];
  switch (type) {
    case 'undefined':
      return undefined;
    case 'number':
      return Number(content);
    case 'bigint':
      return BigInt(content);
    case 'Date':
      return new Date(content);
    case 'Map':
      return new Map(content);
    case 'Set':
      return new Set(content);
    case 'Uint8Array':
      return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
    case 'Object':
      return Object.fromEntries(content);
    default:
      throw check.badArgument(`The "${TAG}" tag of a stored value`, 'one that this version knows');
  }
}

/** Reads what `encode` wrote. */
export function decode(json: string): unknown {
  // Not a reviver of JSON.parse, which would delete the properties that are undefined.
  return revive(JSON.parse(json));
}
