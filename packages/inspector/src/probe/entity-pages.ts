import { type ComponentType, type Entity, type Query, query, type World, type WorldStats } from '@orrery/ecs';
import { PAGE_SIZE } from '../protocol.js';

/** A sparse component with up to this many entities is listed outright. Above it, the tables are searched. */
const SMALL_SPARSE = 10_000;

/** One page of the entities that match. A page past the end becomes the last. */
export interface EntityPage {
  readonly total: number;
  readonly page: number;
  readonly entities: readonly Entity[];
}

/** Finds pages of entities. Its queries take no component, so they copy no column and mark no change. */
export class EntityPages {
  #last:
    | { readonly has: ComponentType[]; readonly lacks: ComponentType[]; readonly query: Query }
    | undefined;

  /** Of those that have all the components, and with `only`, no other table component. */
  find(
    world: World,
    stats: WorldStats,
    components: ComponentType[],
    only: boolean,
    wanted: number,
  ): EntityPage {
    const sparse = components.find(({ storage }) => storage === 'sparse');
    if (sparse) return this.#ofSparse(world, stats, sparse, wanted);
    const others = stats.components.filter((each) => each.storage === 'table' && !components.includes(each));
    const live = world.query(this.#query(components, only ? others : []));
    const total = live.count;
    const page = clamp(wanted, total);
    const entities: Entity[] = [];
    let skip = page * PAGE_SIZE;
    for (const chunk of live.columns()) {
      for (let row = skip; row < chunk.length && entities.length < PAGE_SIZE; row++) {
        entities.push(chunk.entities[row]!);
      }
      skip = Math.max(skip - chunk.length, 0);
    }
    return { total, page, entities };
  }

  #ofSparse(world: World, stats: WorldStats, component: ComponentType, wanted: number): EntityPage {
    const total = stats.tables.find(({ components }) => components[0] === component)!.length;
    const page = clamp(wanted, total);
    let skip = page * PAGE_SIZE;
    if (total <= SMALL_SPARSE) {
      const all = world.query(this.#query([component], [])).entities();
      return { total, page, entities: all.slice(skip, skip + PAGE_SIZE) };
    }
    const entities: Entity[] = [];
    for (const { entities: ids, length } of world.query(this.#query([], [])).columns()) {
      for (let row = 0; row < length && entities.length < PAGE_SIZE; row++) {
        if (world.has(ids[row]!, component) && skip-- <= 0) entities.push(ids[row]!);
      }
    }
    return { total, page, entities };
  }

  /** A world prepares each definition once, so the last one is kept. */
  #query(has: ComponentType[], lacks: ComponentType[]): Query {
    if (!this.#last || !same(this.#last.has, has) || !same(this.#last.lacks, lacks)) {
      this.#last = { has, lacks, query: query({}, { with: has, without: lacks, includeDisabled: true }) };
    }
    return this.#last.query;
  }
}

function clamp(page: number, total: number): number {
  return Math.max(Math.min(page, Math.ceil(total / PAGE_SIZE) - 1), 0);
}

function same(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
