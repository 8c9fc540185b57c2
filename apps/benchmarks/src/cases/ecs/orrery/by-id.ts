import { ChildOf, component, type Entity, mut, query, World } from '@orrery/ecs';
import type { Workload } from '../../../harness/case.js';
import { offsetOf, parentOf, scattered, startPoint } from '../everyday.js';

const Point = component('Point', { x: 'f64', y: 'f64' });
const Node = component('Node', { offset: 'f64', total: 'f64' });

function points(size: number) {
  const world = new World();
  const spawned = Array.from({ length: size }, (_, i) => world.spawn(Point(startPoint(i))));
  const ids = scattered(size).map((index) => spawned[index]!);
  return { world, ids, live: world.query(query({ point: mut(Point) })) };
}

/** read_by_id. */
export function read(size: number, form: 'live.at' | 'live.get' | 'world.get'): Workload {
  const { world, ids, live } = points(size);
  const passes = {
    'live.at'() {
      let sum = 0;
      for (let i = 0; i < size; i++) {
        const { point } = live.at(ids[i]!)!;
        sum += point.x + point.y;
      }
      return sum;
    },
    'live.get'() {
      let sum = 0;
      for (let i = 0; i < size; i++) {
        const { point } = live.get(ids[i]!)!;
        sum += point.x + point.y;
      }
      return sum;
    },
    'world.get'() {
      let sum = 0;
      for (let i = 0; i < size; i++) {
        const point = world.get(ids[i]!, Point)!;
        sum += point.x + point.y;
      }
      return sum;
    },
  };
  let total = 0;
  return {
    step() {
      total += passes[form]();
    },
    read: () => [total],
  };
}

/** write_by_id. */
export function write(size: number, form: 'live.at' | 'live.get' | 'world.set'): Workload {
  const { world, ids, live } = points(size);
  const passes = {
    'live.at'(y: number) {
      for (let i = 0; i < size; i++) {
        const { point } = live.at(ids[i]!)!;
        point.x = i + 0.5;
        point.y = y;
      }
    },
    'live.get'(y: number) {
      for (let i = 0; i < size; i++) {
        const { point } = live.get(ids[i]!)!;
        point.x = i + 0.5;
        point.y = y;
      }
    },
    'world.set'(y: number) {
      for (let i = 0; i < size; i++) world.set(ids[i]!, Point, { x: i + 0.5, y });
    },
  };
  let steps = 0;
  return {
    step: () => passes[form](++steps + 0.25),
    read: () => ids.flatMap((id) => Object.values(world.get(id, Point)!)),
  };
}

/** tree_20k, by recursion. */
export function tree(size: number): Workload {
  const world = new World();
  const ids: Entity[] = [];
  for (let i = 0; i < size; i++) {
    const link = i === 0 ? [] : [ChildOf.to(ids[parentOf(i)]!)];
    ids.push(world.spawn(Node({ offset: offsetOf(i) }), ...link));
  }
  const nodes = world.query(query({ node: mut(Node) }));
  function descend(parent: Entity, above: number): void {
    for (const child of world.related(parent, ChildOf)) {
      const { node } = nodes.at(child)!;
      const total = above + node.offset;
      node.total = total;
      descend(child, total);
    }
  }
  return {
    step: () => descend(ids[0]!, ++nodes.at(ids[0]!)!.node.total),
    read: () => ids.map((id) => world.get(id, Node)!.total),
  };
}
