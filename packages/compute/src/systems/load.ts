import { heapAllocator, scalarArrays } from '@orrery/containers';
import { missingExport } from '../errors/workers.js';
import { type BlockRunner, Entry, entryBytes } from '../running/memory/block-table.js';
import { UniformBlock } from '../running/uniforms/block.js';
import { assembleChunk, callSystem, columnTypes, type SystemRecipe } from './chunks.js';

/** Imports a worker system on a worker. The result makes the runner for one job, whose uniforms it reads once. */
export async function loadSystem(
  recipe: SystemRecipe,
  memory: WebAssembly.Memory,
): Promise<() => BlockRunner> {
  const { name, module, exportName } = recipe;
  const run = (await import(/* @vite-ignore */ /* webpackIgnore: true */ module))[exportName];
  if (typeof run !== 'function') throw missingExport(module, exportName);
  const types = columnTypes(recipe);
  const stride = entryBytes(types.length);
  const block = new UniformBlock(name, recipe.uniforms, heapAllocator);

  return () => {
    let uniforms: object | undefined;
    return (first, end, uniformsAt) => {
      const { buffer } = memory;
      if (!uniforms) {
        block.view(new Uint8Array(buffer, uniformsAt >>> 0));
        uniforms = block.read();
      }
      for (let at = first >>> 0; at < end >>> 0; at += stride) {
        const entry = new Uint32Array(buffer, at, stride / 4);
        const columns = types.map((type, i) => {
          const address = entry[Entry.COLUMNS + i]!;
          return address === 0 ? undefined : new scalarArrays[type](buffer, address, entry[Entry.ROWS]!);
        });
        callSystem(name, run, assembleChunk(recipe, columns), uniforms);
      }
    };
  };
}
