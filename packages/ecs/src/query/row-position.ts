import type { ComponentFieldType } from '../definition/fields.js';
import type { Cells } from '../storage/column.js';

type Step = IteratorResult<object, undefined>;

/** One field of a row. */
export interface Accessor {
  get(): unknown;
  set(value: unknown): void;
  /** Points it at a column, or at none. Unless `direct`, writes go through `write`. */
  bind(cells: Cells | undefined, direct: boolean): void;
}

/** The hot part of a row loop: where it stands, the step to the next row, and the fields there. */
export interface RowPosition {
  next(): Step;
  row(): number;
  /** Stands on a row; those below `end` follow with no further check. */
  seek(row: number, end: number): void;
  /** `problem` says why there is no column, and `write` takes every write that needs more than a store. */
  accessor(type: ComponentFieldType, problem: () => Error, write: (value: unknown) => void): Accessor;
}

/** The engine cannot inline a proxy, so a rare path does not use up the budget that the accessors need. */
function outOfLine<F extends (...args: never[]) => unknown>(rare: F): F {
  return new Proxy(rare, {});
}

/**
 * Makes the position of one cursor. Its shape is what lets V8 compile a row loop to bare loads and stores:
 *
 * - State is held in parameters, which keeps a getter under the size that is always inlined.
 * - A getter's other branch only throws, so it spoils nothing that the compiler knows.
 * - Array types are learnt for each place in the source, so the accessors repeat for each common type.
 */
export function rowPosition(step: Step, advance: () => Step): RowPosition {
  return positionAt(0, 0, step, outOfLine(advance));
}

function positionAt(row: number, end: number, step: Step, advance: () => Step): RowPosition {
  function accessorOf(
    type: ComponentFieldType,
    cells: Cells | undefined,
    writable: Cells | undefined,
    problem: () => Error,
    write: (value: unknown) => void,
  ): Accessor {
    const bind: Accessor['bind'] = (column, direct) => {
      cells = column;
      writable = direct ? column : undefined;
    };
    const accessor = (get: Accessor['get'], set: Accessor['set'] = write): Accessor => ({ get, set, bind });
    switch (type) {
      case 'f32':
        return accessor(
          () => {
            if (cells === undefined) throw problem();
            return cells[row];
          },
          (value) => {
            if (writable !== undefined && typeof value === 'number') writable[row] = value;
            else write(value);
          },
        );
      case 'f64':
        return accessor(
          () => {
            if (cells === undefined) throw problem();
            return cells[row];
          },
          (value) => {
            if (writable !== undefined && typeof value === 'number') writable[row] = value;
            else write(value);
          },
        );
      case 'i32':
        return accessor(
          () => {
            if (cells === undefined) throw problem();
            return cells[row];
          },
          (value) => {
            if (writable !== undefined && typeof value === 'number' && (value | 0) === value)
              writable[row] = value;
            else write(value);
          },
        );
      case 'entity':
      case 'u32':
        return accessor(() => {
          if (cells === undefined) throw problem();
          return cells[row];
        });
      case 'i8':
      case 'u8':
      case 'i16':
      case 'u16':
        return accessor(() => {
          if (cells === undefined) throw problem();
          return cells[row];
        });
      default:
        return accessor(() => {
          if (cells === undefined) throw problem();
          return type === 'bool' ? cells[row] !== 0 : cells[row];
        });
    }
  }

  return {
    next() {
      if (row + 1 >= end) return advance();
      row++;
      return step;
    },
    row: () => row,
    seek(to, upTo) {
      row = to;
      end = upTo;
    },
    accessor: (type, problem, write) =>
      accessorOf(type, undefined, undefined, outOfLine(problem), outOfLine(write)),
  };
}
