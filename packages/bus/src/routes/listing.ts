// What a registry gives back for each route: the ways to take it out again.

/** One route's entry in a registry. */
export interface Listing {
  /** Takes the route out. A durable subscriber leaves a placeholder. */
  detach(): void;
  reattach(): void;
  /** Drops that placeholder, for a subscriber that no delivery can have met. */
  erase?(): void;
}
