// biome-ignore-all lint/complexity/noArguments: its length tells no item from an undefined one
import type { Allocator } from '@orrery/containers';
import { set } from './change/add.js';
import { clear, reserve, spawnMany } from './change/bulk.js';
import { addItems, addingRoute, removingRoute, spawnItems } from './change/cached-routes.js';
import { Core } from './change/core.js';
import { despawn } from './change/despawn.js';
import { compact, useAllocator } from './change/memory.js';
import { type Observation, observe } from './change/observe.js';
import { removeItems } from './change/remove.js';
import { type Removable, resolve, type Spawnable } from './definition/bundle.js';
import type { ComponentType } from './definition/component.js';
import { type Fields, listValues, type Values } from './definition/fields.js';
import type { Relation } from './definition/relation.js';
import { type Entity, SLOT_MASK } from './entity.js';
import { check, twoCopies } from './errors.js';
import { ancestors, descendants, sourcesOf } from './hierarchy.js';
import type { LiveQuery } from './query/live-query.js';
import type { Query } from './query/query.js';
import { QueryRegistry } from './query/registry.js';
import type { Terms } from './query/term.js';
import { readValues } from './storage/values.js';

/** The items of a call. The verbs take the first apart from the rest, so that their fast path makes no array. */
function listOf<T>(count: number, ...items: T[]): T[] {
  return count > 0 ? items : [];
}

/** Whether a value is the `World` class of another installed copy of this package. */
export function isOtherWorldClass(value: unknown): boolean {
  const coreOf = (value as Partial<typeof World> | undefined)?.coreOf;
  return coreOf !== undefined && coreOf !== World.coreOf;
}

/**
 * Entities and their components. Every change takes effect at once, inside a loop too.
 *
 * @example
 * ```ts
 * import { component, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const world = new World();
 * const ball = world.spawn(Position({ x: 1 }));
 * world.set(ball, Position, { y: 2 });
 * console.log(world.get(ball, Position)); // { x: 1, y: 2 }
 * ```
 */
export class World {
  readonly #core = new Core();
  readonly #queries = new QueryRegistry(this.#core);

  /** @internal The state of a world; anything else is refused. */
  static coreOf(world: World): Core {
    if (world instanceof World) return world.#core;
    throw isOtherWorldClass(Object(world).constructor)
      ? twoCopies('World')
      : check.badArgument('The world', 'a World', world);
  }

  /** How many entities are alive. */
  get size(): number {
    return this.#core.index.taken - this.#core.index.idle;
  }

  /** Makes an entity with these components. */
  spawn(...items: readonly Spawnable[]): Entity;
  spawn(item?: Spawnable, ...more: readonly Spawnable[]): Entity {
    const core = this.#core;
    const route = more.length === 0 ? addingRoute(core, core.archetypes.root, item!) : null;
    if (route === null || route.sparse !== undefined)
      return spawnItems(core, listOf(arguments.length, item!, ...more));
    const slot = core.spawn(route);
    return core.index.ids[slot] as Entity;
  }

