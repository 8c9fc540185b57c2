import { type Case, entrantsOf, type Target } from '../../harness/case.js';
import { resident, weighed } from '../scale/memory.js';
import { boidsModel, type Layout, STEERING_TOLERANCE } from './jobs/boids.js';
import { bounceModel } from './jobs/bounce.js';
import { escapeModel, LINE_TOLERANCE } from './jobs/escape.js';
import { timedMelt } from './jobs/melt.js';
import { lmp } from './peers/lmp.js';

const orrery = entrantsOf('orrery', () => import('./orrery/workloads.js'));
const defining = entrantsOf('orrery', () => import('./orrery/define-time.js'));
const garbage = entrantsOf('orrery', () => import('./orrery/run-garbage.js'));
const loops = entrantsOf('javascript', () => import('./peers/loops.js'));
const flocks = entrantsOf('javascript', () => import('./peers/boids.js'));
const melts = entrantsOf('javascript', () => import('./peers/melt.js'));
const lammps = entrantsOf('lammps', () => import('./peers/lammps.js'));

function speed(form: string, against: readonly string[], bound?: number): Target {
  return { kind: 'speed', subject: `orrery (${form})`, against, bound };
}

function cost(form: string, baseline: string, bound?: number): Target {
  return { kind: 'cost', subject: `orrery (${form})`, against: [`orrery (${baseline})`], bound };
}

function limit(form: string, bound: number): Target {
  return { kind: 'limit', subject: `orrery (${form})`, bound };
}

function flock(form: string, { threads = 1, times = 1, layout = 'even' as Layout } = {}) {
  const entrant = orrery((m) => (size) => m.boids(size, threads, layout), form, times);
  return { ...entrant, model: (size: number) => boidsModel(size, layout) };
}

function liquid(form: string, float: 'f32' | 'f64', threads: number) {
  return orrery((m) => timedMelt((atoms) => m.melt(atoms, float, threads)), form);
}

const STEP = { unit: 'ns', per: 'step' } as const;
const BOIDS = { size: 100_000, model: boidsModel, tolerance: STEERING_TOLERANCE };
const GRID = ['javascript (grid)'];
const LAMMPS = ['lammps (f64)', 'lammps (f64, OPT)'];
const missing = lmp ? undefined : 'lmp';
const AWKWARD: readonly Layout[] = ['stray', 'NaN', 'two flocks'];
const TWO_SIZES = [flock('100,000'), flock('1,000,000', { times: 10 })];

/** Row kernels that branch, loop and see their neighbours. */
export const kernelCases: readonly Case[] = [
  {
    ...STEP,
    name: 'bounce',
    summary: '50,000 balls in 2D: move, and turn round at the walls',
    size: 50_000,
    model: bounceModel,
    entrants: [orrery((m) => m.bounce, 'rowKernel'), loops((m) => m.bounce)],
    targets: [speed('rowKernel', ['javascript'], 3.5)],
  },
  {
    ...STEP,
    name: 'escape_time',
    summary: '250,000 points of the Mandelbrot set, up to 64 turns each',
    size: 250_000,
    model: escapeModel,
    tolerance: LINE_TOLERANCE,
    entrants: [
      orrery((m) => m.escapeTime, 'rowKernel'),
      loops((m) => m.escapeTime),
      entrantsOf('gpu.js', () => import('./peers/gpu-js.js'))((m) => m.escapeTime, 'webasm'),
    ],
    targets: [speed('rowKernel', ['javascript'], 1.4), speed('rowKernel', ['gpu.js (webasm)'], 1)],
  },
  {
    ...STEP,
    ...BOIDS,
    name: 'boids_100k',
    summary: '100,000 boids in 2D with about 19 neighbours each: move, sort and steer',
    entrants: [
      flock('rowKernel'),
      flock('rowKernel, 2 threads', { threads: 2 }),
      flocks((m) => (size) => m.boids(size, false), 'grid'),
      flocks((m) => (size) => m.boids(size, true), 'grid, each pair once'),
    ],
    targets: [
      speed('rowKernel', GRID, 4.5),
      speed('rowKernel, 2 threads', GRID, 7),
      speed('rowKernel', ['javascript (grid, each pair once)']),
    ],
  },
  {
    ...STEP,
    ...BOIDS,
    name: 'boids_awkward',
    summary:
      'those boids with one at 1e12, with one at NaN, and as two flocks 15,000 radii apart on each axis',
    entrants: [flock('even'), ...AWKWARD.map((layout) => flock(layout, { layout }))],
    targets: AWKWARD.map((layout) => cost(layout, 'even')),
  },
  {
    ...BOIDS,
    name: 'boids_scale',
    summary: 'a step of 100,000 and of 1,000,000 boids, at the same density',
    unit: 'ns',
    per: 'boid',
    entrants: TWO_SIZES,
    targets: [cost('1,000,000', '100,000', 2)],
  },
  {
    name: 'boids_memory',
    summary: '100,000 and 1,000,000 boids with 28 bytes of data, and the grid that sorts them',
    size: BOIDS.size,
    unit: 'B',
    per: 'boid',
    maxRounds: 1,
    entrants: TWO_SIZES.map((entrant) => weighed(entrant, resident, { ...BOIDS, stepsFirst: true })),
    targets: [cost('1,000,000', '100,000', 2)],
  },
  {
    ...STEP,
    name: 'melt',
    summary:
      '32,000 Lennard-Jones atoms, over the first 100 whole steps. LAMMPS and JavaScript compute in f64',
    size: 32_000,
    maxRounds: 5,
    entrants: [
      liquid('f32', 'f32', 1),
      liquid('f32, 2 threads', 'f32', 2),
      liquid('f64', 'f64', 1),
      melts((m) => timedMelt((atoms) => m.melt(atoms, false)), 'grid'),
      melts((m) => timedMelt((atoms) => m.melt(atoms, true)), 'pair lists'),
      { ...lammps((m) => timedMelt((atoms) => m.melt(atoms, 'lj/cut')), 'f64'), missing },
      { ...lammps((m) => timedMelt((atoms) => m.melt(atoms, 'lj/cut/opt')), 'f64, OPT'), missing },
    ],
    targets: [
      speed('f32', GRID, 3.5),
      speed('f32', ['javascript (pair lists)']),
      speed('f32', LAMMPS, 0.7),
      speed('f32, 2 threads', LAMMPS, 1.2),
      speed('f64', LAMMPS),
    ],
  },
  {
    name: 'kernel_define',
    summary: 'define the kernel that steers the boids',
    size: 1,
    unit: 'ns',
    per: 'kernel',
    maxRounds: 9,
    entrants: (['the first in a process', 'the fourth', 'the fourth, with its first run'] as const).map(
      (setting) => defining((m) => m.defineTime(setting), setting),
    ),
    targets: [limit('the fourth', 10e6)],
  },
  {
    name: 'kernel_garbage',
    summary:
      'what a steady step of 256 entities allocates, over 20,000 steps. Only the melt returns a result',
    size: 20_000,
    unit: 'B',
    per: 'step',
    maxRounds: 1,
    entrants: (['bounce', 'boids', 'melt'] as const).map((job) => garbage((m) => m[job], job)),
    // No object is as small as 8 bytes, and one that holds a number takes under 64.
    targets: [limit('bounce', 8), limit('boids', 8), limit('melt', 64)],
  },
];
