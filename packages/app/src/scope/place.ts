// Orders registrations as an app would that had been built with its present plugins from the start.

/** Where something was registered: the how-manyth thing of a build, or of the app outside any. */
export interface Place {
  /** The place of the build. A plugin's replacement builds in the same one. */
  within: Place | undefined;
  index: number;
}

/** Whatever has a place. */
export interface Placed {
  readonly place: Place;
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
