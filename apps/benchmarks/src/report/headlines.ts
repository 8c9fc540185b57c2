import type { Target } from '../harness/case.js';

/** A row of the table that opens the performance page: a job in plain words, and the figure that it shows. */
export interface Headline extends Target {
  readonly job: string;
  readonly case: string;
}

function row(kind: Target['kind']) {
  return (job: string, name: string, form?: string, against?: readonly string[]): Headline => {
    return { job, case: name, kind, subject: form ? `orrery (${form})` : 'orrery', against };
  };
}

const speed = row('speed');
const cost = row('cost');
const amount = row('limit');

const JAVASCRIPT = ['javascript (grid)', 'javascript (pair lists)'];
const LAMMPS = ['lammps (f64)', 'lammps (f64, OPT)'];

/** Each gain stands beside the setting in which it shrinks or turns into a loss. */
export const HEADLINES: readonly Headline[] = [
  speed('Gravity on 1,000,000 entities, as a kernel', 'gravity_1m', 'rowKernel'),
  speed('… on two threads', 'gravity_1m', 'rowKernel, 2 threads'),
  speed('Moving 50,000 entities, as a kernel', 'move_50k', 'rowKernel'),
  speed('… as a JavaScript loop over rows', 'move_50k', 'rows'),
  speed('A kernel that branches: bouncing 50,000 balls', 'bounce', 'rowKernel'),
  speed('A kernel that loops: the Mandelbrot set', 'escape_time', 'rowKernel'),
  speed('A kernel with neighbours: 100,000 boids', 'boids_100k', 'rowKernel'),
  speed('… on two threads', 'boids_100k', 'rowKernel, 2 threads'),
  speed('Molecular dynamics of 32,000 atoms in f32, against JavaScript in f64', 'melt', 'f32', JAVASCRIPT),
  speed('… against LAMMPS on one core, which computes in f64', 'melt', 'f32', LAMMPS),
  speed('… the same, with Orrery on two threads', 'melt', 'f32, 2 threads', LAMMPS),
  speed('… both in f64, on one core', 'melt', 'f64', LAMMPS),
  speed('Spawning and despawning, one by one', 'entity_cycle', 'one by one'),
  speed('… in bulk', 'entity_cycle', 'bulk'),
  speed('Adding and removing a component, one by one', 'add_remove', 'one by one'),
  speed('… in bulk, into a table that has rows', 'add_remove', 'bulk, occupied table'),
  speed('… in bulk, into an empty table', 'add_remove', 'bulk, empty table'),
  speed('A `Signal` with five listeners, alone in its process', 'signal_alone'),
  speed('… one of many, at a call site that they share', 'signal_shared'),
  speed('… one of many, at a call site of its own', 'signal_5'),
  speed('An awaited event with five subscribers', 'emitter_5'),
  speed('A command on the bus', 'command_call'),
  speed('Relaying an outbox from Postgres', 'outbox_relay', '20,000 aggregates'),
  speed('Replicating 10,000 entities that all move', 'replicate_all_time'),
  amount('Memory for an entity with 24 bytes of data, at 1,000,000', 'memory', '1M'),
  amount("Defining a program's first kernel", 'kernel_define', 'the first in a process'),
  amount('… and its fourth', 'kernel_define', 'the fourth'),
  cost('Starting a process with an empty `App`', 'start_up', undefined, ['node (ES module)']),
  amount('Download of `App`, minified and gzipped', 'bundle_app'),
  amount('Download of `World`', 'bundle_world'),
  amount('Download of `Compute` and `rowKernel`', 'bundle_compute', 'rowKernel'),
];
