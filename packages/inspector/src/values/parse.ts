import { fits } from '@orrery/containers';
import type { ComponentFieldType } from '@orrery/ecs';
import { badValue } from '../errors.js';
import { quote } from './text.js';

/** What an edit can be of: a field type other than a reference, or a bigint of any size. */
export type EditType = Extract<ComponentFieldType, string> | 'bigint';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const NOT_FINITE = /^(NaN|[+-]?Infinity)$/;
const WHOLE = /^[+-]?\d{1,200}n?$/;

/** Reads the text of an edit as a value of the type, or refuses it. `target` names the field. */
export function parse(text: string, type: EditType, target: string): unknown {
  const value = type === 'string' ? parseString(text) : parseScalar(text.trim(), type);
  if (value === undefined) throw badValue(target, expected(type), quote(text, 40));
  return value;
}

function parseString(text: string): string | undefined {
  try {
    return text.startsWith('"') ? JSON.parse(text) : text;
  } catch {
    return undefined;
  }
}

function parseScalar(text: string, type: Exclude<EditType, 'string'>): unknown {
  if (type === 'bool') return text === 'true' || (text === 'false' ? false : undefined);
  if (type === 'f32' || type === 'f64') {
    const value = Number(text);
    const finite = Number.isFinite(type === 'f32' ? Math.fround(value) : value);
    return NOT_FINITE.test(text) || (DECIMAL.test(text) && finite) ? value : undefined;
  }
  if (!WHOLE.test(text)) return undefined;
  const whole = BigInt(text.replace('n', ''));
  if (type === 'bigint') return whole;
  const value = type === 'i64' || type === 'u64' ? whole : Number(whole);
  return (type === 'entity' ? Number.isSafeInteger(value) && value >= 0 : fits(type, value))
    ? value
    : undefined;
}

function expected(type: EditType): string {
  if (type === 'string') return 'plain text, or a JSON string in quotes';
  if (type === 'bool') return 'true or false';
  if (type === 'entity') return 'the id of an entity';
  if (type === 'bigint') return 'a whole number';
  if (type === 'f32' || type === 'f64') return `a number that fits ${type}`;
  const span = 1n << BigInt(type.slice(1));
  const lowest = type.startsWith('u') ? 0n : -span / 2n;
  return `a whole number from ${lowest} to ${lowest + span - 1n}`;
}
