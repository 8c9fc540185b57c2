import type { Workload } from '../../harness/case.js';

/** Entities, each as the names of its components and their one i32 value. */
export type Scene = Record<string, number>[];

/** The components that scenes use. */
export const NAMES: readonly string[] = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'Data'];

// No two cells start equal, so a swap or a doubling that is skipped always shows.
function scene(kinds: readonly (readonly string[])[], each: number): Scene {
  let value = 0;
  return kinds.flatMap((names) =>
    Array.from({ length: each }, () => Object.fromEntries(names.map((name) => [name, ++value]))),
  );
}

/** `size` entities with A to E. */
export function packedScene(size: number): Scene {
  return scene([[...'ABCDE']], size);
}

/** `size` entities each of AB, ABC, ABCD and ABCE. */
export function simpleScene(size: number): Scene {
  return scene([[...'AB'], [...'ABC'], [...'ABCD'], [...'ABCE']], size);
}

/** `size` entities of each letter, all with Data too. */
export function fragmentedScene(size: number): Scene {
  const kinds = NAMES.slice(0, 26).map((letter) => [letter, 'Data']);
  return scene(kinds, size);
}

/** `size` entities with A. */
export function plainScene(size: number): Scene {
  return scene([['A']], size);
}

/** Lists the present value of every cell of a scene. */
export function readScene(scene: Scene, cell: (index: number, name: string) => number): number[] {
  return scene.flatMap((entity, index) => Object.keys(entity).map((name) => cell(index, name)));
}

function doubling(scene: Scene, names: readonly string[]): Workload {
  return {
    step() {
      for (const entity of scene) for (const name of names) if (name in entity) entity[name]! <<= 1;
    },
    read: () => scene.flatMap(Object.values),
  };
}

/** The model of packed_5. */
export function packedModel(size: number): Workload {
  return doubling(packedScene(size), [...'ABCDE']);
}

/** The model of frag_iter. */
export function fragmentedModel(size: number): Workload {
  return doubling(fragmentedScene(size), ['Data', 'Z']);
}

/** The model of simple_iter. */
export function simpleModel(size: number): Workload {
  const scene = simpleScene(size);
  const swap = (one: string, other: string): void => {
    for (const entity of scene) {
      if (one in entity && other in entity) [entity[one], entity[other]] = [entity[other]!, entity[one]!];
    }
  };
  return {
    step() {
      swap('A', 'B');
      swap('C', 'D');
      swap('C', 'E');
    },
    read: () => scene.flatMap(Object.values),
  };
}

/** The value that entity_cycle and add_remove give to B. */
export const B_VALUE = 7;

/** The state of entity_cycle and add_remove: how many entities have A and B, and the sums of their values. */
export function census(valuesOf: (name: string) => readonly number[]): number[] {
  return ['A', 'B'].map(valuesOf).flatMap((values) => [values.length, values.reduce((a, b) => a + b, 0)]);
}

function comingAndGoing(scene: Scene, size: number): Workload {
  let values: number[] = [];
  return {
    step() {
      values = new Array(size).fill(B_VALUE);
    },
    undo() {
      values = [];
    },
    read: () => census((name) => (name === 'B' ? values : scene.flatMap(Object.values))),
  };
}

/** The model of entity_cycle. */
export function cycleModel(size: number): Workload {
  return comingAndGoing([], size);
}

/** The model of add_remove. */
export function addRemoveModel(size: number): Workload {
  return comingAndGoing(plainScene(size), size);
}
