import type { Setup, Workload } from '../../../harness/case.js';

/** The jobs that every ECS does. */
export type Peer = Record<
  'packed' | 'simple' | 'fragmented' | 'cycle' | 'addRemove' | 'move' | 'gravity',
  Setup<Workload>
>;
