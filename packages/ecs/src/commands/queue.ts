import type { Core } from '../change/core.js';
import { type Entity, NO_ENTITY } from '../entity.js';
import { widened } from '../storage/widened.js';
import { runPlain } from './plain-series.js';
import type { Step } from './steps.js';

/** In place of the entity of a command that a load has outdated. */
const DROPPED = -1;

/**
 * The commands that wait. They lie in lists that are reused, so that queueing one allocates nothing. A loop mostly
 * repeats one command, so a series with the same step and argument stores only its entities.
 */
export class CommandQueue {
  readonly #core: Core;
  #entities = new Float64Array(16);
  #length = 0;
  /** By series: its step, its argument, and the position of its first command. */
  readonly #steps: Step<never>[] = [];
  readonly #arguments: unknown[] = [];
  readonly #starts: number[] = [];
  #seriesCount = 0;
  /** Those of the last series. */
  #lastStep: Step<never> | undefined = undefined;
  #lastArgument: object | undefined = undefined;
  /** Fields, so that a command which applies the queue carries on instead of starting over. */
  #next = 0;
  #series = 0;
  /** The count of the world's replacements that the waiting commands were made under. */
  #replacements: number;

  constructor(core: Core) {
    this.#core = core;
    this.#replacements = core.replacements;
  }

  /** A command with `NO_ENTITY` for its entity outlasts a load. */
  push<T>(step: Step<T>, entity: Entity, argument: T): void {
    if (step !== this.#lastStep || argument !== this.#lastArgument) this.#beginSeries(step, argument);
    if (this.#length === this.#entities.length || this.#replacements !== this.#core.replacements)
      this.#tidy();
    this.#entities[this.#length++] = entity;
  }

  #beginSeries(step: Step<never>, argument: unknown): void {
    const series = this.#seriesCount++;
    this.#steps[series] = this.#lastStep = step;
    this.#arguments[series] = this.#lastArgument = argument as object;
    this.#starts[series] = this.#length;
  }

  #tidy(): void {
    this.#dropOutdated();
    if (this.#length === this.#entities.length) this.#entities = widened(this.#entities, this.#length + 1);
  }

  /** Runs every command, also those that they queue, and returns what they threw. */
  drain(): unknown[] {
    const failures: unknown[] = [];
    while (this.#next < this.#length) this.#runSeries(failures);
    this.#arguments.fill(undefined, 0, this.#seriesCount);
    this.#lastStep = this.#lastArgument = undefined;
    this.#next = this.#length = this.#series = this.#seriesCount = 0;
    return failures;
  }

  /** Runs the next commands of one series: as many as need no more than a move, and then one of any kind. */
  #runSeries(failures: unknown[]): void {
    const core = this.#core;
    this.#dropOutdated();
    while (this.#endOf(this.#series) <= this.#next) this.#series++;
    const step = this.#steps[this.#series]!;
    const argument = this.#arguments[this.#series] as never;
    const end = this.#endOf(this.#series);
    if (end - this.#next > 1)
      this.#next = runPlain(core, step, argument, this.#entities, this.#next, end - 1);
    const entity = this.#entities[this.#next++] as Entity;
    try {
      if (entity !== DROPPED) step(core, entity, argument);
    } catch (error) {
      failures.push(error);
    }
  }

  #endOf(series: number): number {
    return series + 1 < this.#seriesCount ? this.#starts[series + 1]! : this.#length;
  }

  #dropOutdated(): void {
    if (this.#replacements === this.#core.replacements) return;
    this.#replacements = this.#core.replacements;
    for (let at = this.#next; at < this.#length; at++) {
      if (this.#entities[at] !== NO_ENTITY) this.#entities[at] = DROPPED;
    }
  }
}
