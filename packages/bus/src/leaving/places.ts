// Keeps lists in the order that an app built with its present plugins would have given them.
import { comparePlaces, type Place } from '@orrery/app';

/** Something that was registered. A bus outside an app gives no places. */
export interface Placed {
  readonly place: Place | undefined;
}

/** A copy of the list with the item in its place, or else at the end. */
export function inPlace<T extends Placed>(list: readonly T[], item: T): T[] {
  const { place } = item;
  const last = list.findLastIndex(
    (other) => !place || !other.place || comparePlaces(other.place, place) <= 0,
  );
  return list.toSpliced(last + 1, 0, item);
}
