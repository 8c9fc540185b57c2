import { Compute, type ComputeTask } from '@orrery/compute';
import { World } from '@orrery/ecs';
import type { Setup, Workload } from '../../../harness/case.js';
import { PHYSICS } from '../bodies.js';
import { fragmentedScene, packedScene, type Scene, simpleScene } from '../scenes.js';
import './kernel-crowd.js';
import { rowKernels } from './row-kernels.js';
import { symbolicKernels } from './symbolic-kernels.js';
import { bodyWorld, sceneWorld } from './worlds.js';

type Pass = ComputeTask<Record<never, never>>;

/** The kernels of the ECS cases. The names are those of a scene's components. */
export interface Kernels {
  readonly move: ComputeTask<{ dt: number }>;
  readonly gravity: ComputeTask<{ dt: number }>;
  double(name: string): Pass;
  swap(first: string, second: string): Pass;
}

/** The two ways to write a kernel. */
export type KernelForm = 'rowKernel' | 'kernel';

const FORMS: Record<KernelForm, Kernels> = { rowKernel: rowKernels, kernel: symbolicKernels };

async function passes(scene: Scene, kernels: readonly Pass[]): Promise<Workload> {
  const { world, read } = sceneWorld(scene);
  const compute = new Compute(world, { threads: 1 });
  await compute.ready;
  return {
    step() {
      for (const pass of kernels) compute.run(pass, {});
    },
    read,
    close: () => compute.close(),
  };
}

/** packed_5 as five kernels. */
export function packed(form: KernelForm): Setup {
  return (size) => passes(packedScene(size), [...'ABCDE'].map(FORMS[form].double));
}

/** simple_iter as three kernels. */
export function simple(form: KernelForm): Setup {
  const { swap } = FORMS[form];
  return (size) => passes(simpleScene(size), [swap('A', 'B'), swap('C', 'D'), swap('C', 'E')]);
}

/** frag_iter as two kernels. */
export function fragmented(form: KernelForm): Setup {
  return (size) => passes(fragmentedScene(size), ['Data', 'Z'].map(FORMS[form].double));
}

/** move or gravity as one kernel. */
export function bodies(job: 'move' | 'gravity', form: KernelForm, threads = 1): Setup {
  return async (size) => {
    const { dt } = PHYSICS;
    const task = FORMS[form][job];
    const world = new World();
    const compute = new Compute(world, { threads });
    const { read } = bodyWorld(size, world);
    await compute.ready;
    return { step: () => void compute.run(task, { dt }), read, close: () => compute.close() };
  };
}
