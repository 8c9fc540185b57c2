import type { ComponentValue, Entity, World } from '@orrery/ecs';
import { Failures } from '../failures.js';
import { Replicated } from '../schema/replicated.js';
import type { ComponentLayout, Schema } from '../schema/schema.js';
import type { Section } from './decoder.js';
import { Drift } from './drift.js';
import { FieldWriter } from './field-writer.js';
import { IdMap } from './id-map.js';
import { LinkSync } from './link-sync.js';
import { Mirror, type MirrorChange } from './mirror.js';

/** Whether a component's cells are in tables, and the same on both sides. */
function isPlain({ component, fields }: ComponentLayout): boolean {
  return component.storage === 'table' && fields.every(({ type }) => type !== 'entity');
}

/** Makes a client's world match its mirror, with as few changes as that takes. Entities go by the server's ids. */
export class WorldSync {
  readonly ids: IdMap = new IdMap();
  /** What observers have thrown. */
  readonly failures: Failures = new Failures();
  mirror: Mirror;
  readonly #world: World;
  readonly #schema: Schema;
  readonly #drift: Drift;
  readonly #writer: FieldWriter;
  readonly #links: readonly LinkSync[];
  /** By the index of its `has` column. */
  readonly #components: ReadonlyMap<number, ComponentLayout>;

  constructor(world: World, schema: Schema) {
    this.#world = world;
    this.#schema = schema;
    this.mirror = new Mirror(schema);
    this.#drift = new Drift(world, schema, this.ids, this.mirror);
    this.#writer = new FieldWriter(world, this.#drift.tables);
    this.#links = schema.relations.map((layout) => new LinkSync(world, layout, this.ids, this.failures));
    this.#components = new Map(schema.components.map((layout) => [layout.has.index, layout]));
  }

  /** Follows a new mirror. With `keepsIds`, the server's ids still mean the same entities. */
  replace(mirror: Mirror, keepsIds: boolean): void {
    for (const local of this.ids.servers.keys()) this.#drift.suspects.add(local);
    if (!keepsIds) this.ids.clear();
    this.mirror = mirror;
    this.#drift.follow(mirror);
    this.#writer.forgetPlaces();
  }

  /** Whether an entity of the client's world is alive and still the replica's. */
  owns(local: Entity | undefined): local is Entity {
    return local !== undefined && this.#world.has(local, Replicated);
  }

  sync({ sections, placed, gone, sources }: MirrorChange): void {
    this.#drift.scanTables();
    this.#drift.scanSparse();
    const stale = new Set(placed);
    const unwanted = this.#sortSuspects(stale, gone);
    for (const id of stale)
      this.#writer.locate(this.mirror.rows.get(id)!, ...this.#drift.placeOf(this.ids.locals.get(id)));
    // Up to here no observer has run, so the entities are where the scan found them.
    const unwritten = this.#writeFields(sections, stale);

    this.#spawnMissing(stale);
    for (const id of stale) this.#syncEntity(id);
    this.#writer.flush(this.failures, (row) => stale.size > 0 && stale.has(this.mirror.ids.number(row)));
    for (const [layout, rows] of unwritten) for (const row of rows) this.#syncFields(layout, row);
    for (const [i, links] of this.#links.entries()) {
      for (const id of stale) sources[i]!.add(id);
      links.sync(this.mirror, this.mirror.links[i]!, sources[i]!);
    }
    // Last, when no entity that stays has a link that would take it along.
    for (const local of unwanted) this.#despawn(local);
    // Otherwise a cell that the client sets back to its old value would look untouched.
    if (stale.size + unwritten.size + unwanted.length > 0) this.#drift.scanTables();
  }

  close(): void {
    for (const links of this.#links) links.close();
  }

  /** Adds the suspects that the mirror has to `stale`, and returns the entities to despawn. */
  #sortSuspects(stale: Set<number>, gone: readonly number[]): Entity[] {
    const { suspects } = this.#drift;
    for (const id of gone) if (this.ids.locals.has(id)) suspects.add(this.ids.locals.get(id)!);
    const unwanted: Entity[] = [];
    if (suspects.size === 0) return unwanted;
    for (const local of suspects) {
      const id = this.ids.servers.get(local) ?? 0;
      if (this.mirror.rows.has(id)) stale.add(id);
      else if (this.owns(local)) unwanted.push(local);
      else this.ids.delete(id);
    }
    suspects.clear();
    return unwanted;
  }

