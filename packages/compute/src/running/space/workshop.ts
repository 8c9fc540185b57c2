import { jsPicker, jsRoutines } from '../../backends/js/routines.js';
import type { Picker, Routines } from '../../backends/routines.js';
import { WasmRoutines } from '../../backends/wasm/routines/routines.js';
import type { Engine } from '../jobs/engine.js';
import { Workspace } from '../memory/workspace.js';
import { PickJob } from './pick-job.js';

/** What copying and sorting entities takes: memory, and the back end's loops over it. */
export class Workshop {
  readonly workspace: Workspace;
  readonly routines: Routines;
  readonly picker: Picker;

  /** A kernel that copies no other entities needs only the memory. */
  constructor(engine: Engine, kernel: string, copies: boolean) {
    const isCompiled = copies && engine.backend === 'simd';
    this.workspace = new Workspace(engine.scratch);
    this.routines = isCompiled ? new WasmRoutines(engine.heap.memory, this.workspace) : jsRoutines;
    this.picker = isCompiled ? new PickJob(engine, kernel) : jsPicker;
  }

  free(): void {
    this.workspace.free();
    this.picker.free();
  }
}
