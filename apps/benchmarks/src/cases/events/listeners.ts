import type { Workload } from '../../harness/case.js';

/** Hears one number. */
export type Listener<Result = void> = (value: number) => Result;

/** Listeners that fold what they hear into `state`. A call that is lost or out of order changes it. */
export interface Audience<Result> {
  readonly state: Int32Array;
  readonly listeners: Listener<Result>[];
}

// Five functions written out, as a program's listeners are: V8 would treat five closures of one as one.

/** Up to five synchronous listeners. */
export function audience(count: number): Audience<void> {
  const state = new Int32Array(1);
  const listeners: Listener[] = [
    (value) => {
      state[0] = (state[0]! ^ value) + 101;
    },
    (value) => {
      state[0] = (state[0]! ^ value) + 211;
    },
    (value) => {
      state[0] = (state[0]! ^ value) + 307;
    },
    (value) => {
      state[0] = (state[0]! ^ value) + 401;
    },
    (value) => {
      state[0] = (state[0]! ^ value) + 503;
    },
  ];
  return { state, listeners: listeners.slice(0, count) };
}

/** The same five as async functions. */
export function asyncAudience(): Audience<Promise<void>> {
  const state = new Int32Array(1);
  const listeners: Listener<Promise<void>>[] = [
    async (value) => {
      state[0] = (state[0]! ^ value) + 101;
    },
    async (value) => {
      state[0] = (state[0]! ^ value) + 211;
    },
    async (value) => {
      state[0] = (state[0]! ^ value) + 307;
    },
    async (value) => {
      state[0] = (state[0]! ^ value) + 401;
    },
    async (value) => {
      state[0] = (state[0]! ^ value) + 503;
    },
  ];
  return { state, listeners };
}

/** The listeners of a program's other signals: two lists of each length from one to five. */
export function crowd(): Listener<unknown>[][] {
  const others: Listener<unknown>[] = [
    (value) => value + 1,
    (value) => String(value),
    (value) => [value],
    (value) => ({ value }),
    (value) => value > 0,
    (value) => value / 3,
  ];
  return Array.from({ length: 10 }, (_, list) =>
    Array.from({ length: (list % 5) + 1 }, (_, place) => others[(list + place) % others.length]!),
  );
}

/** How often each of the other signals is emitted. */
export const CROWD_EMITS = 500;

/** The model of `size` emits to `count` listeners. */
export function emitModel(size: number, count: number): Workload {
  const { state, listeners } = audience(count);
  return {
    step() {
      for (let value = 0; value < size; value++) for (const listener of listeners) listener(value);
    },
    read: () => state,
  };
}
