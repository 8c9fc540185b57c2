import { type Entity, NO_ENTITY } from '../entity.js';
import type { Observer } from '../storage/store.js';

/** The listeners of entity events in one world. Those of the whole world are kept under `NO_ENTITY`. */
export class Listeners {
  /** The lists are replaced, never edited. */
  readonly #byEntity = new Map<Entity, Map<object, readonly Observer[]>>();

  get hasAnyEntity(): boolean {
    return this.#byEntity.size > (this.has(NO_ENTITY) ? 1 : 0);
  }

  has(entity: Entity): boolean {
    return this.#byEntity.size !== 0 && this.#byEntity.has(entity);
  }

  of(entity: Entity, event: object): readonly Observer[] {
    return this.#byEntity.get(entity)?.get(event) ?? [];
  }

  /** The events that have a listener, some of them more than once. */
  events(): object[] {
    return [...this.#byEntity.values()].flatMap((events) => [...events.keys()]);
  }

  set(entity: Entity, event: object, listeners: readonly Observer[]): void {
    const events = this.#byEntity.get(entity) ?? new Map<object, readonly Observer[]>();
    if (listeners.length > 0) events.set(event, listeners);
    else events.delete(event);
    if (events.size > 0) this.#byEntity.set(entity, events);
    else this.#byEntity.delete(entity);
  }

  /** Ends the listeners of an entity that is being despawned. */
  forget(entity: Entity): void {
    if (!this.has(entity)) return;
    for (const listeners of this.#byEntity.get(entity)!.values()) {
      for (const listener of listeners) listener.live = false;
    }
    this.#byEntity.delete(entity);
  }
}
