import { type App, definePlugin, Stage, stage, system, Time } from '@orrery/app';
import { computePlugin } from '@orrery/compute';
import { key } from '@orrery/containers';
import { asteroidsPlugin, Clock, clockPlugin } from '@orrery/solar/simulation';
import { type Engine, Engines } from './engines.js';

/** The stage that draws the page. It runs for each of the display's frames, even while the app is paused. */
export const Present = stage('Present');

/** How fast the simulation runs, and what has happened to it. */
export const Playback = key('Playback', () => ({
  /** In multiples of `STEPS_PER_SECOND`. */
  speed: 1,
  /** The seconds since the display's previous frame. */
  frameSeconds: 0,
  /** Goes up whenever the world changes, so that what is on the page is redone only then. */
  revision: 0,
}));

const STEPS_PER_SECOND = 30;

/** The time that a frame's steps may take. A slow engine slows the simulation, and the page still responds. */
const BUDGET_MS = 12;

const MAX_STEPS = 16;

const Stopwatch = key('Stopwatch', () => ({ started: 0, steps: 0 }));

const startStopwatch = system('startStopwatch', { watch: Stopwatch }, ({ watch }) => {
  watch.steps = 0;
  watch.started = performance.now();
});

const countStep = system('countStep', { watch: Stopwatch, playback: Playback }, ({ watch, playback }) => {
  watch.steps++;
  playback.revision++;
});

const readStopwatch = system(
  'readStopwatch',
  { watch: Stopwatch, engines: Engines },
  ({ watch, engines }) => {
    if (watch.steps > 0) engines.record((performance.now() - watch.started) / watch.steps);
  },
);

/** Runs the simulation at the pace of the display, on the engine that is asked for or else the fastest. */
export const playbackPlugin = definePlugin({
  name: 'playback',
  requires: [asteroidsPlugin, clockPlugin, computePlugin],
  build(app, { engine, paused }: { readonly engine: Engine | undefined; readonly paused: boolean }) {
    const engines = new Engines(app);
    app.paused = paused;
    app
      .initResources(Playback, Stopwatch)
      .insertResource(Engines, engines)
      .addStage(Present, 'manual')
      .addSystems(Stage.PreUpdate, startStopwatch)
      .addSystems(Stage.FixedUpdate, countStep)
      .addSystems(Stage.Update, readStopwatch)
      .setRunner(run)
      .track(engines.use(engine ?? engines.best));
  },
});

/** Pauses, and runs exactly one step. */
export function stepOnce(app: App): void {
  app.paused = true;
  app.resource(Time).maxFixedSteps = 1;
  pauseOnFailure(app, () => app.step(app.resource(Clock).dt));
}

/** Tells the page that a load or a new count has replaced the asteroids. */
export function markReplaced(app: App): void {
  app.resource(Playback).revision++;
  app.resource(Engines).forget();
}

async function run(app: App, signal: AbortSignal): Promise<void> {
  let previous: number | undefined;
  while (!signal.aborted) {
    const now = await new Promise(requestAnimationFrame);
    app.resource(Playback).frameSeconds = Math.max(now - (previous ?? now), 0) / 1000;
    previous = now;
    if (!app.paused) pauseOnFailure(app, () => advance(app));
    app.runStage(Present);
  }
}

function advance(app: App): void {
  const { speed, frameSeconds } = app.resource(Playback);
  const { stepMs, current } = app.resource(Engines);
  const affordable = Math.floor(BUDGET_MS / (stepMs[current] ?? BUDGET_MS));
  const limit = Math.min(Math.max(affordable, 1), MAX_STEPS);
  app.resource(Time).maxFixedSteps = limit;
  // Asking for no more than the limit keeps `Time.fraction` steady, and so the motion even.
  app.update(Math.min(frameSeconds * speed * STEPS_PER_SECOND, limit) * app.resource(Clock).dt);
}

/** A failed step leaves the page working, so that the user can still save, load or change the engine. */
function pauseOnFailure(app: App, work: () => void): void {
  try {
    work();
  } catch (error) {
    app.paused = true;
    app.report(error);
  }
}
