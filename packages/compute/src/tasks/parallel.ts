import { describeValue, isPromiseLike } from '@orrery/diagnostics/checks';
import type { Query } from '@orrery/ecs';
import { badDefinition } from '../errors/definition.js';
import type { Engine } from '../running/jobs/engine.js';
import { MAX_PARTS } from '../running/pool/control.js';
import { checkName } from './check.js';
import { TaskParam } from './param.js';
import { QueryTask } from './query-task.js';
import type { ComputeTask, Run } from './task.js';

type Members = Readonly<Record<string, ComputeTask>>;
type UniformsOf<T> = T extends ComputeTask<infer Uniforms, unknown> ? Uniforms : never;
type ResultOf<T> = T extends { readonly signature?: (uniforms: never) => infer Result } ? Result : never;

type StageUniforms<M extends Members> = {
  readonly [K in keyof M as Record<never, never> extends UniformsOf<M[K]> ? never : K]: UniformsOf<M[K]>;
} & { readonly [K in keyof M]?: UniformsOf<M[K]> };

type StageResults<M extends Members> = {
  readonly [K in keyof M as ResultOf<M[K]> extends undefined ? never : K]: ResultOf<M[K]>;
};

/** Kernels and worker systems that run side by side where they can. Uniforms and results go by member. */
export interface ParallelStage<M extends Members = Members>
  extends ComputeTask<StageUniforms<M>, StageResults<M>> {
  /** The members that run together, in the order of these groups. */
  readonly waves: readonly (readonly string[])[];
}

const NO_RESULTS = /* @__PURE__ */ Object.freeze({});

/** Whether the first query is without something that every match of the second has. */
function excludes({ filter }: Query, other: Query): boolean {
  const taken = Object.values(other.terms).flatMap(({ component, optional }) =>
    optional ? [] : [component],
  );
  return filter.without.some(
    (component) => taken.includes(component) || other.filter.with.includes(component),
  );
}

function conflict(a: QueryTask, b: QueryTask): boolean {
  return a.accesses.some((one) =>
    b.accesses.some(
      ({ query, owner, field, written }) =>
        one.owner === owner &&
        one.field === field &&
        (one.written || written) &&
        !excludes(one.query, query) &&
        !excludes(query, one.query),
    ),
  );
}

/** Puts each member in the first wave that has room after the last one that it conflicts with. */
function arrange(members: ReadonlyMap<string, QueryTask>): string[][] {
  const waves: string[][] = [];
  for (const [key, task] of members) {
    let wave = waves.findLastIndex((keys) => keys.some((other) => conflict(task, members.get(other)!))) + 1;
    while (waves[wave]?.length === MAX_PARTS) wave++;
    if (wave === waves.length) waves.push([]);
    waves[wave]!.push(key);
  }
  return waves;
}

class Stage<M extends Members>
  extends TaskParam<StageUniforms<M>, StageResults<M>>
  implements ParallelStage<M>
{
  readonly waves: readonly (readonly string[])[];
  readonly #members: ReadonlyMap<string, QueryTask>;

  constructor(name: string, members: ReadonlyMap<string, QueryTask>) {
    super(name);
    this.#members = members;
    this.waves = Object.freeze(arrange(members).map((keys) => Object.freeze(keys)));
  }

  start(engine: Engine): Run {
    const keys = [...this.#members.keys()];
    const runs = [...this.#members.values()].map((task) => task.start(engine));
    const jobs = runs.map(({ job }) => job);
    const waves = this.waves.map((wave) => wave.map((key) => jobs[keys.indexOf(key)]!));
    const run = (values: Readonly<Record<string, unknown>> | undefined): object => {
      // All that can be refused is, before any member changes a row.
      for (let i = 0; i < jobs.length; i++) jobs[i]!.setUniforms(values?.[keys[i]!]);
      for (const job of jobs) engine.check(job);
      let replanned: (typeof runs)[number] | undefined;
      for (const member of runs) if (member.refresh()) replanned = member;
      try {
        for (const wave of waves) {
          for (const job of wave) job.before();
          engine.execute(wave);
          for (const job of wave) job.after();
        }
      } finally {
        replanned?.publish();
      }
      let results: Record<string, unknown> | undefined;
      for (let i = 0; i < jobs.length; i++) {
        const result = jobs[i]!.results();
        if (result === undefined) continue;
        results ??= {};
        results[keys[i]!] = result;
      }
      return results ?? NO_RESULTS;
    };
    return { task: this, jobs, run };
  }
}

/**
 * Defines a stage whose members run at the same time, unless one writes a column that another uses. Those keep
 * the order in which they are listed, so the result is that of running all members in turn.
 */
export function parallel<const M extends Members>(name: string, members: M): ParallelStage<M> {
  checkName(name);
  const help = 'Pass an object of kernels and worker systems, as in { drift, cool }.';
  if (typeof members !== 'object' || members === null || Array.isArray(members) || isPromiseLike(members)) {
    throw badDefinition(name, `its members are ${describeValue(members)}`, help);
  }
  const entries = Object.entries(members).map(([key, task]): [string, QueryTask] => {
    if (task instanceof QueryTask) return [key, task];
    throw badDefinition(name, `its member "${key}" is no kernel or worker system`, help);
  });
  return new Stage<M>(name, new Map(entries));
}
