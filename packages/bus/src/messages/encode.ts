// Turns a payload or a result into JSON that comes back the same, or refuses it.
import { tooLarge, unstorable } from '../errors/events.js';
import { isRecord, storableClassOf } from './built-ins.js';

/** The key that marks a value which JSON has no form for: `{ "$orrery": ["bigint", "1"] }`. */
export const TAG = '$orrery';

const MAX_NESTING = 64;

const tagged = (type: string, json: string): string => `{"${TAG}":["${type}",${json}]}`;

class Encoder {
  readonly #what: string;
  readonly #limit: number;
  readonly #sorted: boolean;
  readonly #path: (string | number)[] = [];
  readonly #ancestors: object[] = [];
  #size = 0;

  constructor(what: string, limit: number, sorted: boolean) {
    this.#what = what;
    this.#limit = limit;
    this.#sorted = sorted;
  }

  write(value: unknown): string {
    this.#spend(1);
    switch (typeof value) {
      case 'string':
        this.#spend(value.length);
        return JSON.stringify(value);
      case 'number':
        if (Object.is(value, -0)) return tagged('number', '"-0"');
        return Number.isFinite(value) ? String(value) : tagged('number', `"${value}"`);
      case 'boolean':
        return String(value);
      case 'bigint':
        this.#spend(value.toString(16).length - 1);
        return tagged('bigint', `"${value}"`);
      case 'undefined':
        return tagged('undefined', 'null');
      case 'object':
        return value === null ? 'null' : this.#writeNested(value);
      default:
        throw this.#refuse(`a ${typeof value}`);
    }
  }

  /** Counts a lower bound of the size on the way, so that a huge value is refused before it is written. */
  #spend(bytes: number): void {
    this.#size += bytes;
    if (this.#size > this.#limit) throw tooLarge(this.#what, this.#limit);
  }

  #refuse(found: string): Error {
    return unstorable(this.#what, ['value', ...this.#path].join('.'), found);
  }

  #writeNested(value: object): string {
    if (this.#ancestors.includes(value)) throw this.#refuse('a circular reference');
    if (this.#ancestors.push(value) > MAX_NESTING) throw this.#refuse(`nested more than ${MAX_NESTING} deep`);
    const json = this.#writeObject(value);
    this.#ancestors.pop();
    return json;
  }

  #writeObject(value: object): string {
    if (Array.isArray(value)) {
      // Of any realm, but of no subclass.
      if (Array.isArray(Object.getPrototypeOf(value))) return this.#writeArray(value);
    } else if (isRecord(value)) {
      return this.#writeRecord(value);
    }
    switch (storableClassOf(value)) {
      case 'Date':
        if (Number.isNaN(Number(value))) throw this.#refuse('an invalid date');
        return tagged('Date', `"${(value as Date).toISOString()}"`);
      case 'Map':
        return tagged('Map', this.#writeList(value as Map<unknown, unknown>));
      case 'Set':
        return tagged('Set', this.#writeList(value as Set<unknown>));
      case 'Uint8Array': {
        this.#spend((value as Uint8Array).length);
        const binary = Array.from(value as Uint8Array, (byte) => String.fromCharCode(byte)).join('');
        return tagged('Uint8Array', `"${btoa(binary)}"`);
      }
      default:
        throw this.#refuse(`an instance of ${value.constructor?.name || 'a class'}`);
    }
  }

  #writeAt(step: string | number, value: unknown): string {
    this.#path.push(step);
    const json = this.write(value);
    this.#path.pop();
    return json;
  }

  #writeList(items: Iterable<unknown>): string {
    return `[${Array.from(items, (item, index) => this.#writeAt(index, item)).join(',')}]`;
  }

  #writeArray(items: readonly unknown[]): string {
    const json = this.#writeList(items);
    const keys = Object.keys(items);
    if (keys.length === items.length && keys.every((key, index) => key === String(index))) return json;
    throw this.#refuse('an array with holes or named properties');
  }

  #writeRecord(record: Record<string, unknown>): string {
    const keys = Object.keys(record);
    if (Object.getOwnPropertySymbols({ ...record }).length > 0)
      throw this.#refuse('an object with symbol keys');
    if (this.#sorted) keys.sort();
    const escaped = Object.hasOwn(record, TAG);
    const members = keys.map((key) => {
      const [name, value] = [this.write(key), this.#writeAt(key, record[key])];
      return escaped ? `[${name},${value}]` : `${name}:${value}`;
    });
    return escaped ? tagged('Object', `[${members.join(',')}]`) : `{${members.join(',')}}`;
  }
}

/**
 * Writes JSON that `decode` turns into an equal value, or throws. Plain data stays plain JSON.
 * With `sorted`, objects that differ only in the order of their keys give one text.
 */
export function encode(what: string, value: unknown, limit: number, sorted = false): string {
  const json = new Encoder(what, limit, sorted).write(value);
  if (exceedsBytes(json, limit)) throw tooLarge(what, limit);
  return json;
}

/** Whether a text takes more than so many bytes of UTF-8. */
export function exceedsBytes(text: string, limit: number): boolean {
  // A UTF-16 unit takes at most three bytes, so most texts need no exact count.
  return text.length * 3 > limit && new TextEncoder().encode(text).length > limit;
}
