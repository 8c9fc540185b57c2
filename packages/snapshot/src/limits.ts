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
export function checkSlots({ groups, layout }: Snapshot, maxSlot: number | undefined): void {
  let count = 0;
  let highest = 0;
  const unused = layout ? [layout.free, layout.retired, layout.floors] : [];
  for (const ids of [...groups.map(({ entities }) => entities), ...unused]) {
    count += ids.length;
    for (let i = 0; i < ids.length; i++) highest = Math.max(highest, ids[i]! & MAX_ENTITIES);
  }
  const limit = maxSlot ?? 2 ** 21 + 16 * count;
  if (highest > limit) throw tooSparse(highest, limit);
}
