import { orderCycle } from '../errors.js';
import { findCycle } from '../find-cycle.js';

/** A point in a stage's order: a system, or the start or the end of a set. */
export interface Node {
  readonly name: string;
  /** Of the nodes that are free to go next, the lowest rank does. */
  readonly rank: number;
  readonly next: Node[];
  readonly previous: Node[];
  waiting: number;
}

/** Makes `first` come before `second`. */
export function link(first: Node, second: Node): void {
  first.next.push(second);
  second.previous.push(first);
  second.waiting++;
}

/** Kahn's algorithm over a binary heap. Throws if there is a cycle. */
export function sortNodes(stage: string, nodes: readonly Node[]): Node[] {
  const sorted: Node[] = [];
  const heap: Node[] = [];
  for (const node of nodes) if (!node.waiting) rise(heap, heap.length, node);
  while (heap.length) {
    const node = pop(heap);
    sorted.push(node);
    for (const next of node.next) if (!--next.waiting) rise(heap, heap.length, next);
  }
  if (sorted.length === nodes.length) return sorted;
  const blocked = (among: readonly Node[]) => among.find((node) => node.waiting)!;
  const cycle = findCycle(blocked(nodes), (node) => blocked(node.previous));
  throw orderCycle(
    stage,
    cycle.reverse().map((node) => node.name),
  );
}

function rise(heap: Node[], from: number, node: Node): void {
  let at = from;
  for (; at && heap[(at - 1) >> 1]!.rank > node.rank; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1]!;
  heap[at] = node;
}

function pop(heap: Node[]): Node {
  const top = heap[0]!;
  const last = heap.pop()!;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && heap[child + 1]!.rank < heap[child]!.rank) child++;
    heap[at] = heap[child]!;
    at = child;
  }
  if (heap.length) rise(heap, at, last);
  return top;
}
