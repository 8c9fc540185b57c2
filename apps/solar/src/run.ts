import { type App, definePlugin, runUntil, Stage, system } from '@orrery/app';
import { type Backend, Compute } from '@orrery/compute';
import { key } from '@orrery/containers';
import { World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { notFinite } from './errors.js';
import { allAsteroids, Clock, checksum, clockPlugin, totalEnergy } from './simulation.js';

/** The results of a run, as `--json` prints them. */
export interface Results {
  readonly energyStart: number;
  readonly energyEnd: number;
  readonly asteroids: number;
  readonly checksum: string;
  readonly backend: Backend;
  readonly threads: number;
  readonly msPerStep: number;
}

/** The last step is done. An interrupted run never sends it. */
export const Finished = event<Results>('Finished');

/** How many of this run's steps are done, and the milliseconds that they took, drawing excluded. */
export const Progress = key<{ done: number; readonly total: number; ms: number }>('Progress');

const startTimer = system('startTimer', { progress: Progress }, ({ progress }) => {
  progress.ms -= performance.now();
});

const stopTimer = system('stopTimer', { progress: Progress }, ({ progress }) => {
  progress.ms += performance.now();
});

const countStep = system('countStep', { progress: Progress }, ({ progress }) => {
  progress.done++;
});

/** Runs one step in each frame, as fast as it can, and then announces the results. */
export const runPlugin = definePlugin({
  name: 'run',
  requires: [clockPlugin],
  build(app, { steps }: { readonly steps: number }) {
    app
      .insertResource(Progress, { done: 0, total: steps, ms: 0 })
      .addSystems(Stage.PreUpdate, startTimer)
      .addSystems(Stage.FixedUpdate, countStep)
      .addSystems(Stage.Update, stopTimer)
      .setRunner(run);
  },
});

async function run(app: App, signal: AbortSignal): Promise<void> {
  const [world, compute, progress] = [app.resource(World), app.resource(Compute), app.resource(Progress)];
  const energyStart = finiteEnergy(world);
  if (progress.total > 0) {
    await compute.ready;
    await runUntil(() => progress.done >= progress.total, { delta: app.resource(Clock).dt })(app, signal);
  }
  if (signal.aborted) return;
  await app.emit(Finished, {
    energyStart,
    energyEnd: finiteEnergy(world),
    asteroids: world.query(allAsteroids).count,
    checksum: checksum(world),
    backend: compute.backend,
    threads: compute.threads,
    msPerStep: progress.done > 0 ? progress.ms / progress.done : 0,
  });
}

function finiteEnergy(world: World): number {
  const energy = totalEnergy(world);
  if (!Number.isFinite(energy)) throw notFinite();
  return energy;
}
