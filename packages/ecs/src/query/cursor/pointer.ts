import type { Core } from '../../change/core.js';
import { type Entity, SLOT_MASK } from '../../entity.js';
import { Column } from '../../storage/column.js';
import { RowGuard } from '../checked-rows.js';
import { findColumns, readField, writeField } from '../field-access.js';
import type { BoundTerm } from '../matcher.js';
import type { Selection } from '../selection.js';
import { outOfLine } from './out-of-line.js';
import { Place } from './place.js';
import type { Accessor } from './row-position.js';

/** A field that has a column in every table of the query. */
class Field {
  // Declared only: a field that never held undefined needs no check when it is used.
  declare column: Column;

  constructor(
    /** Its term's position in the query, and its own in the component. */
    readonly term: number,
    readonly index: number,
  ) {
    this.column = new Column('f64');
  }
}

/**
 * The accessor of one field. As in `rowPosition`, array types are learnt for each place in the source, so it
 * repeats for the common types. Once the world has changed, a write goes the general way. A read has its field found
 * again instead, since a number that could also come from a call would be boxed.
 */
function accessorOf(core: Core, at: Place, field: Field, term: BoundTerm, general: Accessor): Accessor {
  const { store, mutable } = term;
  const write = outOfLine(general.set);
  const findAgain = outOfLine(() => {
    const entity = at.entity as Entity;
    field.column = findColumns(core, entity, store)[field.index]!;
    at.row = core.rowOf(entity & SLOT_MASK);
  });
  switch (store.definition.types[field.index]) {
    case 'f32':
      return {
        get() {
          if (at.version !== core.version) findAgain();
          return field.column.cells[at.row];
        },
        set(value) {
          if (
            mutable &&
            at.version === core.version &&
            typeof value === 'number' &&
            store.changed === undefined
          )
            field.column.cells[at.row] = value;
          else write(value);
        },
      };
    case 'f64':
      return {
        get() {
          if (at.version !== core.version) findAgain();
          return field.column.cells[at.row];
        },
        set(value) {
          if (
            mutable &&
            at.version === core.version &&
            typeof value === 'number' &&
            store.changed === undefined
          )
            field.column.cells[at.row] = value;
          else write(value);
        },
      };
    case 'entity':
    case 'i32':
    case 'u32':
      return {
        get() {
          if (at.version !== core.version) findAgain();
          return field.column.cells[at.row];
        },
        set: general.set,
      };
    default:
      return {
        get() {
          if (at.version !== core.version) findAgain();
          return field.column.read(at.row);
        },
        set: general.set,
      };
  }
}

/** The row that `at` returns. It is one object, which is pointed at one entity after another. */
export class Pointer {
  readonly #core: Core;
  readonly #fields: Field[] = [];
  readonly #place: Place;
  // A prototype of its own gives an object a hidden class of its own, whose functions are constants.
  readonly #row: object = Object.create({});
  readonly #selection: Selection;
  readonly #guard: RowGuard | undefined;
  readonly #fieldsEpoch: number;
  /** Stands in for it once the fields of a component have changed. */
  #successor: Pointer | undefined = undefined;

  constructor(selection: Selection, at: Place) {
    const { core, terms } = selection.matcher;
    this.#selection = selection;
    this.#core = core;
    this.#fieldsEpoch = core.fieldsEpoch;
    this.#guard = core.checks ? new RowGuard() : undefined;
    this.#place = at;
    at.view = this.#row;
    Object.defineProperty(this.#row, 'entity', { get: () => at.entity, enumerable: true });
    for (const [position, term] of terms.entries()) {
      const value = this.#termObject(term, position);
      const get = (): object | undefined =>
        core.index.isAlive(at.entity as Entity) && core.has(at.entity & SLOT_MASK, term.store)
          ? value
          : undefined;
      Object.defineProperty(this.#row, term.name, {
        ...(term.optional ? { get } : { value }),
        enumerable: true,
      });
    }
    Object.preventExtensions(this.#row);
  }

  #termObject(term: BoundTerm, position: number): object {
    const core = this.#core;
    const at = this.#place;
    const object = Object.create({});
    for (const [index, name] of term.store.definition.names.entries()) {
      const general: Accessor = {
        get: () => readField(core, at.entity as Entity, term, index),
        set: (value) => writeField(core, at.entity as Entity, term, index, value),
      };
      let accessor = general;
      if (!term.store.sparse && !term.optional) {
        const field = new Field(position, index);
        this.#fields.push(field);
        accessor = accessorOf(core, at, field, term, general);
      }
      Object.defineProperty(object, name, { ...accessor, enumerable: true });
    }
    return Object.preventExtensions(object);
  }

  #findWithNewFields(entity: Entity): object | undefined {
    if (!this.#successor || this.#successor.#fieldsEpoch !== this.#core.fieldsEpoch)
      this.#successor = new Pointer(this.#selection, new Place(this.#core));
    const place = this.#successor.#place;
    return place.stepTo(entity) ? place.view : this.#successor.find(entity);
  }

  /** The row of an entity that its place cannot step to, or undefined if it does not match. */
  find(entity: Entity): object | undefined {
    if (this.#fieldsEpoch !== this.#core.fieldsEpoch) return this.#findWithNewFields(entity);
    const match = this.#selection.peek(entity);
    if (match === undefined) {
      this.#guard?.end();
      return undefined;
    }
    const core = this.#core;
    const place = this.#place;
    place.entity = entity;
    place.ids = core.index.ids;
    place.places = core.index.places;
    const fields = this.#fields;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i]!;
      field.column = match.columns[field.term]![field.index]!;
    }
    place.row = core.rowOf(entity & SLOT_MASK);
    place.tableId = this.#selection.whole && this.#guard === undefined ? match.table.id : -1;
    // While a chunk loop holds copies, only the general way keeps them in step.
    place.version = core.loops.detached.length === 0 ? core.version : -1;
    return this.#guard === undefined ? this.#row : this.#guard.wrap(this.#row);
  }
}
