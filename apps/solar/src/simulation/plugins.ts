import type { Plugin } from '@orrery/app';
import { type ComputeOptions, computePlugin } from '@orrery/compute';
import { ecsPlugin } from '@orrery/ecs';
import { asteroidsPlugin } from './asteroids.js';
import { type BodyValues, bodiesPlugin } from './bodies.js';
import { clockPlugin } from './clock.js';
import { lossesPlugin } from './losses.js';
import { OUTER_PLANETS } from './outer-planets.js';

/** What to simulate, and on what. */
export interface SimulationOptions {
  /** Defaults to `OUTER_PLANETS`. */
  readonly bodies?: readonly BodyValues[];
  /** Defaults to 1,000,000. */
  readonly asteroids?: number;
  /** Defaults to 1. */
  readonly seed?: number;
  /** The length of a step. Defaults to 0.01. */
  readonly dt?: number;
  readonly compute?: ComputeOptions;
}

/** The whole simulation. Its state is registered, so `save(app)` and `load(app, bytes)` cover all of it. */
export function simulationPlugins({
  bodies = OUTER_PLANETS,
  asteroids = 1_000_000,
  seed = 1,
  dt = 0.01,
  compute,
}: SimulationOptions = {}): Plugin[] {
  return [
    ecsPlugin(),
    computePlugin(compute),
    clockPlugin({ dt }),
    bodiesPlugin({ bodies }),
    asteroidsPlugin({ count: asteroids, seed }),
    lossesPlugin(),
  ];
}
