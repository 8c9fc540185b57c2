import type { Core } from '../change/core.js';
import type { ComponentFieldType } from '../definition/fields.js';
import { type Entity, SLOT_MASK } from '../entity.js';
import type { Column } from '../storage/column.js';
import { RowGuard } from './checked-rows.js';
import { readField, writeField } from './field-access.js';
import type { BoundTerm, Match } from './matcher.js';
import { type Accessor, outOfLine } from './row-position.js';
import type { Selection } from './selection.js';

/** Where a pointer stands. The columns and the row hold while the world has this version. */
class Place {
  readonly entity = new Float64Array(1);
  fields: readonly (Column | undefined)[] = [];
  row = 0;
  version = -1;
  /** The id of the table of `fields`, if all its entities match. Otherwise -1. */
  tableId = -1;
}

/**
 * The accessor of one field. As in `rowPosition`, array types are learnt for each place in the source, so it
 * repeats for the common types. The general way takes over once the world has changed.
 */
function accessorOf(
  type: ComponentFieldType,
  core: Core,
  at: Place,
  i: number,
  term: BoundTerm,
  general: Accessor,
): Accessor {
  const { store, mutable } = term;
  const read = outOfLine(general.get);
  const write = outOfLine(general.set);
  switch (type) {
    case 'f32':
      return {
        get: () => (at.version === core.version ? at.fields[i]!.cells[at.row] : read()),
        set(value) {
          if (
            mutable &&
            at.version === core.version &&
            typeof value === 'number' &&
            store.changed === undefined
          )
            at.fields[i]!.cells[at.row] = value;
          else write(value);
        },
      };
    case 'f64':
      return {
        get: () => (at.version === core.version ? at.fields[i]!.cells[at.row] : read()),
        set(value) {
          if (
            mutable &&
            at.version === core.version &&
            typeof value === 'number' &&
            store.changed === undefined
          )
            at.fields[i]!.cells[at.row] = value;
          else write(value);
        },
      };
    case 'entity':
    case 'i32':
    case 'u32':
      return {
        get: () => (at.version === core.version ? at.fields[i]!.cells[at.row] : read()),
        set: general.set,
      };
    default:
      return {
        get: () => (at.version === core.version ? at.fields[i]!.read(at.row) : read()),
        set: general.set,
      };
  }
}

/** The row that `at` returns. It is one object, which is pointed at one entity after another. */
export class Pointer {
  readonly #core: Core;
  readonly #terms: readonly BoundTerm[];
  readonly #place = new Place();
  // A prototype of its own gives an object a hidden class of its own, whose functions are constants.
  readonly #row: object = Object.create({});
  readonly #selection: Selection;
  readonly #guard: RowGuard | undefined;

  constructor(selection: Selection) {
    const { core, terms } = selection.matcher;
    this.#selection = selection;
    this.#core = core;
    this.#terms = terms;
    this.#guard = core.checks ? new RowGuard() : undefined;
    const { entity } = this.#place;
    Object.defineProperty(this.#row, 'entity', { get: () => entity[0], enumerable: true });
    let first = 0;
    for (const term of terms) {
      const value = this.#termObject(term, first);
      const get = (): object | undefined =>
        core.index.isAlive(entity[0] as Entity) && core.has(entity[0]! & SLOT_MASK, term.store)
          ? value
          : undefined;
      Object.defineProperty(this.#row, term.name, {
        ...(term.optional ? { get } : { value }),
        enumerable: true,
      });
      first += term.store.definition.names.length;
    }
    Object.preventExtensions(this.#row);
  }

  #termObject(term: BoundTerm, first: number): object {
    const core = this.#core;
    const at = this.#place;
    const object = Object.create({});
    const { names, types } = term.store.definition;
    for (const [field, name] of names.entries()) {
      const general: Accessor = {
        get: () => readField(core, at.entity[0] as Entity, term, field),
        set: (value) => writeField(core, at.entity[0] as Entity, term, field, value),
      };
      const hasColumn = !term.store.sparse && !term.optional;
      const accessor = hasColumn
        ? accessorOf(types[field]!, core, at, first + field, term, general)
        : general;
      Object.defineProperty(object, name, { ...accessor, enumerable: true });
    }
    return Object.preventExtensions(object);
  }

  /** The row of an entity, or undefined if it does not match. */
  pointAt(entity: Entity): object | undefined {
    const place = this.#place;
    const { index, version } = this.#core;
    const slot = entity & SLOT_MASK;
    // In the table of the last call and with nothing changed, only the row differs.
    if (place.version !== version || index.ids[slot] !== entity || index.places[slot << 1] !== place.tableId)
      return this.#find(entity);
    place.entity[0] = entity;
    place.row = index.places[(slot << 1) | 1]!;
    return this.#row;
  }

  #find(entity: Entity): object | undefined {
    const match = this.#selection.peek(entity);
    if (match === undefined) {
      this.#guard?.end();
      return undefined;
    }
    const core = this.#core;
    const place = this.#place;
    place.entity[0] = entity;
    place.fields = match.fields ?? this.#listFields(match);
    place.row = core.rowOf(entity & SLOT_MASK);
    place.tableId = this.#selection.whole && this.#guard === undefined ? match.table.id : -1;
    // While a chunk loop holds copies, only the general way keeps them in step.
    place.version = core.loops.detached.length === 0 ? core.version : -1;
    return this.#guard === undefined ? this.#row : this.#guard.wrap(this.#row);
  }

  #listFields(match: Match): readonly (Column | undefined)[] {
    match.fields = this.#terms.flatMap(({ store }, i) =>
      store.definition.names.map((_, field) => match.columns[i]?.[field]),
    );
    return match.fields;
  }
}
