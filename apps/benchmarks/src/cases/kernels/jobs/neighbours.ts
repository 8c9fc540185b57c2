/** The places of some points. In the plane, every `z` is 0. */
export type Places = Readonly<Record<'x' | 'y' | 'z', ArrayLike<number>>>;

/** Hears of one neighbour of a point, and of the way to it. */
export type Visit = (point: number, other: number, dx: number, dy: number, dz: number) => void;

const AROUND = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])));

/** The models' plain search: visits every ordered pair closer than `radius`. A `period` wraps each axis. */
export function eachNeighbour({ x, y, z }: Places, radius: number, visit: Visit, period?: number): void {
  const count = period ? Math.floor(period / radius) : 0;
  const width = period ? period / count : radius;
  const keyOf = (cell: number[]) => String(period ? cell.map((at) => ((at % count) + count) % count) : cell);
  const half = period ? period / 2 : Number.POSITIVE_INFINITY;
  const shortest = (way: number) =>
    Math.abs(way) > half ? way - 2 * half * Math.round(way / half / 2) : way;

  const cells = new Map<string, { cell: number[]; points: number[] }>();
  for (let point = 0; point < x.length; point++) {
    const cell = [x, y, z].map((axis) => Math.floor(axis[point]! / width));
    const key = keyOf(cell);
    if (!cells.has(key)) cells.set(key, { cell, points: [] });
    cells.get(key)!.points.push(point);
  }
  for (const { cell, points } of cells.values()) {
    // In a small wrapped space, two steps can lead to the same cell.
    const keys = new Set(AROUND.map((step) => keyOf(cell.map((at, axis) => at + step[axis]!))));
    const others = [...keys].flatMap((key) => cells.get(key)?.points ?? []);
    for (const point of points) {
      for (const other of others) {
        const dx = shortest(x[other]! - x[point]!);
        const dy = shortest(y[other]! - y[point]!);
        const dz = shortest(z[other]! - z[point]!);
        if (other !== point && dx * dx + dy * dy + dz * dz < radius * radius) visit(point, other, dx, dy, dz);
      }
    }
  }
}
