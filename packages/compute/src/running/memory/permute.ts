import type { NumberArray, Reusable } from './workspace.js';

// The loop is written three times, so that an engine compiles each of the common two for one type of array.

function pickWords(target: Int32Array, source: Int32Array, picks: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) target[i] = source[picks[i]!]!;
}

function pickDoubles(target: Float64Array, source: Float64Array, picks: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) target[i] = source[picks[i]!]!;
}

function pickNarrow(target: NumberArray, source: NumberArray, picks: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) target[i] = source[picks[i]!]!;
}

/** `target[i] = source[picks[i]]`, for arrays of one type. */
export function permute(target: Reusable, source: Reusable, picks: Int32Array, count: number): void {
  const size = target.reserve(count).BYTES_PER_ELEMENT;
  if (size === 4) pickWords(target.words, source.words, picks, count);
  else if (size === 8) pickDoubles(target.array as Float64Array, source.array as Float64Array, picks, count);
  else pickNarrow(target.array, source.array, picks, count);
}
