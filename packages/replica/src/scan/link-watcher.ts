import { type Entity, type LiveQuery, query, type Relation, RemovalReader, type World } from '@orrery/ecs';

/** Finds the entities whose links of one relation have changed. Links are in no column that could be compared. */
export class LinkWatcher {
  readonly #changed: LiveQuery;
  readonly #removed: RemovalReader;

  constructor(world: World, relation: Relation) {
    this.#changed = world.query(query({}, { changed: [relation], includeDisabled: true }));
    this.#removed = new RemovalReader(world, relation);
  }

  /** The sources that gained, lost, changed or reordered a link since the last call. Some may be dead. */
  take(): Set<Entity> {
    const sources = new Set(this.#changed.entities());
    for (const source of this.#removed) sources.add(source);
    return sources;
  }

  /** Lets the world stop keeping removals for it. */
  close(): void {
    this.#removed[Symbol.dispose]();
  }
}
