import { workerSystem } from '@orrery/compute';
import { component, mut, query } from '@orrery/ecs';
import * as systems from './systems.js';

const functions = { ...systems };
const FIELDS = { runs: 'i32', thread: 'i32', flag: 'u32' };
export const Cell = component('Cell', FIELDS);
export const Other = component('Other', FIELDS);
export const cells = query({ cell: mut(Cell) });
export const module = new URL('./systems.js', import.meta.url);

/** A worker system over cells, from the function of that name. */
export function define(name, uniforms = {}, over = cells) {
  return workerSystem(name, over, uniforms, functions[name], { module });
}

/** A cell whose flag is the address of two new words, in which the threads of a run meet. */
export function meeting(compute) {
  return { flag: compute.allocator.allocate(Int32Array, 2).byteOffset };
}
