import type { Allocator } from '@orrery/containers';
import type { World } from '@orrery/ecs';
import { check, closed, reentered } from './errors/running.js';
import { Engine } from './running/jobs/engine.js';
import type { Job } from './running/jobs/job.js';
import type { Backend, ComputeOptions } from './running/jobs/options.js';
import { type ComputeTask, HASHES, type Run, type RunArguments, type Startable } from './tasks/task.js';
import type { VectorKernel, Vectors, VectorTypes } from './vectors/vector-kernel.js';

/** Runs kernels and worker systems over one world. It takes memory and starts threads only when they are needed. */
export class Compute implements AsyncDisposable {
  /** @internal What snapshots and the inspector call it, whatever a minifier does. */
  static readonly storedName = 'Compute';
  /** The world whose columns it works on. */
  readonly world: World;
  /** What runs its kernels. */
  readonly backend: Backend;
  #engine: Engine;
  /** What it keeps for a task goes when the task does, as after a hot reload. */
  #runs = new WeakMap<object, Run>();
  readonly #jobs = new Set<Job>();
  readonly #dropped = new FinalizationRegistry<readonly Job[]>((jobs) => this.#free(jobs));
  readonly #recent: (Run | undefined)[] = new Array(HASHES).fill(undefined);
  #ready: Promise<void> | undefined;
  #closed: Promise<void> | undefined;
  /** Resolves when the workers of earlier options have ended. */
  #retired: Promise<unknown> | undefined;
  #isAdopted = false;

  constructor(world: World, options: ComputeOptions = {}) {
    if (typeof world?.useAllocator !== 'function')
      throw check.badArgument('The world of a Compute', 'a World', world);
    this.world = world;
    this.#engine = new Engine(world, options);
    this.backend = this.#engine.backend;
  }

  /** The threads that can take part in a run, counting the calling one. It is 1 where memory cannot be shared. */
  get threads(): number {
    return this.#engine.threads;
  }

  /** Starts the workers, and resolves when all are up. Runs need not wait for it: they only get less help. */
  get ready(): Promise<void> {
    this.#ready ??= this.prepare();
    return this.#ready;
  }

  /** The memory that its kernels reach. Pass it to each `ChunkVec` that one will run over. */
  get allocator(): Allocator {
    this.#assertUsable();
    return this.#engine.adopt();
  }

  /** Runs a kernel, worker system or parallel stage to its end, and returns its results. */
  run<Uniforms, Result>(
    task: ComputeTask<Uniforms, Result>,
    ...args: RunArguments<NoInfer<Uniforms>>
  ): Result;
  run(task: ComputeTask & Partial<Startable>, uniforms?: unknown): unknown {
    const recent = this.#recent[task?.hash ?? 0];
    const hit = recent !== undefined && recent.task === (task as object) && this.#engine.inside === undefined;
    return (hit ? recent : this.#find(task)).run(uniforms);
  }

  /** Runs a vector kernel over vectors of one length, and returns its results. */
  runOver<V extends VectorTypes, Uniforms, Result>(
    kernel: VectorKernel<V, Uniforms, Result>,
    vectors: Vectors<NoInfer<V>>,
    ...args: RunArguments<NoInfer<Uniforms>>
  ): Result;
  runOver(kernel: object, vectors: unknown, uniforms?: unknown): unknown {
    if (!isOverVectors(kernel))
      throw check.badArgument('The kernel of runOver', 'one from vectorKernel()', kernel);
    return this.#start(kernel).run({ vectors, uniforms });
  }

  /** Compiles tasks, and resolves when every worker can run them. Rejects if one cannot load a worker system. */
  async prepare(...tasks: readonly (ComputeTask | VectorKernel<never>)[]): Promise<void> {
    this.#assertUsable();
    await this.#engine.prepare(tasks.flatMap((task) => this.#start(task).jobs));
  }

  /** Ends the workers. The world and all vectors stay as they are, and another `Compute` can attach. */
  async close(): Promise<void> {
    if (!this.#closed) {
      this.#assertUsable();
      this.#closed = this.#release();
    }
    await this.#closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal Moves the world's columns now instead of in the first run. */
  adopt(): void {
    this.#isAdopted = true;
    if (!this.#closed) this.#engine.adopt();
  }

  /** @internal Takes other options, with which tasks are compiled anew. Resolves when the old workers have ended. */
  configure(options: ComputeOptions = {}): Promise<unknown> | undefined {
    const engine = new Engine(this.world, options);
    if (this.#closed || engine.hasOptionsOf(this.#engine)) return undefined;
    this.#assertUsable();
    if (this.#isAdopted) engine.adopt();
    this.#retired = this.#release();
    this.#engine = engine;
    this.#ready = undefined;
    Object.assign(this, { backend: engine.backend });
    return this.#retired;
  }

  /** @internal Stops holding a task alive, since a system that named it has been removed. */
  loosen(task: Startable): void {
    if (this.#recent[task.hash]?.task === task) this.#recent[task.hash] = undefined;
  }

  #free(jobs: readonly Job[]): void {
    for (const job of jobs) {
      if (!this.#jobs.delete(job)) continue;
      this.#engine.forget(job);
      job.free();
    }
  }

  #find(task: unknown): Run {
    if (isOverVectors(task))
      throw check.badArgument('The task of run', 'one over a query; vector kernels go to runOver');
    const run = this.#start(task);
    this.#recent[run.task.hash] = run;
    return run;
  }

  #start(task: unknown): Run {
    this.#assertUsable();
    let run = this.#runs.get(task as object);
    if (run) return run;
    if (typeof (task as Partial<Startable> | undefined)?.start !== 'function') {
      throw check.badArgument('A task', 'a kernel, worker system or parallel stage', task);
    }
    run = (task as Startable).start(this.#engine);
    this.#runs.set(task as object, run);
    this.#dropped.register(task as object, run.jobs);
    for (const job of run.jobs) this.#jobs.add(job);
    return run;
  }

  #assertUsable(): void {
    if (this.#closed) throw closed();
    if (this.#engine.inside !== undefined) throw reentered(this.#engine.inside);
  }

  async #release(): Promise<void> {
    const jobs = [...this.#jobs];
    this.#jobs.clear();
    this.#runs = new WeakMap();
    this.#recent.fill(undefined);
    await Promise.all([this.#engine.close(), this.#retired]);
    for (const job of jobs) job.free();
  }
}

function isOverVectors(task: unknown): boolean {
  return typeof task === 'object' && task !== null && 'overVectors' in task;
}
