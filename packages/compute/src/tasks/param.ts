import type { App, ParamBinding, ParamContext } from '@orrery/app';
import { World } from '@orrery/ecs';
import { Compute } from '../compute.js';
import { missingPlugin, wrongWorld } from '../errors/running.js';
import type { Engine } from '../running/jobs/engine.js';
import { type ComputeTask, nextHash, type Run, type RunArguments, type Startable } from './task.js';

/** What makes a task a system's parameter. It follows the app's `Compute` resource when that is replaced. */
export abstract class TaskParam<Uniforms, Result> implements ComputeTask<Uniforms, Result>, Startable {
  readonly name: string;
  readonly hash: number = nextHash();

  constructor(name: string) {
    this.name = name;
  }

  abstract start(engine: Engine): Run;

  bindParam(app: App, { system }: ParamContext): ParamBinding<(...args: RunArguments<Uniforms>) => Result> {
    let compute: Compute | undefined;
    const run = (uniforms?: unknown): Result =>
      compute!.run(this as object as ComputeTask<unknown, Result>, uniforms);
    return {
      get: () => {
        const current = app.findResource(Compute);
        if (!current) throw missingPlugin(system, this.name);
        if (current.world !== app.findResource(World)) throw wrongWorld(system);
        // Columns move on first use, and had better do so before the system takes any in hand.
        if (current !== compute) current.adopt();
        compute = current;
        return run;
      },
      dispose: () => compute?.loosen(this),
    };
  }
}
