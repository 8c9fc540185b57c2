import { availableParallelism, cpus, totalmem } from 'node:os';

/** The hardware and the runtime, in one line. */
export function describeMachine(): string {
  const processor = cpus()[0]?.model.trim() || 'unknown processor';
  const memory = Math.round(totalmem() / 2 ** 30);
  const runtime = `${process.platform} ${process.arch}, Node ${process.versions.node}`;
  return `${processor}, ${availableParallelism()} cores, ${memory} GiB, ${runtime}`;
}