  /** Gives the writer the fields that it can take. Returns, by component, the rows of the others. */
  #writeFields(sections: readonly Section[], stale: Set<number>): Map<ComponentLayout, Set<number>> {
    const unwritten = new Map<ComponentLayout, Set<number>>();
    const markStale = (row: number): void => {
      if (this.mirror.ids.get(row) !== 0) stale.add(this.mirror.ids.number(row));
    };
    for (const section of sections) {
      const { column, rows } = section;
      if (column === this.#schema.id) this.#forgetEmptyRows(section);
      const layout = this.#components.get(column.key);
      if (layout === undefined) continue;
      if (column === layout.has) for (let i = 0; i < rows.length; i++) markStale(rows.items[i]!);
      else if (isPlain(layout)) this.#writer.write(layout, section, markStale);
      else {
        const left = unwritten.get(layout) ?? new Set();
        for (let i = 0; i < rows.length; i++) left.add(rows.items[i]!);
        unwritten.set(layout, left);
      }
    }
    return unwritten;
  }

  #forgetEmptyRows({ rows, cells }: Section): void {
    for (let i = 0; i < rows.length; i++) if (cells.get(i) === 0) this.#writer.locate(rows.items[i]!);
  }

  /** Gives each stale entity an id before any gets a component, so that every reference has something to name. */
  #spawnMissing(stale: Set<number>): void {
    const missing = [...stale].filter((id) => !this.owns(this.ids.locals.get(id)));
    const respawned = new Set(missing.filter((id) => this.ids.locals.has(id)));
    // The tag comes after the id is noted, so that its observers can ask for that.
    for (const id of missing) this.ids.set(id, this.#world.spawn());
    for (const id of missing) {
      const local = this.ids.locals.get(id)!;
      if (this.#world.isAlive(local)) this.failures.attempt(() => this.#world.add(local, Replicated));
      // The next packet looks at it again, even if an observer despawns it before any scan has seen it.
      this.#drift.suspects.add(local);
    }
    if (respawned.size > 0) this.#addReferrers(respawned, stale);
  }

  /** Adds to `stale` whatever refers to entities that have new ids in the client's world. */
  #addReferrers(respawned: ReadonlySet<number>, stale: Set<number>): void {
    const { cells, ids, links, rows } = this.mirror;
    const add = (id: number): void => {
      if (rows.has(id)) stale.add(id);
    };
    for (const { index, key, type } of this.#schema.columns) {
      if (type !== 'entity') continue;
      const owners = this.#components.has(key) ? ids : cells[key]!;
      const { values } = cells[index]!;
      for (let row = 0; row < values.length; row++)
        if (respawned.has(values[row] as number)) add(owners.number(row));
    }
    for (const { byTarget } of links)
      for (const id of respawned) for (const source of byTarget.get(id)?.keys() ?? []) add(source);
  }

  #syncEntity(id: number): void {
    const world = this.#world;
    const local = this.ids.locals.get(id)!;
    const row = this.mirror.rows.get(id)!;
    const gained: ComponentValue[] = [];
    for (const layout of this.#schema.components) {
      const { component, has, fields } = layout;
      if (this.mirror.cells[has.index]!.get(row) === 0) continue;
      if (world.has(local, component)) this.#syncFields(layout, row);
      else gained.push(component(this.ids.differences(this.mirror, fields, row)));
    }
    if (gained.length > 0 && world.isAlive(local)) this.failures.attempt(() => world.add(local, ...gained));
    // After adding, which may bring required components that the server has removed.
    const lost = this.#schema.components
      .filter(
        ({ component, has }) => this.mirror.cells[has.index]!.get(row) === 0 && world.has(local, component),
      )
      .map(({ component }) => component);
    if (lost.length > 0) this.failures.attempt(() => world.remove(local, ...lost));
  }

  #syncFields({ component, fields }: ComponentLayout, row: number): void {
    const local = this.ids.locals.get(this.mirror.ids.number(row));
    const current = local && fields.length > 0 ? this.#world.get(local, component) : undefined;
    const values = current && this.ids.differences(this.mirror, fields, row, current);
    if (values) this.failures.attempt(() => this.#world.set(local!, component, values));
  }

  #despawn(local: Entity): void {
    this.failures.attempt(() => this.#world.despawn(local));
    this.ids.delete(this.ids.servers.get(local) ?? 0);
  }
}
