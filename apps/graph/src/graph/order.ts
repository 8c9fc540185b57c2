import { dependencyCycle } from '../errors.js';
import type { Package } from '../workspace/manifest.js';
import { type Edge, type Graph, isWeak } from './edges.js';

/**
 * Orders packages with dependencies first. A cycle loses one weak edge, and is passed to `onWeakCycle`
 * with that edge first; a cycle without one is an error. An unlinked edge gives way before any other, silently.
 */
export function buildOrder(graph: Graph, onWeakCycle: (cycle: readonly Edge[]) => void): Package[] {
  const order = new Set<Package>();
  const ignored = new Set<Edge>();
  const isOpen = (edge: Edge): boolean => !order.has(edge.to) && !ignored.has(edge);

  for (const start of graph.keys()) {
    // A depth-first walk on its own stack, since a chain can be longer than the call stack allows.
    const path: Edge[] = [];
    const depths = new Map([[start, 0]]);
    while (!order.has(start)) {
      const current = path.at(-1)?.to ?? start;
      const edge = graph.get(current)!.find(isOpen);
      if (!edge) {
        order.add(current);
        path.pop();
        continue;
      }
      const depth = depths.get(edge.to);
      if (depth === undefined) {
        depths.set(edge.to, path.push(edge));
        continue;
      }
      const cycle = [...path.slice(depth), edge];
      const cut = weakest(cycle);
      if (cut < 0) throw dependencyCycle(cycle);
      ignored.add(cycle[cut]!);
      if (!cycle[cut]!.unlinked) onWeakCycle([...cycle.slice(cut), ...cycle.slice(0, cut)]);
      for (const { to } of path.splice(depth + cut)) depths.delete(to);
    }
  }
  return [...order];
}

/** A package is built against its peers, so a dev dependency gives way first. */
function weakest(cycle: readonly Edge[]): number {
  const unlinked = cycle.findLastIndex((edge) => edge.unlinked);
  if (unlinked >= 0) return unlinked;
  const dev = cycle.findLastIndex(({ dependency }) => dependency.kind === 'devDependencies');
  return dev >= 0 ? dev : cycle.findLastIndex(isWeak);
}
