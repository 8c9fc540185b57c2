import type { ScalarArray } from '@orrery/containers';
import { Interpreter } from '../../backends/js/interpreter.js';
import { emit } from '../../backends/wasm/emitter.js';
import { instantiate } from '../../backends/wasm/instantiate.js';
import type { Node } from '../../graph/node.js';
import { BLOCK_ROWS, loopSteps, type Program } from '../../graph/program.js';
import { type BlockRunner, countBlocks, cutBlocks, type Segment } from '../memory/block-table.js';
import type { Recipe } from '../pool/messages.js';
import type { UniformLayout } from '../uniforms/layout.js';
import type { Engine } from './engine.js';
import { Job } from './job.js';
import { Reports } from './reports.js';

/** A module holds no data, so all worlds share it, and with it the work of optimising it. */
const modules = /* @__PURE__ */ new WeakMap<Program, WebAssembly.Module>();

function compile(program: Program): WebAssembly.Module {
  if (!modules.has(program)) modules.set(program, new WebAssembly.Module(emit(program)));
  return modules.get(program)!;
}

function weigh(steps: readonly Node[]): number {
  const weight = ({ op, type }: Node): number =>
    (op === 'div' || op === 'sqrt' ? 6 : 1) * (type === 'f64' ? 2 : 1);
  return steps.reduce((sum, step) => sum + weight(step), 0);
}

/** A guess at the turns of a loop that does not go over a list. */
const USUAL_TURNS = 32;

/** A kernel of any form on the engine's back end. */
export abstract class ProgramJob extends Job {
  protected readonly program: Program;
  protected readonly reports: Reports;
  readonly #rowCost: number;
  readonly #turnCost: number;
  readonly #otherTurns: number;
  readonly #runner: BlockRunner | undefined;
  readonly #interpreter: Interpreter | undefined;
  #views: readonly Segment[] = [];
  #rows = 0;
  /** Whether the plan is one call on this thread, whatever the uniforms. */
  protected isDirect = false;

  constructor(
    engine: Engine,
    { name, uniforms, program }: { name: string; uniforms: UniformLayout; program: Program },
  ) {
    super(engine, name, uniforms);
    this.program = program;
    this.reports = new Reports(engine.scratch);
    this.#rowCost = weigh(program.steps) + program.stores.length + program.accumulators.length;
    this.#turnCost = weigh(loopSteps(program));
    const isOverLists = [...program.loops.keys()].every(
      ({ over }) => over?.kind === 'items' && over.stride > 0,
    );
    this.#otherTurns = isOverLists ? 0 : USUAL_TURNS;
    this.#runner = engine.backend === 'simd' ? instantiate(compile(program), engine.heap.memory) : undefined;
    this.#interpreter = this.#runner ? undefined : new Interpreter(program, this.uniforms);
  }

  cost(): number {
    return this.#rows * (this.#rowCost + this.#turnCost * (this.uniforms.items + this.#otherTurns));
  }

  plan(segments: readonly Segment[]): void {
    const { reports } = this;
    reports.plan(this.program, segments);
    if (this.#runner) this.table.list(segments, BLOCK_ROWS, reports.address, reports.stride);
    else this.#views = cutBlocks(segments, BLOCK_ROWS);
    this.blocks = countBlocks(segments, BLOCK_ROWS);
    this.#rows = segments.reduce((rows, { length }) => rows + length, 0);
    this.isDirect =
      !!this.#runner &&
      this.blocks > 0 &&
      this.#turnCost === 0 &&
      !this.engine.shares(this.blocks, this.cost());
  }

  recipe(): Recipe {
    return { memory: this.engine.heap.memory, module: compile(this.program) };
  }

  override run(): unknown {
    if (!this.isDirect) return super.run();
    // A small run takes under 100 ns, so it skips even the engine's few checks.
    this.#runner!(this.table.address, this.table.end, this.uniforms.address);
    return this.results();
  }

  runBlocks(from: number, to: number): void {
    const { address, stride } = this.table;
    if (this.#runner) this.#runner(address + from * stride, address + to * stride, this.uniforms.address);
    else this.#interpret(from, to);
  }

  override free(): void {
    super.free();
    this.reports.free();
  }

  #interpret(from: number, to: number): void {
    const interpreter = this.#interpreter!;
    interpreter.begin(Math.min(this.#rows, BLOCK_ROWS));
    for (let block = from; block < to; block++) {
      const { columns, length } = this.#views[block]!;
      interpreter.run(columns as ScalarArray[], length, this.reports, block * this.reports.stride);
    }
  }
}
