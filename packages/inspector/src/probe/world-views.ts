import {
  type ComponentFieldType,
  type ComponentType,
  type Entity,
  isRelation,
  type Link,
  NO_ENTITY,
  type World,
  worldStats,
} from '@orrery/ecs';
import { badRequest, badValue, notEditable } from '../errors.js';
import type { Action, ComponentDetail, EntityGrid, Shown, ViewRequest, Views } from '../protocol.js';
import type { Members } from '../values/members.js';
import { parse } from '../values/parse.js';
import { isEditable, shortestF32, show } from '../values/show.js';
import { clip, label } from '../values/text.js';
import { EntityPages } from './entity-pages.js';
import type { Ids } from './ids.js';
import { listing } from './listing.js';

const MAX_COLUMNS = 32;
const MAX_CELL = 40;
const CELL_DIGITS = 6;
const MAX_FIELDS = 100;
const TAG: Shown = { kind: 'boolean', text: '✓' };

/** One field of an entity, and the component or link that holds it. */
interface Field {
  readonly name: string;
  readonly type: ComponentFieldType;
  readonly owner: ComponentType | Link;
}

/** The fields of a component. Those of a relation with many targets repeat for each link. */
function fieldsOf(world: World, entity: Entity, component: ComponentType): Field[] {
  const owners =
    isRelation(component) && component.many
      ? world.targets(entity, component).map((target) => component.to(target))
      : [component];
  return owners.flatMap((owner) =>
    Object.entries(component.fields).map(([name, type]) => ({ name, type, owner })),
  );
}

/** Shows the tables and entities of a world, and edits their fields. */
export class WorldViews {
  readonly #pages = new EntityPages();
  readonly #ids: Ids;
  readonly #members: Members;

  constructor(ids: Ids, members: Members) {
    this.#ids = ids;
    this.#members = members;
  }

  /** The tables that hold memory, largest first. */
  tables(world: World): Views['tables'] {
    const { entities, bytes, tables } = worldStats(world);
    const largest = tables.filter(({ capacity }) => capacity > 0).sort((a, b) => b.bytes - a.bytes);
    const rows = listing(largest, ({ components, storage, length, capacity, bytes }) => ({
      components: listing(components, ({ name }) => label(name), 20),
      filter: { components: components.map((each) => this.#ids.of(each)), only: storage === 'table' },
      sparse: storage === 'sparse',
      length,
      capacity,
      bytes,
    }));
    return { entities, bytes, tables: rows };
  }

  entities(world: World, request: Extract<ViewRequest, { type: 'entities' }>): Views['entities'] {
    const stats = worldStats(world);
    const { components: wanted, only } = request.filter;
    const chosen = stats.components.filter((each) => wanted.includes(this.#ids.of(each)));
    if (chosen.some(({ storage }) => storage === 'sparse') && (only || chosen.length > 1)) {
      throw badRequest('joins a sparse component with another filter');
    }
    const { total, page, entities } =
      chosen.length === wanted.length
        ? this.#pages.find(world, stats, chosen, only, request.page)
        : { total: 0, page: 0, entities: [] };

    const selected = (request.selected ?? NO_ENTITY) as Entity;
    const held = world.componentsOf(selected);
    return {
      components: listing(stats.components, (each) => ({ id: this.#ids.of(each), name: label(each.name) })),
      total,
      page,
      grids: this.#byTable(world, entities).map((each) => this.#grid(world, each, chosen)),
      detail: world.isAlive(selected)
        ? {
            entity: selected,
            components: listing(held, (each) => this.#detail(world, selected, each), MAX_FIELDS),
          }
        : null,
    };
  }

  /** Goes through `world.set`, so observers and change filters hear of it. */
  setField(world: World, request: Extract<Action, { type: 'setField' }>): void {
    const entity = request.entity as Entity;
    if (!world.isAlive(entity)) throw notEditable(`Entity ${entity}`, 'it is not alive');
    const component = world.componentsOf(entity).find((each) => this.#ids.of(each) === request.component);
    const field = component && fieldsOf(world, entity, component)[request.field];
    if (!field) throw notEditable(`Entity ${entity}`, 'it does not have that field');
    const { name, type, owner } = field;
    const target = `${label(component.name)}.${label(name)}`;
    if (typeof type !== 'string') throw notEditable(target, 'it is a reference');
    const value = parse(request.text, type, target);
    if (type === 'entity' && value !== NO_ENTITY && !world.isAlive(value as Entity)) {
      throw badValue(target, 'a living entity, or 0 for none', String(value));
    }
    world.set(entity, owner, { [name]: value });
  }

  #byTable(world: World, entities: readonly Entity[]): Entity[][] {
    const tables = new Map<string, Entity[]>();
    for (const entity of entities) {
      const components = world.componentsOf(entity).filter(({ storage }) => storage === 'table');
      const key = components.map((each) => this.#ids.of(each)).join();
      tables.set(key, [...(tables.get(key) ?? []), entity]);
    }
    return [...tables.values()];
  }

  /** The columns of the components in `first` lead. */
  #grid(world: World, entities: readonly Entity[], first: readonly ComponentType[]): EntityGrid {
    const groups: { component: ComponentType; fields: string[] }[] = [];
    let columns = 0;
    for (const component of new Set([...first, ...entities.flatMap((each) => world.componentsOf(each))])) {
      const fields = Object.keys(component.fields);
      if (columns < MAX_COLUMNS) groups.push({ component, fields: fields.slice(0, MAX_COLUMNS - columns) });
      columns += fields.length || 1;
    }
    const cellsOf = (entity: Entity): (Shown | null)[] =>
      groups.flatMap(({ component, fields }) => {
        const values = world.get(entity, component);
        if (fields.length === 0) return values ? TAG : null;
        return fields.map((name) => (values ? this.#cell(values[name]) : null));
      });
    return {
      groups: groups.map(({ component, fields }) => ({
        name: label(component.name),
        fields: fields.map((name) => label(name)),
      })),
      omittedColumns: Math.max(columns - MAX_COLUMNS, 0),
      rows: entities.map((entity) => ({ entity, cells: cellsOf(entity) })),
    };
  }

  #detail(world: World, entity: Entity, component: ComponentType): ComponentDetail {
    const fields = listing(
      fieldsOf(world, entity, component),
      ({ name, type, owner }) => {
        const value = world.get(entity, owner)![name];
        const isFixed = owner !== component && name === 'target';
        return {
          ...show(type === 'f32' ? shortestF32(value as number) : value, this.#members),
          name: label(name),
          type: typeof type === 'string' ? type : 'ref',
          editable: typeof type === 'string' && isEditable(value) && !isFixed,
          link: type === 'entity' && world.isAlive(value as Entity) ? (value as Entity) : null,
        };
      },
      MAX_FIELDS,
    );
    return { id: this.#ids.of(component), name: label(component.name), fields };
  }

  /** Fractions are rounded, so that the columns hold still. The detail has every digit. */
  #cell(value: unknown): Shown {
    const rounds = typeof value === 'number' && !Number.isSafeInteger(value);
    const { kind, text } = show(rounds ? Number(value.toPrecision(CELL_DIGITS)) : value, this.#members);
    return { kind, text: clip(text, MAX_CELL) };
  }
}
