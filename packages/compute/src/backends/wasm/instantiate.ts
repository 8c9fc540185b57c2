import { slowPath } from '../../graph/slow-paths.js';
import type { BlockRunner } from '../../running/memory/block-table.js';

/** The runner of a compiled kernel over one memory. */
export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): BlockRunner {
  return new WebAssembly.Instance(module, { env: { memory, slowPath } }).exports.run as BlockRunner;
}
