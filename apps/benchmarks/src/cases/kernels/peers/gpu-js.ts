import { GPU } from 'gpu.js';
import type { Workload } from '../../../harness/case.js';
import { lineTotals, MAX_TURNS, startPicture, VIEW } from '../jobs/escape.js';

// Text, since the bundler would rewrite a function into syntax that gpu.js does not read.
const ESCAPE_TIME = `function () {
  const re = this.constants.left + this.thread.x * this.constants.pixel;
  const im = this.constants.top + this.thread.y * this.constants.pixel;
  let x = 0;
  let y = 0;
  let turns = 0;
  for (let turn = 0; turn < this.constants.limit; turn++) {
    if (x * x + y * y > 4) break;
    const nextX = x * x - y * y + re;
    y = 2 * x * y + im;
    x = nextX;
    turns++;
  }
  return turns;
}`;

/** escape_time on gpu.js's WebAssembly SIMD. It works each point out from its index, and so uploads nothing. */
export function escapeTime(size: number): Workload {
  const { side, pixel } = startPicture(size);
  const gpu = new GPU({ mode: 'webasm' });
  const constants = { left: VIEW.left, top: VIEW.top, pixel, limit: MAX_TURNS };
  const draw = gpu.createKernel(ESCAPE_TIME as never, { constants, output: [side, side] });
  let lines: Float32Array[] = [];
  return {
    step() {
      lines = draw() as Float32Array[];
    },
    read() {
      const { fallbackReason } = draw.kernel as { fallbackReason?: string };
      if (fallbackReason) throw new Error(`gpu.js left WebAssembly: ${fallbackReason}`);
      return lineTotals(
        lines.flatMap((line) => [...line]),
        side,
      );
    },
    close: () => gpu.destroy(),
  };
}
