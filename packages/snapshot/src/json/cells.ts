import { fits } from '@orrery/containers';
import type { StoredType } from '../snapshot.js';
import { namedFloat, packFloat } from '../types/data.js';

/** The value of `"format"`. */
export const FORMAT = 'orrery-snapshot';

/** One cell of a column as JSON text. */
export function printCell(type: StoredType, cell: unknown): string {
  if (type === 'bool') return cell ? 'true' : 'false';
  if (type === 'i64' || type === 'u64') return `"${cell}"`;
  if (type === 'f32') return JSON.stringify(packFloat(shorten(cell as number)));
  return JSON.stringify(type === 'f64' ? packFloat(cell as number) : cell);
}

/** A short decimal that rounds to the same f32: 0.1, not 0.10000000149011612. */
function shorten(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** The cell that a JSON value stands for, or undefined if the type cannot hold it. */
export function parseCell(type: StoredType, json: unknown): unknown {
  switch (type) {
    case 'ref':
      return json;
    case 'entity':
      return Number.isSafeInteger(json) && (json as number) >= 0 ? json : undefined;
    case 'f32':
      return typeof json === 'number' ? Math.fround(json) : namedFloat(json);
    case 'f64':
      return typeof json === 'number' ? json : namedFloat(json);
    case 'i64':
    case 'u64': {
      const exact = typeof json === 'string' ? /^-?\d{1,20}$/.test(json) : Number.isSafeInteger(json);
      return exact && fits(type, BigInt(json as string)) ? BigInt(json as string) : undefined;
    }
    default:
      return fits(type, json) ? json : undefined;
  }
}
