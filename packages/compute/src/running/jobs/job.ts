import { BlockTable, type Segment } from '../memory/block-table.js';
import type { Recipe } from '../pool/messages.js';
import type { Part } from '../pool/pool.js';
import { UniformBlock } from '../uniforms/block.js';
import type { UniformLayout } from '../uniforms/layout.js';
import type { Engine } from './engine.js';

/** A kernel or worker system on one engine, with the plan and uniforms of its latest run. */
export abstract class Job implements Part {
  readonly name: string;
  readonly uniforms: UniformBlock;
  readonly table: BlockTable;
  blocks = 0;
  protected readonly engine: Engine;
  protected readonly alone: readonly Job[] = [this];

  constructor(engine: Engine, name: string, uniforms: UniformLayout) {
    this.engine = engine;
    this.name = name;
    this.uniforms = new UniformBlock(name, uniforms, engine.scratch);
    this.table = new BlockTable(engine.scratch);
  }

  /** Checks and stores the uniforms of the next run. */
  setUniforms(values: unknown): void {
    this.uniforms.write(values);
  }

  /** An estimate of the work, in simple operations on one row. Infinite where nothing is known. */
  abstract cost(): number;

  /** Cuts the rows into blocks. The plan holds until the segments change. */
  abstract plan(segments: readonly Segment[]): void;

  /** What it does on the calling thread just before its blocks run. */
  before(): void {}

  /** What it does there just after. */
  after(): void {}

  abstract recipe(): Recipe;

  abstract runBlocks(from: number, to: number): void;

  /** What the latest run gave. */
  abstract results(): unknown;

  /** Runs all blocks, and returns the results. */
  run(): unknown {
    this.before();
    this.engine.execute(this.alone);
    this.after();
    return this.results();
  }

  /** Gives its memory back. */
  free(): void {
    this.uniforms.release();
    this.table.free();
  }
}
