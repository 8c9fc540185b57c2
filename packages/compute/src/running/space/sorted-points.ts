import { permute } from '../memory/permute.js';
import type { Reusable, Workspace } from '../memory/workspace.js';
import { Grid } from './grid.js';
import { Ordering } from './ordering.js';
import type { Points } from './points.js';
import type { SpatialIndex } from './spatial-index.js';
import { StripList } from './strip-list.js';

/** Points in the order of an index. That order depends on the points and the radius alone. */
export class SortedPoints {
  readonly points: Points;
  readonly ordering: Ordering;
  /** For each axis, the coordinate at each place. */
  readonly coordinates: readonly Reusable[];
  index: SpatialIndex;
  readonly #grid: Grid;
  readonly #strips: StripList;

  constructor(workspace: Workspace, points: Points) {
    this.points = points;
    this.ordering = new Ordering(workspace);
    this.coordinates = points.coordinates.map(() => workspace.array(points.type));
    this.#grid = new Grid(workspace);
    this.#strips = new StripList(workspace);
    this.index = this.#grid;
  }

  sort(radius: number): void {
    const { points, ordering, coordinates } = this;
    this.index = this.#grid.sort(points, radius, ordering) ? this.#grid : this.#strips;
    if (this.index === this.#strips) this.#strips.sort(points, radius, ordering);
    for (let axis = 0; axis < coordinates.length; axis++) {
      permute(coordinates[axis]!, points.coordinates[axis]!, ordering.order.array, ordering.length);
    }
  }
}
