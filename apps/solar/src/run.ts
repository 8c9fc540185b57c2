import { setTimeout as sleep } from 'node:timers/promises';
import { type App, definePlugin, runUntil, Stage, system } from '@orrery/app';
import { type Backend, Compute } from '@orrery/compute';
import { key } from '@orrery/containers';
import { World } from '@orrery/ecs';
import { event } from '@orrery/events';
import { notFinite } from './errors.js';
import { interruptibly } from './interrupt.js';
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

const PACED_STEP_MS = 1000 / 60;

/** Ctrl-C can wait for a step that is shorter than this. */
const LONG_STEP_MS = 100;

const startTimer = system('startTimer', { progress: Progress }, ({ progress }) => {
  progress.ms -= performance.now();
});

const stopTimer = system('stopTimer', { progress: Progress }, ({ progress }) => {
  progress.ms += performance.now();
});

const countStep = system('countStep', { progress: Progress }, ({ progress }) => {
  progress.done++;
});

/** Runs one step in each frame, as fast as it can unless `paced`, and then announces the results. */
export const runPlugin = definePlugin({
  name: 'run',
  requires: [clockPlugin],
  build(app, { steps, paced }: { readonly steps: number; readonly paced: boolean }) {
    app
      .insertResource(Progress, { done: 0, total: steps, ms: 0 })
      .addSystems(Stage.PreUpdate, startTimer)
      .addSystems(Stage.FixedUpdate, countStep)
      .addSystems(Stage.Update, stopTimer)
      .setRunner((app, signal) => run(app, signal, paced));
  },
});

async function run(app: App, signal: AbortSignal, paced: boolean): Promise<void> {
  const [world, compute, progress] = [app.resource(World), app.resource(Compute), app.resource(Progress)];
  const energyStart = await interruptibly(() => finiteEnergy(world), signal);
  if (progress.total > 0) {
    await compute.ready;
    const isDone = (): boolean => progress.done >= progress.total;
    await runLongSteps(app, signal, isDone);
    if (paced) await runPaced(app, signal, isDone);
    else if (!isDone()) await runUntil(isDone, { delta: app.resource(Clock).dt })(app, signal);
  }
  const results = (): Results => ({
    energyStart,
    energyEnd: finiteEnergy(world),
    asteroids: world.query(allAsteroids).count,
    checksum: checksum(world),
    backend: compute.backend,
    threads: compute.threads,
    msPerStep: progress.done > 0 ? progress.ms / progress.done : 0,
  });
  await app.emit(Finished, await interruptibly(results, signal));
}

/** Takes steps that Ctrl-C can cut short, until one is quick. Later ones are no slower, as asteroids only get fewer. */
async function runLongSteps(app: App, signal: AbortSignal, isDone: () => boolean): Promise<void> {
  const timedStep = (): number => {
    const start = performance.now();
    app.update(app.resource(Clock).dt);
    return performance.now() - start;
  };
  let isLong = true;
  while (isLong && !isDone()) isLong = (await interruptibly(timedStep, signal)) > LONG_STEP_MS;
}

/** The inspector may take the last step while the app is paused, or edit `dt`, so each turn reads both. */
async function runPaced(app: App, signal: AbortSignal, isDone: () => boolean): Promise<void> {
  while (!signal.aborted && !isDone()) {
    const rest = sleep(PACED_STEP_MS);
    app.update(app.resource(Clock).dt);
    await rest;
  }
}

function finiteEnergy(world: World): number {
  const energy = totalEnergy(world);
  if (!Number.isFinite(energy)) throw notFinite();
  return energy;
}
