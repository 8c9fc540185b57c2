// Changes the columns of one component inside a world. No entity moves, so ids, orders and observers all stay.
import type { Core } from '../change/core.js';
import type { Definition } from '../definition/component.js';
import { runFactories } from '../definition/fields.js';
import { SLOT_MASK } from '../entity.js';
import { Column } from '../storage/column.js';
import type { Store } from '../storage/store.js';
import type { Table } from '../storage/table.js';
import { World } from '../world.js';
import { carryValue, carryValues, isSameColumn } from './carry-values.js';

/** Makes the new cells, which may run the user's defaults, and returns the function that puts them in place. */
export function planReshape(world: World, after: Definition): () => void {
  const core = World.coreOf(world);
  const store = core.archetypes.stores.get(after.component);
  if (!store || store.definition === after) return () => forgetRoutes(core);
  const steps = store.many
    ? planLinks(core, store, after)
    : (store.sparse ? [store.sparse] : store.tables).map((table) => planTable(core, store, table, after));
  return () => {
    Object.assign(store, { definition: after });
    for (const step of steps) step();
    core.fieldsEpoch++;
    // This moves the columns into their blocks, and has every query look again.
    world.compact();
  };
}

/** Routes hold the defaults and what is required. */
function forgetRoutes({ archetypes }: Core): void {
  for (const table of archetypes.all) table.forgetRoutes();
}

function planTable(core: Core, store: Store, table: Table, after: Definition): () => void {
  const columns = table.columns.get(store) as Column[];
  const fresh = after.names.map((name, field) => {
    const type = after.types[field]!;
    const old = columns[store.definition.names.indexOf(name)];
    if (old && isSameColumn(old.type, type)) return old;
    const byDefault = (): unknown => runFactories([after.bare.values[field]], core.rejections)[0];
    const column = new Column(type);
    column.cells = Array.from({ length: table.length }, (_, row) =>
      old ? carryValue(old.read(row), old.type, type, byDefault) : byDefault(),
    );
    return column;
  });
  return () => {
    // The array stays the same, since the matches of queries hold it.
    columns.splice(0, columns.length, ...fresh);
    table.sortColumns();
    for (let row = 0; row < table.length; row++)
      store.changed?.set(table.entities[row]! & SLOT_MASK, core.tick);
  };
}

function planLinks(core: Core, store: Store, after: Definition): (() => void)[] {
  return [...store.links!.values!.values()].flatMap((links) =>
    Array.from(links.values(), (link) => {
      const values = runFactories(
        carryValues(store.definition, link, after, after.bare.values),
        core.rejections,
      );
      const stored = values.map((value, field) =>
        after.types[field] === 'f32' ? Math.fround(value as number) : value,
      );
      return () => void link.splice(0, link.length, ...stored);
    }),
  );
}
