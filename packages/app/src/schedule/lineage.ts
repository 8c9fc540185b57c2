import type { SystemOrSet } from '../system/rules.js';

/** Remembers which system or set has replaced which, so that rules which name an old one still hold. */
export class Lineage {
  /** All of one line share a record, so that an old one which is still held keeps none but the newest alive. */
  readonly #lines = new WeakMap<SystemOrSet, { newest: SystemOrSet }>();

  newestOf<T extends SystemOrSet>(target: T): T {
    return (this.#lines.get(target)?.newest ?? target) as T;
  }

  succeed(old: SystemOrSet, heir: SystemOrSet): void {
    const line = this.#lines.get(old) ?? { newest: heir };
    line.newest = heir;
    this.#lines.set(old, line).set(heir, line);
  }

  /** An old one that is added again stands for itself. */
  revive(target: SystemOrSet): void {
    if (this.newestOf(target) !== target) this.#lines.delete(target);
  }
}
