import { encodeModule, V128 } from './encoding.js';

/** Why kernels cannot run on WebAssembly here, or undefined if they can. */
export function findObstacle(): { readonly cause: unknown } | undefined {
  try {
    // Fails without WebAssembly, SIMD or shared memories, and under a policy that forbids compiling.
    new WebAssembly.Module(encodeModule([V128], []));
    return undefined;
  } catch (cause) {
    return { cause };
  }
}
