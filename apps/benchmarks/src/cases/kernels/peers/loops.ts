import type { Workload } from '../../../harness/case.js';
import { BOUNCE_DT, joined, startBalls, WALL } from '../jobs/bounce.js';
import { lineTotals, MAX_TURNS, startPicture } from '../jobs/escape.js';

/** bounce, as a loop over constant typed arrays. */
export function bounce(size: number): Workload {
  const { x, y, vx, vy } = startBalls(size);
  const [dt, wall] = [BOUNCE_DT, WALL];
  return {
    step() {
      for (let i = 0; i < size; i++) {
        const nextX = x[i]! + vx[i]! * dt;
        const nextY = y[i]! + vy[i]! * dt;
        x[i] = nextX;
        y[i] = nextY;
        if (Math.abs(nextX) > wall) vx[i] = -vx[i]!;
        if (Math.abs(nextY) > wall) vy[i] = -vy[i]!;
      }
    },
    read: () => joined(x, y, vx, vy),
  };
}

/** escape_time, as a loop over constant typed arrays. */
export function escapeTime(size: number): Workload {
  const { side, re, im } = startPicture(size);
  const turns = new Int32Array(re.length);
  const limit = MAX_TURNS;
  return {
    step() {
      for (let i = 0; i < turns.length; i++) {
        const startX = re[i]!;
        const startY = im[i]!;
        let x = 0;
        let y = 0;
        let turn = 0;
        for (; turn < limit && x * x + y * y <= 4; turn++) {
          const nextX = x * x - y * y + startX;
          y = 2 * x * y + startY;
          x = nextX;
        }
        turns[i] = turn;
      }
    },
    read: () => lineTotals(turns, side),
  };
}
