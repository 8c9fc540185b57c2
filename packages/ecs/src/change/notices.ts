import { type Entity, NO_ENTITY } from '../entity.js';
import { observerDepth, severalFailures } from '../errors.js';
import type { Rejections } from '../rejections.js';
import type { Observer, Store } from '../storage/store.js';

/** Keeps runaway observers well clear of the stack's end, where a change could be cut in half. */
export const MAX_DEPTH = 256;

/** What an entity can gain or lose: a component, or one link of a relation with many targets. */
export interface Piece {
  readonly store: Store;
  /** The target of that link, or else `NO_ENTITY`. */
  readonly target: Entity;
}

/** One change to one piece of one entity, and how many of its observers have heard of it. */
export interface Notice extends Piece {
  readonly entity: Entity;
  readonly kind: 'onAdd' | 'onSet' | 'onRemove';
  readonly observers: readonly Observer[];
  /** The observers' second argument, if they have one. */
  readonly detail: unknown;
  readonly loading: boolean;
  told: number;
  /** Set once the piece that it is about has gone. */
  gone: boolean;
}

/** Each link has a record of its own, so that an entity with thousands is not searched through for each. */
function keyOf(entity: Entity, target: Entity): Entity | string {
  return target === NO_ENTITY ? entity : `${entity} ${target}`;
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
  /** How many calls of observers there have been. */
  calls = 0;
  /** While set, no observer is called. */
  muted = false;
  /** Whether the observer that is running was called for a load. */
  loading = false;
  /** The depth of the observers at which a load is under way, or -1. */
  #loadDepth = -1;
  readonly #open = new Map<Entity | string, Notice[]>();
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

  /** Whether a load is under way, at any depth. */
  get inLoad(): boolean {
    return this.#loadDepth >= 0;
  }

  /** Whether a change that is made now is a load's own, and not that of one of its observers. */
  get causedByLoad(): boolean {
    return this.#loadDepth === this.#depth;
  }

  /** Runs the changes of a load. */
  asLoad<T>(load: () => T): T {
    const before = this.#loadDepth;
    this.#loadDepth = this.#depth;
    try {
      return load();
    } finally {
      this.#loadDepth = before;
    }
  }

  /** Records a change that its observers have yet to hear of. `old` is for those of `onSet`. */
  post(kind: Notice['kind'], entity: Entity, { store, target }: Piece, old?: object): Notice {
    const notice: Notice = {
      entity,
      store,
      target,
      kind,
      observers: store[kind],
      detail: old ?? (store.many ? target : undefined),
      loading: this.causedByLoad,
      told: 0,
      gone: false,
    };
    const key = keyOf(entity, target);
    const open = this.#open.get(key);
    if (open) open.push(notice);
    else this.#open.set(key, [notice]);
    this.count++;
    return notice;
  }

  /** Calls the observers that have not heard yet. */
  deliver(notice: Notice): void {
    while (notice.told < notice.observers.length) {
      this.call(notice.observers[notice.told++]!, notice.entity, notice.detail, notice.loading);
    }
  }

  /** Calls one observer, and keeps what it throws. */
  call(observer: Observer, entity: Entity, detail: unknown, loading: boolean): void {
    if (!observer.live || this.muted) return;
    const wasLoading = this.loading;
    this.loading = loading;
    this.calls++;
    this.#depth++;
    try {
      if (this.#depth > (this.#ceiling || MAX_DEPTH)) {
        this.#ceiling ||= MAX_DEPTH;
        throw observerDepth(MAX_DEPTH);
      }
      const { run } = observer;
      this.#rejections.watch(detail === undefined ? run(entity) : run(entity, detail));
    } catch (error) {
      this.failures.push(error);
    }
    this.loading = wasLoading;
    if (this.#ceiling > this.#depth) this.#ceiling = this.#depth;
    if (--this.#depth === 0) this.#ceiling = 0;
  }

  /**
   * Tells everyone who has yet to hear that a component is about to go; new notices join `posted`.
   * Returns whether any observer ran, in which case the world may have changed.
   */
  announceRemoval(entity: Entity, piece: Piece, posted: Notice[]): boolean {
    const { store, target } = piece;
    let announced = false;
    for (const notice of this.#open.get(keyOf(entity, target)) ?? []) {
      if (notice.store !== store || notice.gone) continue;
      announced ||= notice.kind === 'onRemove';
      if (notice.told === notice.observers.length) continue;
      this.deliver(notice);
      return true;
    }
    if (announced || store.onRemove.length === 0) return false;
    const notice = this.post('onRemove', entity, piece);
    posted.push(notice);
    this.deliver(notice);
    return true;
  }

  /** Notes that a component has gone, so that a later one of its kind gets notices of its own. */
  removed(entity: Entity, { store, target }: Piece): void {
    if (this.count === 0) return;
    for (const notice of this.#open.get(keyOf(entity, target)) ?? []) {
      if (notice.store === store) notice.gone = true;
    }
  }

  /** Takes the notices of a finished change off the record. */
  withdraw(notices: readonly Notice[]): void {
    this.count -= notices.length;
    for (const notice of notices) {
      const key = keyOf(notice.entity, notice.target);
      const open = this.#open.get(key)!;
      if (open.length === 1) this.#open.delete(key);
      else open.splice(open.indexOf(notice), 1);
    }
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