  /** Makes `count` entities with the same components. */
  spawnMany(count: number, ...items: readonly Spawnable[]): Entity[] {
    return spawnMany(this.#core, count, items);
  }

  /** Ends an entity. Returns false if it was dead, or if its despawn is already under way. */
  despawn(entity: Entity): boolean {
    const core = this.#core;
    const slot = entity & SLOT_MASK;
    if (core.index.ids[slot] !== entity) return false;
    const table = core.tableOf(slot);
    if (table.tracksRemoval === true || core.archetypes.linked === true || core.notices.count !== 0)
      return despawn(core, entity);
    core.despawn(slot, table);
    return true;
  }

  /** Whether an id stands for an entity now. */
  isAlive(entity: Entity): boolean {
    return this.#core.index.isAlive(entity);
  }

  /** Adds components. If the entity has one already, given values replace it and a bare one leaves it. */
  add(entity: Entity, ...items: readonly Spawnable[]): void;
  add(entity: Entity, item?: Spawnable, ...more: readonly Spawnable[]): void {
    const core = this.#core;
    const slot = entity & SLOT_MASK;
    if (more.length === 0 && core.index.ids[slot] === entity) {
      const route = addingRoute(core, core.tableOf(slot), item!);
      if (route !== null && core.follow(slot, route)) return;
    }
    addItems(core, entity, listOf(arguments.length - 1, item!, ...more));
  }

  /** Removes components. Returns whether the entity was alive and had any of them. */
  remove(entity: Entity, ...items: readonly Removable[]): boolean;
  remove(entity: Entity, item?: Removable, ...more: readonly Removable[]): boolean {
    const core = this.#core;
    const slot = entity & SLOT_MASK;
    const single = more.length === 0 && core.index.ids[slot] === entity && core.notices.count === 0;
    const route = single ? removingRoute(core, core.tableOf(slot), item!) : null;
    if (route === null) return removeItems(core, entity, listOf(arguments.length - 1, item!, ...more));
    if (route.sparse !== undefined) return core.removeSparse(slot, route.sparse);
    if (route.source === route.target) return false;
    core.move(slot, route);
    return true;
  }

  /** Whether an entity is alive and has the component. */
  has(entity: Entity, component: ComponentType): boolean {
    const core = this.#core;
    const store = core.archetypes.store(component);
    return core.index.isAlive(entity) && core.has(entity & SLOT_MASK, store);
  }

  /** A copy of a component's values, or undefined if the entity is dead or lacks it. */
  get<F extends Fields>(entity: Entity, component: ComponentType<F>): Readonly<Values<F>> | undefined {
    const core = this.#core;
    const store = core.archetypes.store(component);
    const slot = entity & SLOT_MASK;
    if (!core.index.isAlive(entity) || !core.has(slot, store)) return undefined;
    return readValues(core, slot, store) as Values<F>;
  }

  /** Writes some fields of a component that the entity has. */
  set<F extends Fields>(
    entity: Entity,
    component: ComponentType<F>,
    values: Partial<Values<NoInfer<F>>>,
  ): void {
    const store = this.#core.archetypes.store(component);
    set(this.#core, entity, store, listValues(store.definition, values));
  }

  /** The components of an entity; none if it is dead. */
  componentsOf(entity: Entity): ComponentType[] {
    const stores = this.isAlive(entity) ? this.#core.storesOf(entity & SLOT_MASK) : [];
    return stores.map((store) => store.definition.component);
  }

  /** Runs a query definition over this world. */
  query<T extends Terms>(query: Query<T>): LiveQuery<T> {
    return this.#queries.open(query);
  }

  /** Calls `observer` after an entity has gained the component. Nothing waits for an async one. */
  onAdd(component: ComponentType, observer: (entity: Entity) => void): Observation {
    return observe(this.#core, 'onAdd', component, observer);
  }

  /** Calls `observer` after `set` or `add` has written over the component. Rows and chunks do not call it. */
  onSet(component: ComponentType, observer: (entity: Entity) => void): Observation {
    return observe(this.#core, 'onSet', component, observer);
  }

  /** Calls `observer` just before an entity loses the component, also by being despawned. */
  onRemove(component: ComponentType, observer: (entity: Entity) => void): Observation {
    return observe(this.#core, 'onRemove', component, observer);
  }

  /** The entities whose relation points at `target`, in the order in which they were linked. */
  related(target: Entity, relation: Relation): Entity[] {
    return sourcesOf(this.#core, target, relation);
  }

  /** An entity's target, that one's target, and so on. */
  ancestors(entity: Entity, relation: Relation): Entity[] {
    return ancestors(this.#core, entity, relation);
  }

  /** Every entity that leads to this one through the relation, nearest first. */
  descendants(entity: Entity, relation: Relation): Entity[] {
    return descendants(this.#core, entity, relation);
  }

  /** Makes room for `count` more entities with these components. */
  reserve(count: number, ...items: readonly Spawnable[]): void {
    reserve(this.#core, count, resolve(items));
  }

  /** Releases the empty tables and the spare room of the others. Returns how many it released. */
  compact(): number {
    return compact(this.#core);
  }

  /** Despawns every entity. Queries and observers keep working. */
  clear(): void {
    clear(this.#core);
  }

  /** Where the typed columns are allocated. */
  get allocator(): Allocator {
    return this.#core.allocator;
  }

  /** Moves the typed columns into another allocator, and takes all later ones from it. */
  useAllocator(allocator: Allocator): void {
    useAllocator(this.#core, allocator);
  }
}
