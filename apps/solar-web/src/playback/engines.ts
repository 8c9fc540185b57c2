import type { App } from '@orrery/app';
import { Compute, type ComputeOptions } from '@orrery/compute';
import { World } from '@orrery/ecs';
import { PlainLoop } from '@orrery/solar/simulation';
import { engineUnavailable } from '../errors.js';

/** The ways to move the asteroids, slowest first. */
export const ENGINES = ['js', 'simd', 'threads'] as const;

/** One way to move the asteroids. */
export type Engine = (typeof ENGINES)[number];

const OPTIONS: Record<Engine, ComputeOptions> = {
  // The plain loop runs no kernel, so this only ends the workers.
  js: { backend: 'js' },
  simd: { backend: 'simd', threads: 1 },
  threads: { backend: 'simd' },
};

/** The share of the newest step in the running mean. */
const SMOOTHING = 0.05;

/** Switches the app between engines, and knows how long a step takes on each. */
export class Engines {
  /** The engine that runs the steps. */
  current: Engine;
  /** The engine that was last asked for. It differs from `current` while workers start. */
  wanted: Engine;
  /** Why an engine cannot be used, in a few words. */
  readonly obstacles: Partial<Record<Engine, string>> = {};
  /** Milliseconds for one step, for the engines that have run the present asteroids. */
  stepMs: Partial<Record<Engine, number>> = {};
  readonly #app: App;
  #samples = 0;
  #requests = 0;

  /** The app's `Compute` must be on one thread, with the best back end that the page allows. */
  constructor(app: App) {
    this.#app = app;
    this.current = this.wanted = app.resource(Compute).backend;
    app.resource(PlainLoop).enabled = this.current === 'js';
    if (this.current === 'js') this.obstacles.simd = this.obstacles.threads = 'no WebAssembly';
    else if (!crossOriginIsolated) this.obstacles.threads = 'page not isolated';
    else if (!(navigator.hardwareConcurrency > 1)) this.obstacles.threads = 'only one core';
  }

  /** The fastest engine that can be used. */
  get best(): Engine {
    return ENGINES.findLast((engine) => !this.obstacles[engine])!;
  }

  /** Changes the engine once the new one is ready. The old one runs the steps until then, or stays on a failure. */
  async use(engine: Engine): Promise<void> {
    const obstacle = this.obstacles[engine];
    if (obstacle) throw engineUnavailable(engine, obstacle);
    if (engine === this.wanted) return;
    this.wanted = engine;
    const request = ++this.#requests;
    if (engine === this.current) return;

    const next = new Compute(this.#app.resource(World), OPTIONS[engine]);
    try {
      await next.ready;
    } catch (cause) {
      this.obstacles[engine] = 'workers failed';
      if (request === this.#requests) this.wanted = this.current;
      await next.close();
      throw engineUnavailable(engine, 'its workers did not start', cause);
    }
    if (request !== this.#requests) return next.close();

    const old = this.#app.removeResource(Compute)!;
    this.#app.initResource(Compute, () => next);
    this.#app.resource(PlainLoop).enabled = engine === 'js';
    this.current = engine;
    this.#samples = 0;
    await old.close();
  }

  /** Takes the time of a step. The first on an engine includes compiling, so the second replaces it. */
  record(ms: number): void {
    const mean = this.stepMs[this.current] ?? ms;
    const weight = Math.max(1 / Math.max(this.#samples++, 1), SMOOTHING);
    this.stepMs[this.current] = mean + (ms - mean) * weight;
  }

  /** Drops the times, which no longer compare once the asteroids are others. */
  forget(): void {
    this.stepMs = {};
    this.#samples = 0;
  }
}
