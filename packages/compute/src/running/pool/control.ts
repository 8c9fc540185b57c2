/**
 * The words that the threads of a pool share. The calling thread is thread 0.
 *
 * The caller describes a job, opens it and signals. A worker marks itself busy, and only then looks whether
 * a job is open. The caller closes the job when no ticket is left, and only then waits for those that are
 * busy. So a late worker never reads a job that is being replaced, and nobody waits for a sleeping one.
 */
export const Word = {
  /** Changes when there is something for the workers that have a core of their own. */
  SIGNAL: 0,
  /** The same for the other workers, which are woken only for worker systems. */
  SPARE_SIGNAL: 1,
  /** The number of messages posted to each worker. One that has fewer takes no part. */
  MAIL: 2,
  OPEN: 3,
  PARTS: 4,
  /** The number of threads among which the tickets were dealt. */
  RANGES: 5,
  /** The size of the memory. */
  PAGES: 6,
} as const;

/** The words of each part of a job. A ticket stands for `GRAIN` blocks, which follow each other. */
export const PartWord = {
  TASK: 0,
  TABLE: 1,
  STRIDE: 2,
  UNIFORMS: 3,
  BLOCKS: 4,
  GRAIN: 5,
  FIRST_TICKET: 6,
} as const;

/** The words of each thread. Its tickets and its state are in cache lines of their own. */
export const ThreadWord = {
  NEXT: 0,
  END: 1,
  STATE: 32,
  /** Set when the pool has given up on it. */
  DISMISSED: 33,
  FAULT: 34,
  FAULT_PART: 35,
  FAULT_LENGTH: 36,
  FAULT_TEXT: 64,
} as const;

/** The values of `ThreadWord.STATE`. */
export const State = { IDLE: 0, BUSY: 1, DEAD: 2 } as const;

/** The most parts in one job. */
export const MAX_PARTS = 64;
/** The most characters in the description of an error. */
export const MAX_FAULT_LENGTH = 8192;

const HEADER_WORDS = 32;
const PART_WORDS = 8;
const THREAD_WORDS = ThreadWord.FAULT_TEXT + MAX_FAULT_LENGTH / 2;

/** The index of a part's first word. */
export function partAt(part: number): number {
  return HEADER_WORDS + part * PART_WORDS;
}

/** The index of a thread's first word. */
export function threadAt(thread: number): number {
  return partAt(MAX_PARTS) + thread * THREAD_WORDS;
}

/** What a thread does with the blocks that it took. */
export interface Taker {
  take(part: number, from: number, to: number): void;
}

/**
 * Takes tickets until none is left: first the thread's own, so that a core meets the same rows in every run
 * and finds them in its cache, then those of the others.
 */
export function drain(control: Int32Array, thread: number, taker: Taker): void {
  const ranges = control[Word.RANGES]!;
  const dismissed = threadAt(thread) + ThreadWord.DISMISSED;
  for (let i = 0; i < ranges; i++) {
    const range = threadAt((thread + i) % ranges);
    while (Atomics.load(control, Word.OPEN) !== 0 && control[dismissed] === 0) {
      const ticket = Atomics.add(control, range + ThreadWord.NEXT, 1);
      if (ticket >= control[range + ThreadWord.END]!) break;
      let part = control[Word.PARTS]! - 1;
      while (control[partAt(part) + PartWord.FIRST_TICKET]! > ticket) part--;
      const at = partAt(part);
      const grain = control[at + PartWord.GRAIN]!;
      const from = (ticket - control[at + PartWord.FIRST_TICKET]!) * grain;
      taker.take(part, from, Math.min(from + grain, control[at + PartWord.BLOCKS]!));
    }
  }
}

/** Polls a word for some milliseconds, which answers far sooner than a sleeper wakes. True if it changed. */
export function spin(control: Int32Array, index: number, value: number, duration: number): boolean {
  for (let deadline = 0; ; ) {
    for (let i = 0; i < 256; i++) if (Atomics.load(control, index) !== value) return true;
    const now = performance.now();
    deadline ||= now + duration;
    if (now >= deadline) return false;
  }
}
