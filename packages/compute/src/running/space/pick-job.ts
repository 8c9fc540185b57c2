import type { Picker } from '../../backends/routines.js';
import { instantiate } from '../../backends/wasm/instantiate.js';
import { PickWord, pickModule } from '../../backends/wasm/routines/picking.js';
import type { Engine } from '../jobs/engine.js';
import { Job } from '../jobs/job.js';
import type { BlockRunner } from '../memory/block-table.js';
import type { NumberArray } from '../memory/workspace.js';
import type { Recipe } from '../pool/messages.js';

/** The elements that a thread takes at a time. */
const PIECE = 16_384;
/** A pick mostly misses the cache, so it costs as much as this many simple operations. */
const ELEMENT_COST = 80;

/** Picks in WebAssembly, on all threads. It is most of what a search does outside the kernel. */
export class PickJob extends Job implements Picker {
  readonly #runner: BlockRunner;
  readonly #entries: number[] = [];
  #elements = 0;

  constructor(engine: Engine, name: string) {
    super(engine, name, { scalars: [], lists: [], arrays: [], extra: 0 });
    this.#runner = instantiate(pickModule(), engine.heap.memory);
    this.table.stride = PickWord.LENGTH * 4;
  }

  clear(): void {
    this.blocks = 0;
    this.#elements = 0;
  }

  add(target: NumberArray, source: NumberArray, picks: Int32Array, first: number, count: number): void {
    const entries = this.#entries;
    const bytes = target.BYTES_PER_ELEMENT;
    for (let start = 0; start < count; start += PIECE) {
      const at = this.blocks++ * PickWord.LENGTH;
      entries[at + PickWord.TARGET] = target.byteOffset + start * bytes;
      entries[at + PickWord.SOURCE] = source.byteOffset;
      entries[at + PickWord.PICKS] = picks.byteOffset + (first + start) * 4;
      entries[at + PickWord.COUNT] = Math.min(PIECE, count - start);
      entries[at + PickWord.BYTES] = bytes;
    }
    this.#elements += count;
  }

  override run(): void {
    const words = this.blocks * PickWord.LENGTH;
    this.table.reserve(words * 4);
    for (let i = 0; i < words; i++) this.table.ints[i] = this.#entries[i]!;
    this.engine.execute(this.alone);
  }

  cost(): number {
    return this.#elements * ELEMENT_COST;
  }

  recipe(): Recipe {
    return { memory: this.engine.heap.memory, module: pickModule() };
  }

  runBlocks(from: number, to: number): void {
    const { address, stride } = this.table;
    this.#runner(address + from * stride, address + to * stride, 0);
  }

  /** Its blocks come from `add`. */
  plan(): void {}

  results(): undefined {
    return undefined;
  }
}
