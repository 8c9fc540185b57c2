import type { Picker } from '../../backends/routines.js';
import type { Reusable } from '../memory/workspace.js';
import { Grid } from './grid.js';
import { Ordering } from './ordering.js';
import type { Points } from './points.js';
import type { Lengths, SpatialIndex } from './spatial-index.js';
import { StripList } from './strip-list.js';
import type { Workshop } from './workshop.js';

/** Points in the order of an index. That order depends on the points and the radius alone. */
export class SortedPoints {
  readonly points: Points;
  readonly ordering: Ordering;
  /** For each axis, the coordinate at each place. */
  readonly coordinates: readonly Reusable[];
  index: SpatialIndex;
  readonly #picker: Picker;
  readonly #grid: Grid;
  readonly #strips: StripList;

  constructor(workshop: Workshop, points: Points) {
    this.points = points;
    this.#picker = workshop.picker;
    this.ordering = new Ordering(workshop.workspace);
    this.coordinates = points.coordinates.map(() => workshop.workspace.array(points.type));
    this.#grid = new Grid(workshop, points.type);
    this.#strips = new StripList(workshop.workspace);
    this.index = this.#grid;
  }

  /** The sorted coordinates are left to the picker. */
  sort(lengths: Lengths): void {
    const { points, ordering, coordinates } = this;
    this.index = this.#grid.sort(points, lengths, ordering) ? this.#grid : this.#strips;
    if (this.index === this.#strips) this.#strips.sort(points, lengths, ordering);
    for (let axis = 0; axis < coordinates.length; axis++) {
      const sorted = coordinates[axis]!.reserve(ordering.length);
      this.#picker.add(sorted, points.coordinates[axis]!.array, ordering.order.array, 0, ordering.length);
    }
  }
}
