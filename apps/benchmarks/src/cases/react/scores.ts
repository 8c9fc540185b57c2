// The job: a list with one component for each entity's score. Every frame, a hundredth of the scores go up.
import type { Workload } from '../../harness/case.js';

const STRIDE = 100;

/** Calls `raise` with the index of each entity whose score goes up in a frame. Other frames take other entities. */
export function forEachRaised(size: number, frame: number, raise: (index: number) => void): void {
  for (let index = frame % STRIDE; index < size; index += STRIDE) raise(index);
}

/** Its state is the text of each row, and then how many rows have rendered since they were mounted. */
export function scoresModel(size: number): Workload {
  const scores = new Array<number>(size).fill(0);
  let frame = 0;
  let renders = 0;
  return {
    step: () =>
      forEachRaised(size, frame++, (index) => {
        scores[index]!++;
        renders++;
      }),
    read: () => [...scores, renders],
  };
}
