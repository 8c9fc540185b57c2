import type { Core } from '../change/core.js';
import type { ComponentType } from '../definition/component.js';
import { Stamps } from '../storage/store.js';
import type { QueryFilter } from './query.js';

/** What one reader of `added` and `changed` has seen so far. */
export class ChangeWindow {
  readonly #core: Core;
  readonly #stamps: readonly Stamps[];
  /** Stamps above this are news. At first everything is, even what was never stamped. */
  #since = -1;
  #lastLook = -1;
  /** A system sees the same news throughout one run; a plain query moves on at every look. */
  #perRun = false;

  constructor(core: Core, { added, changed }: Required<QueryFilter>) {
    const watch = (kind: 'added' | 'changed', component: ComponentType): Stamps => {
      const store = core.archetypes.store(component);
      if (!store[kind]) {
        core.archetypes.rehook(store, () => {
          store[kind] = new Stamps();
        });
        core.watches++;
        // A row loop in progress is writing without stamps, and must look again.
        for (const table of store.tables) core.loops.disturb(table);
      }
      return store[kind]!;
    };
    this.#core = core;
    this.#stamps = [
      ...added.map((each) => watch('added', each)),
      ...changed.map((each) => watch('changed', each)),
    ];
  }

  beginRun(): void {
    this.#perRun = true;
    this.#since = this.#lastLook;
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

  /** Records that the news was read. Outside a system, only reading all of it counts. */
  looked(atAll: boolean): void {
    if (!atAll && !this.#perRun) return;
    this.#lastLook = this.#core.tick++;
    if (!this.#perRun) this.#since = this.#lastLook;
  }
}
