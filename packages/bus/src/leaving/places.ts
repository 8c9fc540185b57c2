// Keeps lists in the order that an app built with its present plugins would have given them.
import type { Place } from '@orrery/app';

/** A place with its own comparison. Importing the app's would put all of the app into the bundle of a lone bus. */
export interface Rank {
  readonly place: Place;
  follows(other: Rank): boolean;
}

/** Something that was registered. A bus outside an app gives no ranks. */
export interface Placed {
  readonly rank: Rank | undefined;
}

/** A copy of the list with the item in its place, or else at the end. */
export function inPlace<T extends Placed>(list: readonly T[], item: T): T[] {
  const { rank } = item;
  const last = list.findLastIndex((other) => !rank || !other.rank || rank.follows(other.rank));
  return list.toSpliced(last + 1, 0, item);
}
