import type { Routines } from '../../backends/routines.js';
import type { Workspace } from '../memory/workspace.js';

/** What copying and sorting entities takes: memory, and the back end's loops over it. */
export interface Workshop {
  readonly workspace: Workspace;
  readonly routines: Routines;
}
