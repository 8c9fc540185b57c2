import { MAX_ENTITIES } from '@orrery/ecs';
import { check, tooSparse } from './errors.js';
import type { Snapshot } from './snapshot.js';

/** The size of the largest binary snapshot, and the default limit of a load. */
export const MAX_BINARY_BYTES = 2 ** 30;

/** The same for JSON, which takes many times its size in memory while it is parsed. */
export const MAX_JSON_BYTES = 2 ** 28;

/** Refuses a limit that would not limit. */
export function checkLimit(name: string, value: unknown): void {
  if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
    throw check.badArgument(name, 'a number, 0 or more', value);
  }
}

/** A world's index reaches to its highest slot, so one high id in a tiny file would cost hundreds of megabytes. */
export function checkSlots({ groups }: Snapshot, maxSlot: number | undefined): void {
  let count = 0;
  let highest = 0;
  for (const { entities } of groups) {
    count += entities.length;
    for (let i = 0; i < entities.length; i++) highest = Math.max(highest, entities[i]! & MAX_ENTITIES);
  }
  const limit = maxSlot ?? 2 ** 21 + 16 * count;
  if (highest > limit) throw tooSparse(highest, limit);
}
