// Exact answers for operands too large for a formula. Both back ends call these very functions, for the few lanes
// that need them.

/** The numbers by which a `'slow'` node names them. */
export const SlowPath = { REMAINDER: 0, REDUCE_ANGLE: 1 } as const;

/** Binary places of the full turn. The largest double has 1,024 before its point. */
const PLACES = 1152;

let fullTurn: bigint | undefined;

/** `atan(1 / n)` in fixed point. */
function inverseTangent(n: bigint): bigint {
  let sum = 0n;
  let power = (1n << BigInt(PLACES)) / n;
  for (let divisor = 1n; power !== 0n; divisor += 2n, power /= -n * n) sum += power / divisor;
  return sum;
}

/** A finite angle of more than 2 ** 29, less its whole turns. */
function reduceAngle(angle: number): number {
  // Machin's formula.
  fullTurn ??= 32n * inverseTangent(5n) - 8n * inverseTangent(239n);
  const whole = Math.trunc(angle);
  const fraction = BigInt((angle - whole) * 2 ** 24) << BigInt(PLACES - 24);
  const rest = ((BigInt(whole) << BigInt(PLACES)) + fraction) % fullTurn;
  return Number(rest >> BigInt(PLACES - 64)) / 2 ** 64;
}

/** Runs one of the slow paths. */
export function slowPath(path: number, a: number, b: number): number {
  return path === SlowPath.REMAINDER ? a % b : reduceAngle(a);
}
