import type { Probe, Workload } from '../../harness/case.js';
import { check } from '../../harness/check.js';

/** A server and a client. Entity `i` starts with x = i, y = -i and `healthOf(i)`. */
export interface Scene {
  /** Moves every `stride`th entity on the server by `STEP` in x and y. */
  move(): void;
  /** Takes the changes to the client, and returns how many bytes went there. */
  send(): number;
  /** The client's x, y and health of each entity. */
  read(): number[];
}

/** Builds a scene in which the client has the first state. */
export type SceneMaker = (size: number, stride: number) => Scene;

/** Sums of it are exact in f32 and in f64 alike. */
export const STEP = 0.5;

export function healthOf(index: number): number {
  return index % 101;
}

export function sceneModel(size: number, stride: number): Workload {
  let distance = 0;
  return {
    step() {
      distance += STEP;
    },
    read: () =>
      Array.from({ length: size }, (_, i) => {
        const moved = i % stride === 0 ? distance : 0;
        return [i + moved, moved - i, healthOf(i)];
      }).flat(),
  };
}

/** A whole tick, from the server's move to the client's world. */
export function tickOf({ move, send, read }: Scene): Workload {
  return {
    step() {
      move();
      send();
    },
    read,
  };
}

/** The bytes of a tick. */
export async function bytesOf(make: SceneMaker, size: number, stride: number): Promise<Probe> {
  const scene = make(size, stride);
  await check(tickOf(scene), sceneModel(size, stride));
  return {
    measure() {
      scene.move();
      return scene.send();
    },
  };
}
