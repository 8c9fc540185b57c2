import { createWorld, type Entity, relation, trait } from 'koota';
import type { Workload } from '../../../harness/case.js';
import { offsetOf, parentOf, scattered, startPoint } from '../everyday.js';

const Point = trait({ x: 0, y: 0 });
const Node = trait({ offset: 0, total: 0 });

function points(size: number) {
  const world = createWorld();
  const spawned = Array.from({ length: size }, (_, i) => world.spawn(Point(startPoint(i))));
  return { ids: scattered(size).map((index) => spawned[index]!), close: () => world.destroy() };
}

/** read_by_id. */
export function read(size: number): Workload {
  const { ids, close } = points(size);
  function pass(): number {
    let sum = 0;
    for (let i = 0; i < size; i++) {
      const point = ids[i]!.get(Point)!;
      sum += point.x + point.y;
    }
    return sum;
  }
  let total = 0;
  return {
    step() {
      total += pass();
    },
    read: () => [total],
    close,
  };
}

/** write_by_id. */
export function write(size: number): Workload {
  const { ids, close } = points(size);
  function pass(y: number): void {
    for (let i = 0; i < size; i++) ids[i]!.set(Point, { x: i + 0.5, y });
  }
  let steps = 0;
  return {
    step: () => pass(++steps + 0.25),
    read: () => ids.flatMap((id) => Object.values(id.get(Point)!)),
    close,
  };
}

/** tree_20k: by recursion over the children, or by asking each node for its parent, in an order kept beforehand. */
export function tree(size: number, form: 'children' | 'parents'): Workload {
  const world = createWorld();
  const ChildOf = relation({ exclusive: true });
  const ids: Entity[] = [];
  for (let i = 0; i < size; i++) {
    const link = i === 0 ? [] : [ChildOf(ids[parentOf(i)]!)];
    ids.push(world.spawn(Node({ offset: offsetOf(i) }), ...link));
  }
  function descend(parent: Entity, above: number): void {
    for (const child of world.query(ChildOf(parent))) {
      const total = above + child.get(Node)!.offset;
      child.set(Node, { total });
      descend(child, total);
    }
  }
  function followParents(): void {
    for (let i = 1; i < size; i++) {
      const child = ids[i]!;
      child.set(Node, { total: child.targetFor(ChildOf)!.get(Node)!.total + child.get(Node)!.offset });
    }
  }
  return {
    step() {
      const total = ids[0]!.get(Node)!.total + 1;
      ids[0]!.set(Node, { total });
      if (form === 'children') descend(ids[0]!, total);
      else followParents();
    },
    read: () => ids.map((id) => id.get(Node)!.total),
    close: () => world.destroy(),
  };
}
