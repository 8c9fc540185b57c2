// Sorts a graph so that each node comes after those that it is linked from.
import { findCycle } from './find-cycle.js';
import { MinHeap } from './min-heap.js';

/** A point in an order, with the points that must come directly before and after it. */
export interface Node {
  readonly name: string;
  /** Of the nodes that are free to go next, the lowest rank does. */
  readonly rank: number;
  readonly next: Node[];
  readonly previous: Node[];
  /** How many of `previous` are not sorted yet. */
  waiting: number;
}

/** Makes `first` come before `second`. */
export function link(first: Node, second: Node): void {
  first.next.push(second);
  second.previous.push(first);
  second.waiting++;
}

/** Sorts linked nodes by Kahn's algorithm. For a cycle, it throws what `cycleError` makes of the names in it. */
export function sortNodes(nodes: readonly Node[], cycleError: (path: string[]) => Error): Node[] {
  const sorted: Node[] = [];
  const free = new MinHeap<Node>();
  for (const node of nodes) if (node.waiting === 0) free.push(node);
  for (let node = free.pop(); node; node = free.pop()) {
    sorted.push(node);
    for (const next of node.next) if (--next.waiting === 0) free.push(next);
  }
  if (sorted.length === nodes.length) return sorted;
  const blocked = (among: readonly Node[]) => among.find((node) => node.waiting > 0)!;
  const cycle = findCycle(blocked(nodes), (node) => blocked(node.previous));
  throw cycleError(cycle.reverse().map(({ name }) => name));
}
