import type { SystemRecipe } from '../../systems/chunks.js';

/** The first message to a worker. */
export interface Greeting {
  readonly control: Int32Array;
  readonly thread: number;
  /** Whether the threads before it already fill all cores. */
  readonly spare: boolean;
}

/** What a worker needs to run a task. Tasks are numbered in the order that their recipes are posted. */
export type Recipe = { readonly memory: WebAssembly.Memory } & (
  | { readonly module: WebAssembly.Module }
  | { readonly system: SystemRecipe }
);

/** A worker's answer to each message: the encoded error, if it failed. */
export type Receipt = string | null;

/** Anything that a worker is sent. `forget` is the number of a recipe that will not be asked for again. */
export type Message = Greeting | Recipe | { readonly forget: number };
