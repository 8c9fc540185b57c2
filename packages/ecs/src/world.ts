// biome-ignore-all lint/complexity/noArguments: its length tells no item from an undefined one
import type { Allocator } from '@orrery/containers';
import { clear, reserve, spawnMany } from './change/bulk.js';
import { addItems, spawnItems } from './change/cached-routes.js';
import { type CloneOptions, clone, relationsToClone } from './change/clone.js';
import { Core } from './change/core.js';
import { compact, useAllocator } from './change/memory.js';
import { type Observation, observe } from './change/observe.js';
import { removeItems } from './change/remove.js';
import { despawnOne, getItem, hasItem, setItem, tryAdd, tryRemove, trySpawn } from './change/verbs.js';
import { type Link, type Removable, resolve, type Spawnable } from './definition/bundle.js';
import type { ComponentType } from './definition/component.js';
import type { Fields, Values } from './definition/fields.js';
import type { Relation } from './definition/relation.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from './entity.js';
import { check, twoCopies } from './errors.js';
import { emit, listen } from './events/emit.js';
import type { EntityEvent, EntityListener, PayloadArguments } from './events/entity-event.js';
import { ancestors, descendants, reorder, sourcesOf, targets } from './hierarchy.js';
import type { LiveQuery } from './query/live-query.js';
import { observeQuery } from './query/observe-query.js';
import type { Query } from './query/query.js';
import { QueryRegistry } from './query/registry.js';
import type { Terms } from './query/term.js';

/** Options of a world. */
export interface WorldOptions {
  /** For development: a row that is kept past its step throws. Row loops and `at` become far slower. */
  readonly checks?: boolean;
}

