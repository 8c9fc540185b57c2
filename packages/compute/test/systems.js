// The functions of the worker systems in the tests. Workers import this file as it is.
import { isMainThread, threadId } from 'node:worker_threads';

/** Marks a row, and blocks until another thread has marked one too. So both are sure to take part. */
function meet(chunk) {
  const header = new Int32Array(chunk.cell.thread.buffer, chunk.cell.flag[0], 2);
  const [mine, theirs] = isMainThread ? [0, 1] : [1, 0];
  Atomics.store(header, mine, 1);
  Atomics.notify(header, mine);
  if (Atomics.wait(header, theirs, 0, 30_000) === 'timed-out') throw new Error('No other thread came.');
}

export function count({ cell, length }, { by }) {
  for (let i = 0; i < length; i++) cell.runs[i] += by;
}

export function sign(chunk) {
  meet(chunk);
  chunk.cell.thread.fill(threadId);
  for (let i = 0; i < chunk.length; i++) chunk.cell.runs[i]++;
}

export function signOther(chunk) {
  sign({ cell: chunk.other, length: chunk.length });
}

export function mirror(chunk, { scale, on, offsets }) {
  meet(chunk);
  const { entities, copy, extra, tag } = chunk;
  for (let i = 0; i < chunk.length; i++) {
    copy.id[i] = entities[i];
    copy.big[i] += 1n;
    copy.value[i] = scale + offsets[1].by + (extra?.small[i] ?? 0) + (tag ? 1000 : 0);
    copy.plain[i] = on === true && !('label' in copy) ? 1 : 0;
  }
}

/** Each does its harm on a worker only, or with `here`, on the calling thread only. */
function harmful(harm) {
  return (chunk, { here }) => {
    meet(chunk);
    if (isMainThread === here) return harm();
  };
}

export const fail = harmful(function divideByCheese() {
  throw Object.assign(new RangeError(`Out of cheese ${'🧀'.repeat(9000)}`), { code: 'NO_CHEESE' });
});

export const failOddly = harmful(() => {
  throw 'only a string';
});

export const promise = harmful(async () => {
  throw new Error('late');
});

export const exit = harmful(() => process.exit(3));

export const hang = harmful(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0));

export const exhaust = harmful(() => {
  for (const hoard = []; ; ) hoard.push(new Array(100_000).fill(0.5));
});

export const chatter = harmful(() => {
  console.log('one');
  console.log('two');
});

export function weigh(chunk, { weights, kinds }) {
  if (chunk.cell.flag[0] !== 0) meet(chunk);
  for (let i = 0; i < chunk.length; i++)
    chunk.cell.runs[i] = weights.at(-1) * 4 + weights.length + kinds.length;
}
