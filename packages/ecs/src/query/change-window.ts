import type { Core } from '../change/core.js';
import type { ComponentType } from '../definition/component.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import { Stamps } from '../storage/stamps.js';
import type { Store } from '../storage/store.js';
import type { QueryFilter } from './query.js';

/** One reader's hold on the stamps of one kind of change to a component. */
interface Watch {
  readonly store: Store;
  readonly kind: 'added' | 'changed';
  readonly stamps: Stamps;
  /** After a rewind, the slots that were news at the moment to which it went back. */
  carried: ReadonlySet<number> | undefined;
}

function mayHaveNews({ stamps, carried }: Watch, since: number): boolean {
  return stamps.latest > since || carried !== undefined;
}

/** `handled` is the tick up to which a failed run has dealt with the entity. That was after any rewind. */
function isNews(
  { stamps, carried }: Watch,
  slot: number,
  since: number,
  handled: number | undefined,
): boolean {
  if (handled !== undefined) return stamps.get(slot) > handled;
  return stamps.get(slot) > since || carried?.has(slot) === true;
}

function setStamps(core: Core, store: Store, kind: Watch['kind'], stamps: Stamps | undefined): void {
  core.archetypes.changeWatchers(store, () => {
    store[kind] = stamps;
  });
  core.watches += stamps ? 1 : -1;
  core.watchEpoch++;
  // A row loop in progress has settled how it writes, and must look again.
  for (const table of store.tables) core.loops.beforeTableChange(table);
  core.loops.afterTableChange();
}

function watch(core: Core, kind: Watch['kind'], component: ComponentType): Watch {
  const store = core.archetypes.store(component);
  if (!store[kind]) setStamps(core, store, kind, new Stamps());
  store[kind]!.readers++;
  return { store, kind, stamps: store[kind]!, carried: undefined };
}

/** What one reader of `added`, `changed` and `anyChanged` has seen so far. */
export class ChangeWindow {
  readonly #core: Core;
  /** Each of `#all` must have news, and one of `#any` unless there are none. */
  #all: readonly Watch[];
  #any: readonly Watch[];
  /** Stamps above this are news. At first everything is, even what was never stamped. */
  #since: number;
  #lastLook = -1;
  /** A system sees the same news throughout one run; a plain query moves on at every look. */
  #perRun = false;
  /** The entities that the latest row loop of this run handed out, and the tick of its look. */
  readonly #reached: Entity[] = [];
  #reachedCount = 0;
  #reachedAt = 0;
  /** By slot: the tick up to which failed runs have dealt with an entity, while they left others. */
  #handled: Map<number, number> | undefined = undefined;

  private constructor(core: Core, all: readonly Watch[], any: readonly Watch[], since: number) {
    this.#core = core;
    this.#all = all;
    this.#any = any;
    this.#since = since;
  }

  /** Starts the stamps that a filter needs. Returns undefined if it needs none. */
  static of(core: Core, { added, changed, anyChanged }: Required<QueryFilter>): ChangeWindow | undefined {
    if (added.length + changed.length + anyChanged.length === 0) return undefined;
    const all = [
      ...added.map((component) => watch(core, 'added', component)),
      ...changed.map((component) => watch(core, 'changed', component)),
    ];
    return new ChangeWindow(
      core,
      all,
      anyChanged.map((component) => watch(core, 'changed', component)),
      -1,
    );
  }

