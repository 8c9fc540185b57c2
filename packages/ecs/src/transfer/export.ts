import type { Core } from '../change/core.js';
import { type ComponentType, definitionOf } from '../definition/component.js';
import { type Entity, isEntity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import { check } from '../errors.js';
import { type Cells, Column } from '../storage/column.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { World } from '../world.js';
import type { ComponentColumns, EntityGroup, WorldLayout } from './group.js';
import { describeIds } from './restore-ids.js';

/**
 * Copies every entity out of a world, with all its components or with the chosen ones. A reference to
 * a dead entity becomes `NO_ENTITY`.
 *
 * @example
 * ```ts
 * import { component, exportEntities, World } from '@orrery/ecs';
 *
 * const Position = component('Position', { x: 'f32', y: 'f32' });
 * const world = new World();
 * world.spawnMany(2, Position({ x: 7 }));
 * console.log(exportEntities(world)[0]?.components[0]?.columns.x); // Float32Array(2) [ 7, 7 ]
 * ```
 */
export function exportEntities(world: World, components?: readonly ComponentType[]): EntityGroup[] {
  const core = World.coreOf(world);
  return new Exporter(core, components, (id) => core.index.isAlive(id)).groups();
}

/**
 * Like `exportEntities`, with all that `importEntities` needs to give back exactly this world: its layout,
 * and the ids in references to dead entities.
 *
 * @example
 * ```ts
 * import { exportWorld, importEntities, World } from '@orrery/ecs';
 *
 * const [world, copy] = [new World(), new World()];
 * world.despawn(world.spawn());
 * const { groups, layout } = exportWorld(world);
 * importEntities(copy, groups, { layout });
 * console.log(copy.spawn() === world.spawn()); // true
 * ```
 */
export function exportWorld(
  world: World,
  components?: readonly ComponentType[],
): { groups: EntityGroup[]; layout: WorldLayout } {
  const core = World.coreOf(world);
  const exporter = new Exporter(core, components, isEntity);
  const order = exporter.chosen(core.archetypes.ranked).map((store) => store.definition.component);
  return { groups: exporter.groups(), layout: { order, ...describeIds(core.index) } };
}

class Exporter {
  readonly #core: Core;
  readonly #wanted: ReadonlySet<ComponentType> | undefined;
  readonly #keepsReference: (id: Entity) => boolean;
  /** By relation and target, the place of each source. */
  readonly #places = new Map<Store, Map<Entity, Map<Entity, number>>>();

  constructor(
    core: Core,
    components: readonly ComponentType[] | undefined,
    keepsReference: (id: Entity) => boolean,
  ) {
    if (components && !Array.isArray(components))
      throw check.badArgument('The components to export', 'an array', components);
    for (const component of components || []) definitionOf(component);
    this.#core = core;
    this.#wanted = components ? new Set(components) : undefined;
    this.#keepsReference = keepsReference;
  }

  chosen(stores: readonly Store[]): Store[] {
    return stores.filter((store) => this.#wanted?.has(store.definition.component) ?? true);
  }

  groups(): EntityGroup[] {
    const { archetypes, loops, occupancy } = this.#core;
    const sparseStores = this.chosen(archetypes.sparseStores).filter((store) => store.sparse!.length > 0);
    loops.sync();
    const groups: EntityGroup[] = [];
    let first = 0;
    for (const table of occupancy.tables()) {
      for (const { rows, sparse } of splitBySparse(table, sparseStores)) {
        const group = this.#group(table, rows, sparse);
        const isWhole = rows.length === table.length;
        groups.push(isWhole ? group : { ...group, positions: Uint32Array.from(rows, (row) => first + row) });
      }
      first += table.length;
    }
    return groups;
  }

  #group(table: Table, rows: readonly number[], sparse: readonly Store[]): EntityGroup {
    const entities = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) entities[i] = table.entities[rows[i]!]!;
    const components = [...this.chosen(table.stores), ...sparse].map((store): ComponentColumns => {
      if (store.many) return this.#manyLinks(store, entities);
      const at = store.sparse ? Array.from(entities, (id) => store.sparseRow(id & SLOT_MASK)) : rows;
      const cells = (store.sparse ?? table).columns.get(store)!.map((column) => column.gather(at));
      const copy = this.#named(store, cells);
      if (store.sparse) return { ...copy, ranks: Uint32Array.from(at) };
      return store.links ? { ...copy, ranks: this.#ranks(store, entities, cells[0]!) } : copy;
    });
    return { entities, components };
  }

  #manyLinks(store: Store, entities: Float64Array): ComponentColumns {
    const owned = Array.from(entities, (id) => [...store.links!.values!.get(id as Entity)!.values()]);
    const links = owned.flat();
    const cells = store.definition.types.map((type, field): Cells => {
      const values = links.map((link) => link[field]);
      const { arrayType } = new Column(type);
      return arrayType ? Object.assign(new arrayType(values.length), values) : values;
    });
    const sources = owned.flatMap((own, i) => own.map(() => entities[i]!));
    const counts = Uint32Array.from(owned, (own) => own.length);
    return { ...this.#named(store, cells), ranks: this.#ranks(store, sources, cells[0]!), counts };
  }

  #named({ definition }: Store, columns: readonly Cells[]): ComponentColumns {
    const named = columns.map((cells, field) => {
      for (let i = 0; definition.types[field] === 'entity' && i < cells.length; i++)
        if (!this.#keepsReference(cells[i] as Entity)) cells[i] = NO_ENTITY;
      return [definition.names[field]!, cells] as const;
    });
    return { component: definition.component, columns: Object.fromEntries(named) };
  }

  #ranks(store: Store, sources: ArrayLike<number>, targets: Cells): Uint32Array {
    const byTarget = this.#places.get(store) ?? new Map<Entity, Map<Entity, number>>();
    this.#places.set(store, byTarget);
    return Uint32Array.from(sources, (source, i) => {
      const target = targets[i] as Entity;
      if (!byTarget.has(target))
        byTarget.set(target, new Map(store.links!.sourcesOf(target).map((each, place) => [each, place])));
      return byTarget.get(target)!.get(source as Entity)!;
    });
  }
}

/** The rows of a table, grouped by which of the sparse components they have. */
function splitBySparse(table: Table, stores: readonly Store[]): { rows: number[]; sparse: Store[] }[] {
  const groups = new Map<string, { rows: number[]; sparse: Store[] }>();
  for (let row = 0; row < table.length; row++) {
    const slot = table.entities[row]! & SLOT_MASK;
    let key = '';
    for (const store of stores) key += store.sparseRow(slot) < 0 ? '0' : '1';
    const group = groups.get(key);
    if (group) group.rows.push(row);
    else groups.set(key, { rows: [row], sparse: stores.filter((store) => store.sparseRow(slot) >= 0) });
  }
  return [...groups.values()];
}
