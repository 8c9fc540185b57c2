import type { LiveQuery, World } from '@orrery/ecs';
import type { Picker } from '../../backends/routines.js';
import type { Field } from '../../lowering/layout.js';
import type { NumberArray, Reusable } from '../memory/workspace.js';
import { GroupPlanner } from '../space/group-planner.js';
import type { Ordering } from '../space/ordering.js';
import { Points } from '../space/points.js';
import { SortedPoints } from '../space/sorted-points.js';
import type { Workshop } from '../space/workshop.js';
import type { UniformBlock } from '../uniforms/block.js';
import { Population } from './population.js';
import type { SearchSettings } from './search-settings.js';
import { SortedCopies } from './sorted-copies.js';

/** All that a run does on the calling thread for one `nearby` parameter. */
export class NeighbourSearch {
  readonly settings: SearchSettings;
  /** For each axis, the coordinates of the kernel's rows in the order that they run. */
  readonly coordinates: NumberArray[] = [];
  /** For each of those rows, its own index among the candidates, or -1. */
  readonly self: Reusable<Int32Array>;
  readonly planner: GroupPlanner;
  readonly #live: LiveQuery;
  readonly #rows: Population;
  readonly #targets: Population;
  readonly #picker: Picker;
  readonly #targetAxes: readonly Field[];
  readonly #rowPoints: Points;
  readonly #targetPoints: Points;
  readonly #sortedRows: SortedPoints;
  readonly #sortedTargets: SortedPoints;
  readonly #rowCoordinates: readonly Reusable[];
  readonly #copies: SortedCopies;
  /** Whichever of the two the latest run searches. */
  #candidates: SortedPoints | undefined;
  /** For each table of the rows, the number of its first entity among the targets, or 0. */
  #overlaps: number[] = [];
  #overlapsOf: unknown;
  /** How many entries of `self` are known to equal their index. */
  #counted = 0;

  constructor(world: World, workshop: Workshop, settings: SearchSettings, rows: Population) {
    const { query, type, axes } = settings.layout;
    this.settings = settings;
    this.#live = world.query(query);
    this.#rows = rows;
    this.#picker = workshop.picker;
    this.#targets = new Population(workshop.routines);
    this.#targetAxes = axes.map(({ field }) => field);
    this.#rowPoints = new Points(workshop, type, axes.length);
    this.#targetPoints = new Points(workshop, type, axes.length);
    this.#sortedRows = new SortedPoints(workshop, this.#rowPoints);
    this.#sortedTargets = new SortedPoints(workshop, this.#targetPoints);
    this.#rowCoordinates = axes.map(() => workshop.workspace.array(type));
    this.#copies = new SortedCopies(workshop);
    this.self = workshop.workspace.array('i32');
    this.planner = new GroupPlanner(workshop, type);
  }

  /** Sorts the kernel's rows for this search. */
  sortRows(): Ordering {
    this.#load(this.#rowPoints, this.#rows, this.settings.layout.ownAxes);
    this.#sortedRows.sort(this.settings);
    return this.#sortedRows.ordering;
  }

  /** Sorts the candidates, and asks the picker for their copies. */
  prepare(rowOrder: Ordering, rowCopies: SortedCopies, uniforms: UniformBlock): void {
    const { layout } = this.settings;
    if (this.#targets.update(this.#live.columns())) this.#overlapsOf = undefined;
    const isLeading = rowOrder === this.#sortedRows.ordering;
    // Most kernels look among their own rows, so one sort and one copy of each field serve both.
    const isShared = isLeading && this.#targets.equals(this.#rows);
    const targets = isShared ? this.#sortedRows : this.#sortedTargets;
    if (!isShared) {
      this.#load(this.#targetPoints, this.#targets, this.#targetAxes);
      targets.sort(this.settings);
      this.#copies.forget();
    }
    if (!isLeading) this.#load(this.#rowPoints, this.#rows, layout.ownAxes);

    const { length } = targets.ordering;
    for (let axis = 0; axis < layout.axes.length; axis++) {
      const own = isLeading ? this.#sortedRows.coordinates[axis]! : this.#rowCoordinates[axis]!;
      if (!isLeading) {
        const unsorted = this.#rowPoints.coordinates[axis]!.array;
        this.#picker.add(own.reserve(rowOrder.length), unsorted, rowOrder.order.array, 0, rowOrder.length);
      }
      this.coordinates[axis] = own.array;
      uniforms.bind(layout.axes[axis]!.slot, targets.coordinates[axis]!.array, length);
    }
    const copies = isShared ? rowCopies : this.#copies;
    for (const { field, slot } of layout.fields) {
      uniforms.bind(slot, copies.of(field, this.#targets, targets.ordering), length);
    }
    if (isShared) this.#countUp(length);
    else this.#findSelves(rowOrder, targets.ordering);
    this.#candidates = targets;
  }

  /** Plans where each group of rows finds its candidates, once the picker has run. */
  plan(rowOrder: Ordering, uniforms: UniformBlock): void {
    const { layout } = this.settings;
    this.planner.plan(this.coordinates, rowOrder.length, this.#candidates!, this.settings);
    uniforms.bind(layout.ranges, this.planner.ranges.words, 0);
  }

  #load(points: Points, population: Population, axes: readonly Field[]): void {
    for (let axis = 0; axis < axes.length; axis++)
      population.copy(axes[axis]!, points.coordinates[axis]!, Number.NaN);
    points.measure(population.count, this.settings.periods);
  }

  #countUp(length: number): void {
    const self = this.self.reserve(length, this.#counted);
    for (; this.#counted < length; this.#counted++) self[this.#counted] = this.#counted;
  }

  #findSelves(rows: Ordering, targets: Ordering): void {
    const { chunks } = this.#rows;
    if (this.#overlapsOf !== chunks) this.#findOverlaps();
    const self = this.self.reserve(rows.length).fill(-1, 0, rows.length);
    const [rowPlaces, targetPlaces] = [rows.places.array, targets.places.array];
    this.#counted = 0;
    for (let table = 0, first = 1; table < chunks.length; first += chunks[table++]!.length) {
      const other = this.#overlaps[table]!;
      const length = other === 0 ? 0 : chunks[table]!.length;
      for (let row = 0; row < length; row++) self[rowPlaces[first + row]!] = targetPlaces[other + row]!;
    }
  }

  #findOverlaps(): void {
    const firstNumbers = new Map<number, number>();
    let number = 1;
    for (const { entities, length } of this.#targets.chunks) {
      firstNumbers.set(entities[0]!, number);
      number += length;
    }
    this.#overlaps = this.#rows.chunks.map(({ entities }) => firstNumbers.get(entities[0]!) ?? 0);
    this.#overlapsOf = this.#rows.chunks;
  }
}
