import { host } from '#compute-host';
import { findObstacle } from '../../backends/wasm/support.js';
import { check, noSimd } from '../../errors/running.js';

/** What runs kernels: WebAssembly SIMD, or a JavaScript interpreter on the calling thread. */
export type Backend = 'simd' | 'js';

/** Options of `Compute` and `computePlugin`. */
export interface ComputeOptions {
  /** From 1 to 256, counting the calling thread. Defaults to the number of cores. */
  readonly threads?: number | undefined;
  /** Defaults to `'simd'` where that is possible. Asking for it where it is not is an error. */
  readonly backend?: Backend | undefined;
  /** Milliseconds that a run waits for a worker's last piece of work before it fails. Defaults to 30,000. */
  readonly timeout?: number | undefined;
}

const MAX_THREADS = 256;

/** Checks the options, and settles them for this platform. */
export function resolveOptions(options: ComputeOptions): {
  threads: number;
  backend: Backend;
  timeout: number;
} {
  const given = check.options('Compute', options, ['threads', 'backend', 'timeout']);
  const { threads = Math.min(host.cores(), MAX_THREADS), backend, timeout = 30_000 } = given;
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw check.badArgument('The option threads', `a whole number from 1 to ${MAX_THREADS}`, threads);
  }
  if (backend !== undefined && backend !== 'simd' && backend !== 'js') {
    throw check.badArgument('The option backend', "'simd' or 'js'", backend);
  }
  if (typeof timeout !== 'number' || !(timeout > 0)) {
    throw check.badArgument('The option timeout', 'a number above 0', timeout);
  }

  const obstacle = backend !== 'js' && findObstacle();
  if (obstacle && backend === 'simd') throw noSimd(obstacle.cause);
  if (obstacle || backend === 'js') return { threads: 1, backend: 'js', timeout };
  return { threads: host.canShare() ? threads : 1, backend: 'simd', timeout };
}
