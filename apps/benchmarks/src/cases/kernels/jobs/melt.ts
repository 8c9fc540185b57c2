import type { Probe, Setup } from '../../../harness/case.js';
import { scatter, type Vectors } from '../../ecs/bodies.js';
import { eachNeighbour } from './neighbours.js';

/** The standard Lennard-Jones liquid, in reduced units: ε, σ and the mass are 1. */
export const MELT = { density: 0.8442, temperature: 1.44, cutoff: 2.5, dt: 0.005, steps: 100 } as const;

/** The skin of the neighbour lists of those that keep any, and the steps for which a list serves. */
export const LISTS = { skin: 0.3, steps: 20 } as const;

/** Atoms in a cube that wraps around. */
export interface Atoms {
  readonly count: number;
  readonly side: number;
  readonly pos: Vectors<Float64Array>;
  readonly vel: Vectors<Float64Array>;
}

/** The state of the liquid. The pair energy is that of one atom. */
export interface Energies {
  readonly temperature: number;
  readonly pairEnergy: number;
}

/** One library's melt. */
export interface Melt {
  /** Goes back to the start and takes some steps. `ms` is the time of the steps alone. */
  run(steps: number): Energies & { readonly ms: number };
  close?(): unknown;
}

/** The names of the axes. */
export const AXES = ['x', 'y', 'z'] as const;

/** Three f64 columns, each made from the number of its axis. */
export function columns(make: (axis: number) => Float64Array): Vectors<Float64Array> {
  return { x: make(0), y: make(1), z: make(2) };
}

/** The temperature of atoms whose total momentum is fixed, which takes three degrees of freedom away. */
export function temperatureOf(vel: Vectors, count: number): number {
  let squares = 0;
  for (let i = 0; i < count; i++) squares += vel.x[i]! ** 2 + vel.y[i]! ** 2 + vel.z[i]! ** 2;
  return squares / (3 * count - 3);
}

/** About `size` atoms on a face-centred cubic lattice, and at least 256, with no total momentum. */
export function startAtoms(size: number): Atoms {
  const cells = Math.max(4, Math.round(Math.cbrt(size / 4)));
  const count = 4 * cells ** 3;
  const spacing = Math.cbrt(4 / MELT.density);
  const pos = columns((axis) =>
    Float64Array.from({ length: count }, (_, atom) => {
      // A cell has an atom at its corner, and one in the middle of the face across each axis.
      const face = atom % 4;
      const cell = Math.floor(atom / 4 / cells ** axis) % cells;
      return (cell + (face === 3 || face === axis ? 0 : 0.5)) * spacing;
    }),
  );
  const vel = columns((axis) => {
    const speeds = Float64Array.from({ length: count }, (_, atom) => scatter(atom * 3 + axis));
    const mean = speeds.reduce((sum, speed) => sum + speed) / count;
    return speeds.map((speed) => speed - mean);
  });
  const heat = Math.sqrt(MELT.temperature / temperatureOf(vel, count));
  return { count, side: cells * spacing, pos, vel: columns((axis) => vel[AXES[axis]!].map((v) => v * heat)) };
}

/** The model of melt: velocity Verlet, with a new search for neighbours at every step. */
function modelEnergies({ count, side, ...start }: Atoms, steps: number): Energies {
  const { cutoff, dt } = MELT;
  const pos = structuredClone(start.pos);
  const vel = structuredClone(start.vel);
  let energy = 0;
  const add = (to: Vectors<Float64Array>, from: Vectors, factor: number): void => {
    for (const axis of AXES) for (let i = 0; i < count; i++) to[axis][i]! += from[axis][i]! * factor;
  };
  const forces = (): Vectors => {
    const force = columns(() => new Float64Array(count));
    const interact = (atom: number, _: number, dx: number, dy: number, dz: number): void => {
      const squared = dx * dx + dy * dy + dz * dz;
      const sixth = 1 / (squared * squared * squared);
      const push = (48 * sixth * sixth - 24 * sixth) / squared;
      force.x[atom]! -= dx * push;
      force.y[atom]! -= dy * push;
      force.z[atom]! -= dz * push;
      energy += (4 * (sixth * sixth - sixth)) / 2;
    };
    energy = 0;
    eachNeighbour(pos, cutoff, interact, side);
    return force;
  };
  let force = forces();
  for (let step = 0; step < steps; step++) {
    add(vel, force, dt / 2);
    add(pos, vel, dt);
    force = forces();
    add(vel, force, dt / 2);
  }
  return { temperature: temperatureOf(vel, count), pairEnergy: energy / count };
}

function totalEnergy({ temperature, pairEnergy }: Energies): number {
  return 1.5 * temperature + pairEnergy;
}

function expectNear(what: string, actual: number, expected: number, tolerance: number): void {
  if (Math.abs(actual - expected) <= tolerance) return;
  throw new Error(`${what} is ${actual}, but the model has ${expected}.`);
}

// By then the atoms have collided, so a wrong force shows in both energies.
const CHECKED_STEPS = 12;

/** Throws unless a melt's first steps lead to the energies of the model, which it returns. */
export function checkMelt(melt: Melt, atoms: Atoms): Energies {
  const model = modelEnergies(atoms, CHECKED_STEPS);
  const actual = melt.run(CHECKED_STEPS);
  for (const name of ['temperature', 'pairEnergy'] as const) {
    expectNear(`After ${CHECKED_STEPS} steps, ${name}`, actual[name], model[name], 1e-4);
  }
  return model;
}

/** Makes an entrant of a melt. Every sample is the same run from the lattice, so all do the same work. */
export function timedMelt(open: (atoms: Atoms) => Melt | Promise<Melt>): Setup<Probe> {
  return async (size) => {
    const atoms = startAtoms(size);
    const melt = await open(atoms);
    try {
      const total = totalEnergy(checkMelt(melt, atoms));
      return {
        measure() {
          const end = melt.run(MELT.steps);
          // The cutoff is not shifted, so the total moves a little as atoms cross it.
          expectNear('The total energy at the end', totalEnergy(end), total, 0.05);
          return (end.ms * 1e6) / MELT.steps;
        },
        close: () => melt.close?.(),
      };
    } catch (error) {
      await melt.close?.();
      throw error;
    }
  };
}
