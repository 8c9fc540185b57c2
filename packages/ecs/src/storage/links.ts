import { type Entity, SLOT_MASK } from '../entity.js';

const NONE: readonly Entity[] = [];

/** Who points at one target, in order. */
interface Sources {
  readonly target: Entity;
  set: Set<Entity>;
  /** The same as an array, which is several times faster to read. Dropped at each change, never edited. */
  list: readonly Entity[] | undefined;
}

/** By source and by target, the values of each link. */
type LinkValues = Map<Entity, Map<Entity, unknown[]>>;

/** The links of a relation at one moment. */
export interface SavedLinks {
  readonly sources: ReadonlyMap<Entity, readonly Entity[]>;
  readonly values: LinkValues | undefined;
}

function copyValues(from: LinkValues | undefined, into: LinkValues): LinkValues {
  into.clear();
  for (const [source, links] of from ?? [])
    into.set(source, new Map(Array.from(links, ([target, values]) => [target, [...values]])));
  return into;
}

/** The links of one relation in one world. */
export class Links {
  /** How many entities are pointed at. */
  targetCount = 0;
  /** For a relation with many targets, which has no columns. */
  readonly values: LinkValues | undefined;
  readonly #bySlot: (Sources | undefined)[] = [];
  /** What `save` last listed, until a link changes. */
  #listed: SavedLinks['sources'] | undefined = undefined;

  constructor(many: boolean) {
    this.values = many ? new Map() : undefined;
  }

  #find(target: Entity): Sources | undefined {
    const slot = target & SLOT_MASK;
    const sources = slot < this.#bySlot.length ? this.#bySlot[slot] : undefined;
    return sources !== undefined && sources.target === target ? sources : undefined;
  }

  has(source: Entity, target: Entity): boolean {
    return this.#find(target)?.set.has(source) === true;
  }

  isTarget(entity: Entity): boolean {
    return this.#find(entity) !== undefined;
  }

  /** The sources of a target as they are now. Later changes leave the array alone. */
  sourcesOf(target: Entity): readonly Entity[] {
    const sources = this.#find(target);
    if (sources === undefined) return NONE;
    sources.list ??= [...sources.set];
    return sources.list;
  }

  /** The sources of a target without a copy, for a reader that changes nothing and may stop early. */
  peekSources(target: Entity): Iterable<Entity> {
    return this.#find(target)?.set ?? NONE;
  }

  link(source: Entity, target: Entity): void {
    const slot = target & SLOT_MASK;
    // With holes, the array would turn into a dictionary.
    while (this.#bySlot.length <= slot) this.#bySlot.push(undefined);
    let sources = this.#bySlot[slot];
    if (sources === undefined) {
      sources = this.#bySlot[slot] = { target, set: new Set(), list: undefined };
      this.targetCount++;
    }
    sources.set.add(source);
    sources.list = this.#listed = undefined;
  }

  unlink(source: Entity, target: Entity): void {
    const sources = this.#find(target);
    if (!sources?.set.delete(source)) return;
    sources.list = this.#listed = undefined;
    if (sources.set.size > 0) return;
    this.#bySlot[target & SLOT_MASK] = undefined;
    this.targetCount--;
  }

  /** Moves some sources of a target to the front, in this order. */
  reorder(target: Entity, first: readonly Entity[]): void {
    const sources = this.#find(target);
    if (sources === undefined) return;
    sources.set = new Set([...first, ...sources.set]);
    sources.list = this.#listed = undefined;
  }

  /** Shares with earlier saves the lists of the targets whose sources have not changed. */
  save(): SavedLinks {
    if (this.#listed === undefined) {
      const listed = new Map<Entity, readonly Entity[]>();
      for (const sources of this.#bySlot)
        if (sources) listed.set(sources.target, this.sourcesOf(sources.target));
      this.#listed = listed;
    }
    return { sources: this.#listed, values: this.values && copyValues(this.values, new Map()) };
  }

  /** Takes on saved links, or with none given, drops all. */
  restore(saved: SavedLinks | undefined): void {
    if (this.values) copyValues(saved?.values, this.values);
    if (saved !== undefined && saved.sources === this.#listed) return;
    const before = this.#bySlot.slice();
    this.#bySlot.fill(undefined);
    for (const [target, list] of saved?.sources ?? []) {
      const slot = target & SLOT_MASK;
      this.#bySlot[slot] = before[slot]?.list === list ? before[slot] : { target, set: new Set(list), list };
    }
    this.targetCount = saved?.sources.size ?? 0;
    this.#listed = saved?.sources;
  }
}
