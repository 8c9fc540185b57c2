import { badIndex, check, tooLarge } from '../errors.js';

/** The most values in a vector, and the most bytes in one of its buffers. */
export const LIMIT = 0x7fff_ffff;

/** Whether `index` is a whole number from 0 up to, but not including, `length`. */
export function isIndex(index: number, length: number): boolean {
  return typeof index === 'number' && index >>> 0 === index && index < length;
}

/** Refuses an index outside a container. */
export function checkIndex(index: number, length: number): void {
  if (!isIndex(index, length)) throw badIndex(index, length);
}

/** Refuses a length or an amount that is negative or not whole. */
export function checkCount(what: string, count: number): void {
  if (!Number.isInteger(count) || count < 0)
    throw check.badArgument(what, 'a whole number, 0 or more', count);
}

/** Refuses room past the limit. */
export function checkRoom(wanted: number, unit: 'values' | 'bytes'): void {
  if (wanted > LIMIT) throw tooLarge(wanted, unit, LIMIT);
}

/** The capacity to grow to: doubled, so that pushes cost O(1) on average, but within `most`. */
export function grownCapacity(capacity: number, wanted: number, most = LIMIT): number {
  return Math.max(wanted, Math.min(Math.max(capacity * 2, 8), most));
}
