import assert from 'node:assert/strict';
import { component } from '@orrery/ecs';

export const Position = component('Position', { x: 'f32', y: 'f32' });
export const Velocity = component('Velocity', { x: 'f32', y: 'f32' });
export const Health = component('Health', { points: 'u8' }, { defaults: { points: 100 } });
export const Frozen = component('Frozen');
export const Burning = component('Burning', { heat: 'f64' }, { storage: 'sparse' });

/** The code of the error that a call throws, without its prefix. */
export function codeOf(call) {
  try {
    call();
  } catch (error) {
    return error.code?.replace('ORRERY_ECS_', '') ?? error;
  }
  return 'no error';
}

/** Asserts that two lists have the same entities, in any order. */
export function sameSet(actual, expected) {
  const sorted = (list) => [...list].sort((a, b) => a - b);
  assert.deepEqual(sorted(actual), sorted(expected));
}

/** An allocator that scribbles over what it gets back, so that any use after `free` shows. */
export function strictAllocator(limit = Infinity) {
  const live = new Set();
  return {
    live,
    limit,
    allocate(type, length) {
      if (length > this.limit) throw new RangeError('out of memory');
      const array = new type(new ArrayBuffer(16 + length * type.BYTES_PER_ELEMENT), 16, length);
      live.add(array);
      return array;
    },
    free(array) {
      if (!live.delete(array)) throw new Error('freed twice');
      new Uint8Array(array.buffer).fill(0x55);
    },
  };
}

/** A seeded source of choices. */
export function dice(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (list) => list[below(list.length)];
  return {
    below,
    pick,
    chance: (percent) => below(100) < percent,
    some: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}
