import { scalarArrays } from '@orrery/containers';
import { readOnlyColumn, unknownColumn, unsupportedColumn, writeInLoop } from '../errors/definition.js';
import { wrap } from '../graph/derived.js';
import {
  type ColumnType,
  convert,
  literal,
  loadedTypeOf,
  type Node,
  node,
  type ValueType,
  valueTypeOf,
} from '../graph/node.js';
import type { ColumnLayout, Effects } from '../graph/program.js';
import { strictObject } from './strict-object.js';
import type { Trace } from './trace.js';
import { operand, Symbolic } from './value.js';
import type { Value } from './value-type.js';

/** The symbolic value of a field type; `never` for those that kernels cannot use. */
export type FieldSymbol<F> = F extends ValueType ? Value<F> : F extends ColumnType ? Value<'i32'> : never;

/** The symbolic values of those fields that kernels can use. */
export type SymbolicFields<F> = {
  -readonly [K in keyof F as F[K] extends ColumnType ? K : never]: FieldSymbol<F[K]>;
};

/** One thing that a kernel's body can name: a term of its query, or one of its vectors. */
export interface Source {
  readonly term: string;
  /** The component, or the type of the vector. */
  readonly owner: { readonly name: string };
  /** The bytes of each row, where its fields lie side by side instead of in columns. */
  readonly rowBytes?: number;
  readonly mutable: boolean;
  /** The type of each field, or of the term itself if it is a scalar. */
  readonly fields: Readonly<Record<string, unknown>> | string;
}

/** A column that a task uses. */
export interface Column {
  readonly term: string;
  /** Absent where the term is a scalar. */
  readonly field: string | undefined;
  readonly owner: object;
  written: boolean;
}

interface Cell extends Column, ColumnLayout {
  /** What a read gives now: the load, or the last value written. */
  value: Node;
}

const COLUMN_TYPES: readonly unknown[] = ['f32', 'f64', 'i8', 'i16', 'i32', 'u8', 'u16', 'u32', 'bool'];

/** The first argument of a kernel's body, and the record of what the body did with it. */
export class SymbolicRow {
  readonly row: object;
  /** The type of each field, by how the body names it. */
  readonly types: Map<string, unknown> = new Map();
  readonly #trace: Trace;
  readonly #cells: Cell[] = [];

  constructor(trace: Trace, sources: readonly Source[]) {
    this.#trace = trace;
    this.row = strictObject(trace.where, 'the row', (key) => this.#refuse(key));
    for (const source of sources) {
      const { term, fields } = source;
      if (typeof fields === 'string') {
        this.#define(this.row, source, undefined, fields);
        continue;
      }
      const struct = strictObject(trace.where, term, (key) => this.#refuse(`${term}.${key}`));
      for (const [field, type] of Object.entries(fields)) this.#define(struct, source, field, type);
      Object.defineProperty(this.row, term, {
        enumerable: true,
        get: () => struct,
        set: () => this.#refuse(term),
      });
    }
  }

  /** The columns that the body used, in the order that the program numbers them. */
  get columns(): Column[] {
    return this.#cells.map(({ term, field, owner, written }) => ({ term, field, owner, written }));
  }

  /** The columns' types, and the last value written to each. */
  get effects(): Pick<Effects, 'columns' | 'stores'> {
    const stores = this.#cells.flatMap(({ written, type, value }, column) => {
      if (!written) return [];
      return { column, value: type === 'bool' ? node('and', 'i32', [value, literal('i32', 1)]) : value };
    });
    return { columns: this.#cells.map(({ type, spacing }) => ({ type, spacing })), stores };
  }

  #refuse(label: string): never {
    throw unknownColumn(this.#trace.where, label, [...this.types.keys()]);
  }

  #define(target: object, source: Source, field: string | undefined, type: unknown): void {
    const trace = this.#trace;
    const label = field === undefined ? source.term : `${source.term}.${field}`;
    this.types.set(label, type);
    const cell = (): Cell => {
      trace.assertOpen(label);
      if (COLUMN_TYPES.includes(type)) return this.#cell(source, field, type as ColumnType);
      throw unsupportedColumn(trace.where, label, typeof type === 'string' ? type : 'a reference');
    };
    Object.defineProperty(target, field ?? source.term, {
      enumerable: true,
      get: () => trace.watch(new Symbolic(cell().value, trace, label)),
      set(value: unknown) {
        const written = cell();
        if (!source.mutable) throw readOnlyColumn(trace.where, label, source.owner.name);
        if (trace.loops.length > 0) throw writeInLoop(trace.where, label);
        written.value = wrap(operand(value, valueTypeOf(written.type), trace, label), written.type);
        written.written = true;
      },
    });
  }

  #cell({ term, owner, rowBytes }: Source, field: string | undefined, type: ColumnType): Cell {
    let cell = this.#cells.find((other) => other.term === term && other.field === field);
    if (!cell) {
      const load = node('load', loadedTypeOf(type), [], this.#cells.length);
      const spacing = rowBytes ? rowBytes / scalarArrays[type].BYTES_PER_ELEMENT : 1;
      cell = { term, field, owner, type, spacing, written: false, value: convert(load, valueTypeOf(type)) };
      this.#cells.push(cell);
    }
    return cell;
  }
}