  /** Ends the stamps that nobody else reads. From then on, everything is news to this reader. */
  stop(): void {
    for (const { store, kind, stamps } of [...this.#all, ...this.#any]) {
      if (--stamps.readers === 0) setStamps(this.#core, store, kind, undefined);
    }
    this.#all = this.#any = [];
    this.#handled = undefined;
  }

  /** Goes on from where the reader of a system that has been replaced has got to, if that read the same changes. */
  takeOver(previous: ChangeWindow): void {
    const read = [...previous.#all, ...previous.#any].map(({ stamps }) => stamps);
    if (![...this.#all, ...this.#any].every(({ stamps }) => read.includes(stamps))) return;
    this.#since = previous.#since;
    this.#lastLook = previous.#lastLook;
    this.#handled = previous.#handled;
  }

  beginRun(): void {
    this.#perRun = true;
    if (this.#lastLook !== this.#since) this.#moveOn();
    this.#reachedCount = 0;
  }

  #moveOn(): void {
    this.#since = this.#lastLook;
    this.#handled = undefined;
    for (let i = 0; i < this.#all.length; i++) this.#all[i]!.carried = undefined;
    for (let i = 0; i < this.#any.length; i++) this.#any[i]!.carried = undefined;
  }

  /** Between runs, notes what is news. Call the result after a rewind to this moment, to make just that news again. */
  checkpoint(): () => void {
    if (this.#lastLook !== this.#since) this.#moveOn();
    const hasLooked = this.#since >= 0;
    const watches = [...this.#all, ...this.#any];
    const news = watches.map((each) => (hasLooked ? this.#newsOf(each) : undefined));
    return () => {
      this.#lastLook = hasLooked ? this.#core.tick++ : -1;
      this.#moveOn();
      for (const [i, each] of watches.entries()) each.carried = news[i];
    };
  }

  #newsOf(watch: Watch): ReadonlySet<number> | undefined {
    if (!mayHaveNews(watch, this.#since)) return undefined;
    watch.stamps.settleAll();
    const slots = new Set<number>();
    for (let slot = 1; slot < this.#core.index.top; slot++)
      if (isNews(watch, slot, this.#since, this.#handled?.get(slot))) slots.add(slot);
    return slots;
  }

  /** Records how far a row loop got, which began with the look at `tick`. */
  reached(entities: ArrayLike<number>, count: number, tick: number): void {
    if (!this.#perRun) return;
    for (let i = 0; i < count; i++) this.#reached[i] = entities[i] as Entity;
    this.#reachedCount = count;
    this.#reachedAt = tick;
  }

  /** Keeps the news of a run that has thrown for the next, but for the entities that its last loop reached. */
  failRun(): void {
    this.#lastLook = this.#since;
    this.#handled ??= new Map();
    for (let i = 0; i < this.#reachedCount; i++)
      this.#handled.set(this.#reached[i]! & SLOT_MASK, this.#reachedAt);
  }

  /** The window for a part of the query. Reading one part must not use up the news of the others. */
  forPart(): ChangeWindow {
    const copies = (watches: readonly Watch[]): Watch[] => watches.map((each) => ({ ...each }));
    return this.#perRun
      ? this
      : new ChangeWindow(this.#core, copies(this.#all), copies(this.#any), this.#since);
  }

  /** Whether there can be any news. Ask before `includes`, after any write. */
  prepare(): boolean {
    const since = this.#since;
    for (const each of this.#all) if (!mayHaveNews(each, since)) return false;
    let open = this.#any.length === 0;
    for (const each of this.#any) open ||= mayHaveNews(each, since);
    if (!open) return false;
    for (const { stamps } of this.#all) stamps.settleAll();
    for (const { stamps } of this.#any) stamps.settleAll();
    return true;
  }

  includes(slot: number): boolean {
    const since = this.#since;
    const handled = this.#handled?.get(slot);
    for (const each of this.#all) if (!isNews(each, slot, since, handled)) return false;
    for (const each of this.#any)
      if (isNews(each, slot, since, handled) && this.#core.has(slot, each.store)) return true;
    return this.#any.length === 0;
  }

  /**
   * Records that the news was read. Outside a system, only reading all of it counts. In a run the first
   * peek counts too, but not a later one, which would pass over what the system has written since.
   */
  looked(atAll: boolean): void {
    if (!atAll && !(this.#perRun && this.#lastLook === this.#since)) return;
    this.#lastLook = this.#core.tick++;
    if (!this.#perRun) this.#moveOn();
  }
}
