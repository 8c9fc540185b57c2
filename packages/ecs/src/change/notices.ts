import type { Entity } from '../entity.js';
import { observerDepth, severalFailures } from '../errors.js';
import type { Rejections } from '../rejections.js';
import type { Observer, Store } from '../storage/store.js';

/** Keeps runaway observers well clear of the stack's end, where a change could be cut in half. */
export const MAX_DEPTH = 256;

/** One change to one component of one entity, and how many of its observers have heard of it. */
export interface Notice {
  readonly entity: Entity;
  readonly store: Store;
  readonly observers: readonly Observer[];
  readonly removal: boolean;
  told: number;
  /** Set once the component that it is about has gone. */
  gone: boolean;
}

/**
 * Delivers changes to observers, which may themselves change the world. Notices stay on record until
 * their change is over. So a nested removal can first make the calls that are pending, and every observer hears
 * of an addition and then of its removal exactly once, each time with the values in place.
 */
export class Notices {
  /** What observers threw, kept until the change is complete. */
  readonly failures: unknown[] = [];
  /** How many notices are on record. */
  count = 0;
  /** While set, no observer is called. */
  muted = false;
  readonly #open = new Map<Entity, Notice[]>();
  #depth = 0;
  /**
   * Set once observers have run away: the depth that they have come back up to. Those that have yet to be
   * called still are, but trigger no more, or two of them would go down again 2^256 times.
   */
  #ceiling = 0;
  readonly #rejections: Rejections;

  constructor(rejections: Rejections) {
    this.#rejections = rejections;
  }

  /** Records a change that its observers have yet to hear of. */
  post(entity: Entity, store: Store, observers: readonly Observer[], removal: boolean): Notice {
    const notice: Notice = { entity, store, observers, removal, told: 0, gone: false };
    const open = this.#open.get(entity);
    if (open) open.push(notice);
    else this.#open.set(entity, [notice]);
    this.count++;
    return notice;
  }

  /** Calls the observers that have not heard yet. */
  deliver(notice: Notice): void {
    while (notice.told < notice.observers.length) {
      const observer = notice.observers[notice.told++]!;
      if (!observer.live || this.muted) continue;
      this.#depth++;
      try {
        if (this.#depth > (this.#ceiling || MAX_DEPTH)) {
          this.#ceiling ||= MAX_DEPTH;
          throw observerDepth(MAX_DEPTH);
        }
        this.#rejections.watch(observer.run(notice.entity));
      } catch (error) {
        this.failures.push(error);
      }
      if (this.#ceiling > this.#depth) this.#ceiling = this.#depth;
      if (--this.#depth === 0) this.#ceiling = 0;
    }
  }

  /**
   * Tells everyone who has yet to hear that a component is about to go; new notices join `posted`.
   * Returns whether any observer ran, in which case the world may have changed.
   */
  announceRemoval(entity: Entity, store: Store, posted: Notice[]): boolean {
    let announced = false;
    for (const notice of this.#open.get(entity) ?? []) {
      if (notice.store !== store || notice.gone) continue;
      announced ||= notice.removal;
      if (notice.told === notice.observers.length) continue;
      this.deliver(notice);
      return true;
    }
    if (announced || store.onRemove.length === 0) return false;
    const notice = this.post(entity, store, store.onRemove, true);
    posted.push(notice);
    this.deliver(notice);
    return true;
  }

  /** Notes that a component has gone, so that a later one of its kind gets notices of its own. */
  removed(entity: Entity, store: Store): void {
    if (this.count === 0) return;
    for (const notice of this.#open.get(entity) ?? []) if (notice.store === store) notice.gone = true;
  }

  /** Takes the notices of a finished change off the record. */
  withdraw(notices: readonly Notice[]): void {
    this.count -= notices.length;
    for (const notice of notices) {
      const open = this.#open.get(notice.entity)!;
      if (open.length === 1) this.#open.delete(notice.entity);
      else open.splice(open.indexOf(notice), 1);
    }
  }

  /** Delivers and withdraws notices of values that are in place, then throws what the observers threw. */
  complete(notices: readonly Notice[]): void {
    const mark = this.failures.length;
    for (const notice of notices) this.deliver(notice);
    this.withdraw(notices);
    this.rethrow(mark);
  }

  /** Throws the failures since `failures` had this length. */
  rethrow(mark: number): void {
    if (this.failures.length > mark) throwAll(this.failures.splice(mark));
  }
}

/** Throws a single failure as itself, and several together. */
export function throwAll(failures: readonly unknown[]): void {
  if (failures.length > 0) throw failures.length === 1 ? failures[0] : severalFailures(failures);
}
