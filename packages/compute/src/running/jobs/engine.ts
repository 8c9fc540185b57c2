import { type Allocator, heapAllocator } from '@orrery/containers';
import type { World } from '@orrery/ecs';
import { host } from '#compute-host';
import { nestedPool } from '../../errors/workers.js';
import { SharedHeap } from '../memory/shared-heap.js';
import { Pool } from '../pool/pool.js';
import type { Job } from './job.js';
import { type Backend, type ComputeOptions, resolveOptions } from './options.js';

/** About 25 µs of work. Below that, waking a worker costs more than its help saves. */
const MIN_SHARED_COST = 1_500_000;

/** Ends the workers of a `Compute` that was dropped without `close`. */
const abandoned = /* @__PURE__ */ new FinalizationRegistry<Pool>((pool) => void pool.close());

/** What the jobs of one `Compute` share: the world's memory and the workers. Both are made on first use. */
export class Engine {
  readonly world: World;
  readonly backend: Backend;
  /** The worker system that is running on this thread. */
  inside: string | undefined = undefined;
  readonly #threads: number;
  readonly #timeout: number;
  #heap: SharedHeap | undefined;
  #pool: Pool | undefined;

  constructor(world: World, options: ComputeOptions) {
    this.world = world;
    ({ backend: this.backend, threads: this.#threads, timeout: this.#timeout } = resolveOptions(options));
  }

  get threads(): number {
    return this.#pool?.threads ?? this.#threads;
  }

  hasOptionsOf(other: Engine): boolean {
    return (
      this.backend === other.backend && this.#threads === other.#threads && this.#timeout === other.#timeout
    );
  }

  /** The shared memory, with the world's columns in it. A world keeps it from one engine to the next. */
  get heap(): SharedHeap {
    const { allocator } = this.world;
    this.#heap ??= allocator instanceof SharedHeap ? allocator : new SharedHeap();
    if (allocator !== this.#heap) this.world.useAllocator(this.#heap);
    return this.#heap;
  }

  /** Where jobs keep their plans and uniforms. */
  get scratch(): Allocator {
    return this.backend === 'simd' ? this.heap : heapAllocator;
  }

  /** Brings the world's columns to where the back end can reach them. */
  adopt(): Allocator {
    return this.backend === 'simd' ? this.heap : this.world.allocator;
  }

  /** Whether this much work is worth sharing with the workers. */
  shares(blocks: number, cost: number): boolean {
    return this.#threads > 1 && blocks > 1 && cost >= MIN_SHARED_COST;
  }

  /** Starts the workers, and resolves when all can run these jobs. */
  async prepare(jobs: readonly Job[]): Promise<void> {
    if (this.#threads > 1) await this.#workers().prepare(jobs);
  }

  /** Throws what is already known to stand in the way of a job. */
  check(job: Job): void {
    this.#pool?.check(job);
  }

  /** Runs up to `MAX_PARTS` planned jobs that do not conflict. */
  execute(jobs: readonly Job[]): void {
    let blocks = 0;
    let cost = 0;
    for (let i = 0; i < jobs.length; i++) {
      const job = jobs[i]!;
      if (job.blocks === 0) continue;
      blocks += job.blocks;
      cost += job.cost();
    }
    if (this.shares(blocks, cost)) {
      const pool = this.#workers();
      for (let i = 0; i < jobs.length; i++) pool.check(jobs[i]!);
      pool.run(jobs, this.#heap!.pages, cost === Number.POSITIVE_INFINITY);
      return;
    }
    for (let i = 0; i < jobs.length; i++) if (jobs[i]!.blocks > 0) jobs[i]!.runBlocks(0, jobs[i]!.blocks);
  }

  /** Lets the workers drop a job that will not run again. */
  forget(job: Job): void {
    this.#pool?.forget(job);
  }

  /** Ends the workers. */
  async close(): Promise<void> {
    await this.#pool?.close();
  }

  #workers(): Pool {
    if (!this.#pool) {
      if (host.isHelper()) throw nestedPool();
      this.#pool = new Pool(this.#threads, host.cores(), this.#timeout);
      abandoned.register(this, this.#pool);
    }
    return this.#pool;
  }
}
