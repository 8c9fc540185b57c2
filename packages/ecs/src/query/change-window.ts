import type { Core } from '../change/core.js';
import type { ComponentType } from '../definition/component.js';
import { Stamps } from '../storage/store.js';

/** The stamps of one kind of change to a component. They are kept from the first call on. */
export function watch(core: Core, kind: 'added' | 'changed', component: ComponentType): Stamps {
  const store = core.archetypes.store(component);
  if (!store[kind]) {
    core.archetypes.changeWatchers(store, () => {
      store[kind] = new Stamps();
    });
    core.watches++;
    // A row loop in progress is writing without stamps, and must look again.
    for (const table of store.tables) core.loops.beforeTableChange(table);
  }
  return store[kind]!;
}

/** What one reader of `added` and `changed` has seen so far. */
export class ChangeWindow {
  readonly #core: Core;
  readonly #stamps: readonly Stamps[];
  /** Stamps above this are news. At first everything is, even what was never stamped. */
  #since: number;
  #lastLook = -1;
  /** A system sees the same news throughout one run; a plain query moves on at every look. */
  #perRun = false;

  constructor(core: Core, stamps: readonly Stamps[], since = -1) {
    this.#core = core;
    this.#stamps = stamps;
    this.#since = since;
  }

  beginRun(): void {
    this.#perRun = true;
    this.#since = this.#lastLook;
  }

  /** The window for a part of the query. Reading one part must not use up the news of the others. */
  forPart(): ChangeWindow {
    return this.#perRun ? this : new ChangeWindow(this.#core, this.#stamps, this.#since);
  }

  /** Whether there can be any news. */
  get open(): boolean {
    for (const stamps of this.#stamps) if (stamps.latest <= this.#since) return false;
    return true;
  }

  includes(slot: number): boolean {
    for (const stamps of this.#stamps) if (stamps.get(slot) <= this.#since) return false;
    return true;
  }

  /**
   * Records that the news was read. Outside a system, only reading all of it counts. In a run the first
   * peek counts too, but not a later one, which would pass over what the system has written since.
   */
  looked(atAll: boolean): void {
    if (!atAll && !(this.#perRun && this.#lastLook === this.#since)) return;
    this.#lastLook = this.#core.tick++;
    if (!this.#perRun) this.#since = this.#lastLook;
  }
}
