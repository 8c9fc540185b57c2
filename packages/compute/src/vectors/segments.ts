import { type ChunkVec, type ScalarArray, scalarArrays } from '@orrery/containers';
import { describeValue } from '@orrery/diagnostics/checks';
import { badVector } from '../errors/running.js';
import type { Segment } from '../running/memory/block-table.js';
import type { SharedHeap } from '../running/memory/shared-heap.js';
import type { KernelDefinition } from '../symbolic/definition.js';

/** Vectors by the names that a kernel gives them. */
export type NamedVectors = Readonly<Record<string, ChunkVec>>;

/** A vector loop runs over whole groups of this many rows. */
const GROUP_ROWS = 16;

/** Refuses vectors that a kernel could not run over. `heap` is where they must lie, if anywhere. */
export function checkVectors(
  kernel: string,
  types: Readonly<Record<string, string | { readonly name: string }>>,
  vectors: NamedVectors,
  heap: SharedHeap | undefined,
): void {
  const seen: ChunkVec[] = [];
  for (const [name, type] of Object.entries(types)) {
    const vector = vectors?.[name];
    const refuse = (problem: string, help: string): never => {
      throw badVector(kernel, name, problem, help);
    };
    const wanted = `Pass a ChunkVec of ${typeof type === 'string' ? type : type.name}.`;
    if (!vector?.typeInfo || !vector.chunkCapacity)
      refuse(`is ${describeValue(vector)}, not a ChunkVec`, wanted);
    const { length, chunkCapacity, allocator, typeInfo } = vector!;
    if (vector!.type !== type) refuse(`holds ${typeInfo.name}`, wanted);
    if (seen.includes(vector!)) refuse('is also passed under another name', 'Pass each vector once.');
    if (length !== (seen[0] ?? vector!).length) {
      refuse(`has ${length} values, where the first has ${seen[0]!.length}`, 'Resize them to one length.');
    }
    if (chunkCapacity < GROUP_ROWS) {
      refuse(
        `has chunks of only ${chunkCapacity} values`,
        `Give it a chunkCapacity of at least ${GROUP_ROWS}.`,
      );
    }
    if (heap && allocator !== heap) {
      refuse('is not in shared memory', 'Create or clone it with { allocator: compute.allocator }.');
    }
    seen.push(vector!);
  }
}

/** The rows of checked vectors, cut wherever a chunk of one of them ends. */
export function segmentsOf(
  { columns, program }: KernelDefinition,
  vectors: readonly [string, ChunkVec][],
): Segment[] {
  const byName = new Map(vectors);
  const total = vectors[0]![1].length;
  const step = Math.min(...vectors.map(([, { chunkCapacity }]) => chunkCapacity));
  const spacings = program.columns.map(({ spacing }) => spacing);
  const segments: Segment[] = [];
  for (let start = 0; start < total; start += step) {
    const length = Math.min(step, total - start);
    const views = columns.map(({ term, field }, i) => {
      const vector = byName.get(term)!;
      const { chunkCapacity, typeInfo } = vector;
      const { buffer, byteOffset } = vector.chunk(Math.floor(start / chunkCapacity)) as ScalarArray;
      const offset =
        (start % chunkCapacity) * typeInfo.size + (field === undefined ? 0 : typeInfo.offsets![field]!);
      return new scalarArrays[program.columns[i]!.type](
        buffer,
        byteOffset + offset,
        (length - 1) * spacings[i]! + 1,
      );
    });
    segments.push({ length, columns: views, spacings });
  }
  return segments;
}
