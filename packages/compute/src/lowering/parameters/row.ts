import type { Query } from '@orrery/ecs';
import { readOnlyColumn } from '../../errors/definition.js';
import type { Effects } from '../../graph/program.js';
import type { Flow } from '../control/flow.js';
import type { Field } from '../layout.js';
import type { Num } from '../values/numbers.js';
import { lanesToStore, loaded, type StoredType, stored } from '../values/stored.js';
import { handle, type Slot, type Value } from '../values/value.js';
import type { Allotment } from './allotment.js';
import { facadeOf } from './facades.js';
import { ENTITY, rowGetters } from './terms.js';

interface Cell {
  readonly type: StoredType;
  readonly column: number;
  readonly first: Value;
  readonly slot: Slot;
}

/** The first argument of a body. Its fields are variables, and those that change are stored at the end. */
export class Row {
  readonly value: Value;
  readonly #flow: Flow;
  readonly #allotment: Allotment;
  readonly #cells = new Map<Field, Cell>();

  constructor(flow: Flow, allotment: Allotment, query: Query) {
    this.#flow = flow;
    this.#allotment = allotment;
    const getters = rowGetters(flow, query, {
      reader: (field, type) => {
        const { slot } = this.#cell(field, type);
        return () => (field.kind === 'field' ? flow.read(slot) : slot.value);
      },
      write: ({ mutable, component }, field, type, value) => {
        if (!mutable) throw readOnlyColumn(flow.where, `a field of ${component.name}`, component.name);
        flow.write(this.#cell(field, type).slot, stored(flow, type, value));
      },
    });
    this.value = handle(facadeOf(flow, 'the row', getters));
  }

  get entity(): Num {
    return this.#cell(ENTITY, 'id').first as Num;
  }

  /** Whether a number is the row's own entity. */
  isEntity({ node }: Num): boolean {
    return node === (this.#cells.get(ENTITY)?.first as Num | undefined)?.node;
  }

  /** The fields that were assigned, and their stores. Staged ones go to columns of their own. */
  finish(isStaged: boolean): { written: Field[]; stores: Effects['stores'] } {
    const changed = [...this.#cells].filter(([, { slot, first }]) => slot.value !== first);
    const stores = changed.map(([field, { type, column, slot }]) => ({
      column: isStaged ? this.#allotment.column({ kind: 'result', field, type: field.type }) : column,
      value: lanesToStore(type, slot.value),
    }));
    return { written: changed.map(([field]) => field), stores };
  }

  #cell(field: Field, type: StoredType): Cell {
    if (!this.#cells.has(field)) {
      const load = this.#allotment.load({ kind: 'field', field, type: field.type });
      const first = loaded(type, load);
      this.#cells.set(field, { type, column: load.detail, first, slot: this.#flow.rowSlot(first) });
    }
    return this.#cells.get(field)!;
  }
}
