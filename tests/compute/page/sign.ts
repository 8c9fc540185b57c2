type Cells = { cell: { worker: Int32Array }; length: number };

/** Marks the rows that a worker ran, or fails there. */
export function sign({ cell }: Cells, { fail }: { fail: boolean }): void {
  const onWorker = !('document' in globalThis);
  if (onWorker && fail) throw new RangeError('on a worker');
  if (onWorker) cell.worker.fill(1);
}
