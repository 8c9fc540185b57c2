import type { ScalarArray } from '@orrery/containers';
import type { ComponentType, LiveQuery, Query } from '@orrery/ecs';
import { outdatedTask } from '../errors/running.js';
import type { Engine } from '../running/jobs/engine.js';
import type { Job } from '../running/jobs/job.js';
import type { RawChunk } from '../running/memory/block-table.js';
import { TaskParam } from './param.js';
import type { Run } from './task.js';

/** A field that a task reads or writes, in the entities of a query. */
export interface Access {
  readonly query: Query;
  /** The component. */
  readonly owner: object;
  readonly field: string | undefined;
  readonly written: boolean;
}

/** A kernel or a worker system. */
export class QueryTask<Uniforms = never, Result = unknown> extends TaskParam<Uniforms, Result> {
  /** The type that each field of `accesses` had when the task was defined. */
  readonly #types: readonly unknown[];

  constructor(
    name: string,
    readonly query: Query,
    /** What it reads and writes. */
    readonly accesses: readonly Access[],
    /** The columns of a chunk, in the order that its job numbers them. */
    readonly columnsOf: (chunk: RawChunk) => (ScalarArray | undefined)[],
    readonly makeJob: (engine: Engine) => Job,
  ) {
    super(name);
    this.#types = accesses.map(typeOf);
  }

  /** A hot reload may have changed a field since, and compiled code would then write past its column. */
  checkFields(): void {
    const changed = this.accesses.find((access, i) => typeOf(access) !== this.#types[i]);
    if (changed) throw outdatedTask(this.name, (changed.owner as ComponentType).name, changed.field!);
  }

  start(engine: Engine): QueryRun {
    return new QueryRun(this, engine);
  }
}

function typeOf({ owner, field }: Access): string | undefined {
  const type = field === undefined ? undefined : (owner as Partial<ComponentType>).fields?.[field];
  return typeof type === 'object' ? 'ref' : type;
}

/** A job that follows a query. */
class QueryRun implements Run {
  readonly task: QueryTask;
  readonly job: Job;
  readonly jobs: readonly Job[];
  readonly #engine: Engine;
  readonly #live: LiveQuery;
  /** The chunks that the job's plan was made for. The query gives the same array until one changes. */
  #planned: unknown = undefined;

  constructor(task: QueryTask, engine: Engine) {
    this.task = task;
    this.#engine = engine;
    this.#live = engine.world.query(task.query);
    // Refuses a query that columns cannot serve, before any memory is taken.
    this.#live.chunks();
    this.job = task.makeJob(engine);
    this.jobs = [this.job];
  }

  run(values: unknown): unknown {
    this.job.setUniforms(values);
    if (this.#live.columns() === this.#planned) return this.job.run();
    return this.#runAnew();
  }

  /** Brings the plan up to date, and marks what the task may write as changed. True if it had to change. */
  refresh(): boolean {
    if (this.#live.columns() === this.#planned) return false;
    this.#plan();
    return true;
  }

  /** Columns that moved may have left copies in the hands of a chunk loop. Asking again brings those up to date. */
  publish(): void {
    this.#live.columns();
  }

  #runAnew(): unknown {
    this.#plan();
    try {
      return this.job.run();
    } finally {
      this.publish();
    }
  }

  #plan(): void {
    this.#planned = undefined;
    this.task.checkFields();
    this.#engine.adopt();
    const chunks = this.#live.columns() as readonly unknown[] as readonly RawChunk[];
    const { columnsOf } = this.task;
    this.job.plan(
      chunks.map((chunk) => ({
        length: chunk.length,
        columns: columnsOf(chunk),
        entities: chunk.entities,
        chunk,
      })),
    );
    this.#planned = chunks;
  }
}
