import type { World } from '@orrery/ecs';
import type { Picker, Routines } from '../../backends/routines.js';
import { BLOCK_ROWS } from '../../graph/program.js';
import type { Field, RowColumn, RowDefinition } from '../../lowering/layout.js';
import type { Segment } from '../memory/block-table.js';
import type { NumberArray, Reusable } from '../memory/workspace.js';
import type { Ordering } from '../space/ordering.js';
import type { Workshop } from '../space/workshop.js';
import type { UniformBlock } from '../uniforms/block.js';
import type { Arrangement } from './arrangement.js';
import { NeighbourSearch } from './neighbour-search.js';
import { cellsOf, type Population } from './population.js';
import type { SearchSettings } from './search-settings.js';
import { SortedCopies } from './sorted-copies.js';

/** A field that is written to a sorted copy first. */
interface Result {
  readonly field: Field;
  readonly sorted: Reusable;
}

/** Runs the rows sorted in space, so that the four of a group have most of their neighbours in common. */
export class InSpace implements Arrangement {
  readonly #columns: readonly RowColumn[];
  readonly #rows: Population;
  readonly #routines: Routines;
  readonly #picker: Picker;
  readonly #searches: readonly NeighbourSearch[];
  readonly #copies: SortedCopies;
  readonly #results = new Map<RowColumn, Result>();
  readonly #cells = new Map<
    string,
    { readonly width: number; readonly cells: Reusable; readonly unsorted: Reusable }
  >();
  #ordering: Ordering | undefined;
  /** The arrays of the last segments, and their rows. */
  readonly #planned: NumberArray[] = [];
  #plannedRows = -1;

  constructor(
    definition: RowDefinition,
    rows: Population,
    workshop: Workshop,
    world: World,
    settings: readonly SearchSettings[],
  ) {
    this.#columns = definition.columns;
    this.#rows = rows;
    this.#routines = workshop.routines;
    this.#picker = workshop.picker;
    this.#searches = settings.map((each) => new NeighbourSearch(world, workshop, each, rows));
    this.#copies = new SortedCopies(workshop);
    for (const column of definition.columns) {
      const array = (): Reusable => workshop.workspace.array(column.type);
      if (column.kind === 'result') this.#results.set(column, { field: column.field, sorted: array() });
      if (column.kind === 'cell')
        this.#cells.set(column.output, { width: column.width, cells: array(), unsorted: array() });
    }
  }

  plan(): undefined {
    return undefined;
  }

  begin(uniforms: UniformBlock): readonly Segment[] | undefined {
    const searches = this.#searches;
    // A group that is compact for the smallest radius is compact for the others.
    let leading = searches[0]!;
    for (const search of searches) if (search.settings.radius < leading.settings.radius) leading = search;
    this.#picker.clear();
    const ordering = leading.sortRows();
    this.#ordering = ordering;
    this.#copies.forget();
    for (const search of searches) search.prepare(ordering, this.#copies, uniforms);
    for (const column of this.#columns) if (column.kind === 'field') this.#arrayOf(column, ordering);
    this.#picker.run();
    for (const search of searches) search.plan(ordering, uniforms);

    let isSame = ordering.length === this.#plannedRows;
    for (let i = 0; i < this.#columns.length; i++) {
      const array = this.#arrayOf(this.#columns[i]!, ordering);
      isSame &&= array === this.#planned[i];
      this.#planned[i] = array;
    }
    return isSame ? undefined : [this.#segment(ordering.length)];
  }

  commit(): void {
    const places = this.#ordering!.places.array;
    this.#picker.clear();
    for (const { field, sorted } of this.#results.values()) {
      let first = 1;
      for (const chunk of this.#rows.chunks) {
        const cells = cellsOf(chunk, field);
        if (cells) this.#picker.add(cells, sorted.array, places, first, chunk.length);
        first += chunk.length;
      }
    }
    this.#picker.run();
  }

  copyRows(output: string, target: NumberArray): void {
    const written = this.#cells.get(output);
    if (!written) return;
    const { width, cells, unsorted } = written;
    const rows = unsorted.reserve(target.length);
    this.#routines.pickRows(rows, cells.array, this.#ordering!.places.array, this.#rows.count, width);
    target.set(rows.subarray(0, target.length));
  }

  numberOf(block: number, row: number): number {
    return this.#ordering!.order.array[block * BLOCK_ROWS + row]!;
  }

  #arrayOf(column: RowColumn, ordering: Ordering): NumberArray {
    if (column.kind === 'field') return this.#copies.of(column.field, this.#rows, ordering);
    if (column.kind === 'result') return this.#results.get(column)!.sorted.reserve(ordering.length);
    if (column.kind === 'cell')
      return this.#cells.get(column.output)!.cells.reserve(ordering.length * column.width);
    if (column.kind === 'order') return ordering.order.array;
    let index = 0;
    while (this.#searches[index]!.settings.layout !== column.search) index++;
    const search = this.#searches[index]!;
    if (column.kind === 'coordinate') return search.coordinates[column.axis]!;
    return column.kind === 'self' ? search.self.array : search.planner.plans.array;
  }

  #segment(length: number): Segment {
    this.#plannedRows = length;
    const columns = this.#columns.map((column, i) =>
      this.#planned[i]!.subarray(column.kind === 'cell' ? column.cell : 0),
    );
    return {
      length,
      columns,
      spacings: this.#columns.map((column) => (column.kind === 'cell' ? column.width : 1)),
    };
  }
}
