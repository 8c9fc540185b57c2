// Orders registrations as an app would that had been built with its present plugins from the start.

import { check } from '../errors.js';

/** Where something was registered in an app, as given by `app.nextPlace`. What a replacement registers goes where the old plugin's was. */
export interface Place {
  /** @internal The place of the build. A plugin's replacement builds in the same one. */
  within: Place | undefined;
  /** Counts the registrations of one build, or of the app outside any. */
  readonly index: number;
}

/** Whatever has a place. */
export interface Placed {
  readonly place: Place;
}

/** Compares two places of one app for `sort`, the earlier first. Sort when you need the order: a place may move. */
export function comparePlaces(a: Place, b: Place): number {
  for (const place of [a, b])
    if (typeof place?.index !== 'number')
      throw check.badArgument('A place', 'what app.nextPlace returned', place);
  return byPlace({ place: a }, { place: b });
}

/** Compares for `sort`, the earlier first. */
export function byPlace({ place: a }: Placed, { place: b }: Placed): number {
  if (a.within === b.within) return a.index - b.index;
  const [first, second] = [pathTo(a), pathTo(b)];
  const fork = first.findIndex((index, depth) => index !== second[depth]);
  return fork < 0 || fork === second.length ? first.length - second.length : first[fork]! - second[fork]!;
}

function pathTo(place: Place): number[] {
  const path = [];
  for (let step: Place | undefined = place; step; step = step.within) path.push(step.index);
  return path.reverse();
}