/** Whether options ask for the checks; anything but options is refused. */
export function wantsChecks(options: WorldOptions = {}): boolean {
  const { checks = false } = check.options('a world', options, ['checks']);
  if (typeof checks !== 'boolean') throw check.badArgument('checks', 'true or false', checks);
  return checks;
}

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
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'World';
  readonly #core = new Core();
  readonly #queries = new QueryRegistry(this.#core);

  constructor(options?: WorldOptions) {
    this.#core.checks = wantsChecks(options);
  }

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

  /** Whether the observer that is running was called for a load or an import, and not for an ordinary change. */
  get isLoading(): boolean {
    return this.#core.notices.loading;
  }

  /** Makes an entity with these components. */
  spawn(...items: readonly Spawnable[]): Entity;
  spawn(item?: Spawnable, ...more: readonly Spawnable[]): Entity {
    const core = this.#core;
    const slot = more.length === 0 ? trySpawn(core, item!) : 0;
    if (slot === 0) return spawnItems(core, listOf(arguments.length, item!, ...more));
    return core.index.ids[slot] as Entity;
  }

  /** Makes `count` entities with the same components. */
  spawnMany(count: number, ...items: readonly Spawnable[]): Entity[] {
    return spawnMany(this.#core, count, items);
  }

  /** Copies an entity and its descendants, and returns the copy. References among them lead to the copies. */
  clone(entity: Entity, options?: CloneOptions): Entity {
    return clone(this.#core, entity, relationsToClone(options));
  }

  /** Ends an entity. Returns false if it was dead, or if its despawn is already under way. */
  despawn(entity: Entity): boolean {
    return despawnOne(this.#core, entity);
  }

  /** Whether an id stands for an entity now. */
  isAlive(entity: Entity): boolean {
    return this.#core.index.isAlive(entity);
  }

  /** Adds components. If the entity has one already, given values replace it and a bare one leaves it. */
  add(entity: Entity, ...items: readonly Spawnable[]): void;
  add(entity: Entity, item?: Spawnable, ...more: readonly Spawnable[]): void {
    const core = this.#core;
    if (more.length === 0 && tryAdd(core, entity, item!)) return;
    addItems(core, entity, listOf(arguments.length - 1, item!, ...more));
  }

  /** Removes components. Returns whether the entity was alive and had any of them. */
  remove(entity: Entity, ...items: readonly Removable[]): boolean;
  remove(entity: Entity, item?: Removable, ...more: readonly Removable[]): boolean {
    const core = this.#core;
    const removed = more.length === 0 ? tryRemove(core, entity, item!) : undefined;
    return removed ?? removeItems(core, entity, listOf(arguments.length - 1, item!, ...more));
  }

  /** Whether an entity is alive and has the component or link. */
  has(entity: Entity, component: ComponentType | Link): boolean {
    return hasItem(this.#core, entity, component);
  }

  /** A copy of the values of a component or link, or undefined if the entity is dead or lacks it. */
  get<F extends Fields>(
    entity: Entity,
    component: ComponentType<F> | Link<F>,
  ): Readonly<Values<F>> | undefined {
    return getItem(this.#core, entity, component) as Values<F> | undefined;
  }

  /** Writes some fields of a component or link that the entity has. */
  set<F extends Fields>(
    entity: Entity,
    component: ComponentType<F> | Link<F>,
    values: Partial<Values<NoInfer<F>>>,
  ): void {
    setItem(this.#core, entity, component, values);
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

  /**
   * Calls `observer` after an entity has gained the component. Nothing waits for an async one. For a relation
   * with many targets, it is called for each link, with its `target`.
   */
  onAdd(component: ComponentType, observer: (entity: Entity, target?: Entity) => void): Observation {
    return observe(this.#core, 'onAdd', component, observer);
  }

  /** Calls `observer` after `set` or `add` has written over the `old` values. Rows and chunks do not call it. */
  onSet<F extends Fields>(
    component: ComponentType<F>,
    observer: (entity: Entity, old: Readonly<Values<F>>) => void,
  ): Observation {
    return observe(this.#core, 'onSet', component, observer);
  }

  /** Calls `observer` just before an entity loses the component or one of many links, also by being despawned. */
  onRemove(component: ComponentType, observer: (entity: Entity, target?: Entity) => void): Observation {
    return observe(this.#core, 'onRemove', component, observer);
  }

  /** Calls `observer` after a change has made an entity match the query. */
  onEnter<T extends Terms>(query: Query<T>, observer: (entity: Entity) => void): Observation {
    return observeQuery(this.#core, 'enter', query as Query, observer);
  }

  /** Calls `observer` after a change has made an entity cease to match the query. It may be dead by then. */
  onExit<T extends Terms>(query: Query<T>, observer: (entity: Entity) => void): Observation {
    return observeQuery(this.#core, 'exit', query as Query, observer);
  }

  /** Listens for an event that reaches one entity, until that is despawned. */
  on<P>(entity: Entity, event: EntityEvent<P>, listener: EntityListener<NoInfer<P>>): Observation;
  /** Listens for an event whichever entity it is aimed at, after the listeners of the entities. */
  on<P>(event: EntityEvent<P>, listener: EntityListener<NoInfer<P>>): Observation;
  on(first: unknown, second: unknown, third?: unknown): Observation {
    if (arguments.length < 3) return listen(this.#core, undefined, first as never, second as never);
    return listen(this.#core, (first ?? NO_ENTITY) as Entity, second as never, third as never);
  }

  /** Aims an event at an entity, and calls its listeners at once. Returns false if the entity is dead. */
  emit<P>(entity: Entity, event: EntityEvent<P>, ...payload: PayloadArguments<P>): boolean {
    return emit(this.#core, entity, event, payload[0]);
  }

  /** What an entity's relation points at, in the order in which it was linked to them. */
  targets(entity: Entity, relation: Relation): Entity[] {
    return targets(this.#core, entity, relation);
  }

  /** Changes the order of `related`: these come first, and the others follow as they were. */
  reorder(target: Entity, relation: Relation, first: readonly Entity[]): void {
    reorder(this.#core, target, relation, first);
  }

  /** The entities whose relation points at `target`, in the order of linking or of `reorder`. */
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
    const released = compact(this.#core);
    this.#queries.forgetMemory();
    return released;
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
