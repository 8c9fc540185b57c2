import type { Entity } from '../entity.js';
import type { Notices } from './notices.js';

/** Looks at an entity again. `loading` says whether a load gave the reason. */
export type Recheck = (entity: Entity, loading: boolean) => void;

/** The entities that may have entered or left an observed query during the change that is under way. */
export class Rechecks {
  /** How many runs are under way, one inside another. */
  running = 0;
  #waiting: { readonly recheck: Recheck; readonly entity: Entity; readonly loading: boolean }[] = [];
  readonly #notices: Notices;

  constructor(notices: Notices) {
    this.#notices = notices;
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  add(recheck: Recheck, entity: Entity): void {
    this.#waiting.push({ recheck, entity, loading: this.#notices.causedByLoad });
  }

  /** A change that an observer makes runs only its own rechecks, so a long list never deepens the stack. */
  run(): void {
    if (this.isEmpty) return;
    const waiting = this.#waiting;
    this.#waiting = [];
    this.running++;
    try {
      for (const { recheck, entity, loading } of waiting) recheck(entity, loading);
    } finally {
      this.running--;
    }
  }
}
