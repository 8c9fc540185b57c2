import { GCProfiler, getHeapStatistics } from 'node:v8';

/** What some work left to the garbage collector. */
export interface Garbage {
  readonly collections: number;
  readonly bytes: number;
}

/** Calls `frame` `count` times on a heap that was just collected. */
export function garbageOf(frame: () => void, count: number): Garbage {
  globalThis.gc?.();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  for (let i = 0; i < count; i++) frame();
  let bytes = getHeapStatistics().used_heap_size - before;
  const { statistics } = profiler.stop();
  for (const { beforeGC, afterGC } of statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return { collections: statistics.length, bytes: Math.max(0, bytes) };
}
