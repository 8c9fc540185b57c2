import { noteArrival } from '../change/add.js';
import type { Core } from '../change/core.js';
import type { Notice } from '../change/notices.js';
import { type Entity, NO_ENTITY, SLOT_MASK } from '../entity.js';
import type { Cells } from '../storage/column.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { columnsOf, rowIn, storeLink } from '../storage/values.js';
import type { CheckedGroup, CheckedPart, Source } from './check.js';

type IdMap = (imported: number) => Entity;

/** Some items, and the number of each that they are sorted by. */
interface Ranked {
  readonly length: number;
  readonly ranks: ArrayLike<number> | undefined;
}

/** The table of a group, and the store of each of its parts. */
export function tableFor({ archetypes }: Core, { parts }: CheckedGroup): { table: Table; stores: Store[] } {
  const stores = parts.map(({ of }) => archetypes.store(of.component));
  return { table: archetypes.with(archetypes.root, stores), stores };
}

/** Puts checked groups, whose ids are alive, into tables that have room. Returns the notices for their observers. */
export function placeGroups(core: Core, groups: readonly CheckedGroup[], map: IdMap): Notice[] {
  const tables = groups.map((group) => tableFor(core, group).table);
  inOrder(
    groups.map(({ entities, positions }) => ({ length: entities.length, ranks: positions })),
    (group, i) => core.place(map(groups[group]!.entities[i]!) & SLOT_MASK, tables[group]!),
  );
  const partsByStore = new Map<Store, CheckedPart[]>();
  for (const part of groups.flatMap(({ parts }) => parts)) {
    const store = core.archetypes.store(part.of.component);
    const parts = partsByStore.get(store) ?? [];
    partsByStore.set(store, parts);
    parts.push(part);
  }
  for (const [store, parts] of partsByStore) if (store.sparse || store.links) index(core, store, parts, map);

  const posted: Notice[] = [];
  for (const part of groups.flatMap(({ parts }) => parts)) {
    const store = core.archetypes.store(part.of.component);
    const { owners } = part;
    if (store.many) writeLinks(store, part, map);
    else writeColumns(core, store, part, map);
    for (let i = 0; store.tracksAdding && i < owners.length; i++) {
      const target = store.many ? map(part.sources[0]!.cells![i] as number) : NO_ENTITY;
      noteArrival(core, map(owners[i]!), store, target, posted);
    }
  }
  return posted;
}

/** Visits the items of several lists by rank. One with no rank has its place in all the lists for one. */
function inOrder(lists: readonly Ranked[], visit: (list: number, item: number) => void): void {
  if (lists.every(({ ranks }) => !ranks)) {
    for (const [list, { length }] of lists.entries()) for (let i = 0; i < length; i++) visit(list, i);
    return;
  }
  const items: { list: number; i: number; rank: number }[] = [];
  for (const [list, { length, ranks }] of lists.entries()) {
    for (let i = 0; i < length; i++) items.push({ list, i, rank: ranks?.[i] ?? items.length });
  }
  for (const { list, i } of items.sort((a, b) => a.rank - b.rank)) visit(list, i);
}

/** Fills the table of a sparse component, or the reverse index of a relation. */
function index(core: Core, store: Store, parts: readonly CheckedPart[], map: IdMap): void {
  inOrder(
    parts.map(({ owners, ranks }) => ({ length: owners.length, ranks })),
    (part, i) => {
      const { owners, sources } = parts[part]!;
      if (store.links) store.links.link(map(owners[i]!), map(sources[0]!.cells![i] as number));
      else core.addSparse(map(owners[i]!) & SLOT_MASK, store);
    },
  );
}

function writeColumns(core: Core, store: Store, { sources, owners }: CheckedPart, map: IdMap): void {
  if (sources.length === 0) return;
  const columns = columnsOf(core, map(owners[0]!) & SLOT_MASK, store);
  const rows = new Int32Array(owners.length);
  let adjacent = true;
  for (let i = 0; i < rows.length; i++) {
    rows[i] = rowIn(core, map(owners[i]!) & SLOT_MASK, store);
    adjacent &&= rows[i] === rows[0]! + i;
  }
  for (const [field, source] of sources.entries()) {
    const column = columns[field]!;
    const { cells } = source;
    if (adjacent && !cells) column.fill(rows[0]!, source.value, rows.length);
    else if (adjacent && column.type !== 'entity') column.paste(rows[0]!, cells as Cells, rows.length);
    else for (let i = 0; i < rows.length; i++) column.cells[rows[i]!] = valueAt(source, i, column.type, map);
  }
}

function writeLinks(store: Store, { of, sources, owners }: CheckedPart, map: IdMap): void {
  for (let i = 0; i < owners.length; i++) {
    const values = sources.map((source, field) => valueAt(source, i, of.types[field], map));
    storeLink(map(owners[i]!), store, values[0] as Entity, values);
  }
}

function valueAt(source: Source, i: number, type: unknown, map: IdMap): unknown {
  if (!source.cells) return source.value;
  return type === 'entity' ? map(source.cells[i] as number) : source.cells[i];
}
