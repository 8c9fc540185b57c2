import type { Core } from '../change/core.js';
import { despawnOne } from '../change/verbs.js';
import { type Entity, NO_ENTITY } from '../entity.js';
import { widened } from '../storage/widened.js';
import { spawnStep } from './steps.js';

/** Carries out one command. */
export type Step<T> = (core: Core, entity: Entity, argument: T) => unknown;

/** The commands that wait. They lie in three lists that are reused, so that queueing one allocates nothing. */
export class CommandQueue {
  readonly #core: Core;
  readonly #steps: (Step<never> | undefined)[] = [];
  readonly #arguments: unknown[] = [];
  #entities = new Float64Array(16);
  #length = 0;
  /** A field, so that a command which applies the queue carries on instead of starting over. */
  #next = 0;
  /** The count of the world's replacements that the waiting commands were made under. */
  #replacements: number;

  constructor(core: Core) {
    this.#core = core;
    this.#replacements = core.replacements;
  }

  /** A command with `NO_ENTITY` for its entity outlasts a load. */
  push<T>(step: Step<T>, entity: Entity, argument: T): void {
    if (this.#replacements !== this.#core.replacements) this.#dropOutdated();
    const at = this.#length++;
    if (at === this.#entities.length) this.#entities = widened(this.#entities, at + 1);
    this.#steps[at] = step;
    this.#entities[at] = entity;
    this.#arguments[at] = argument;
  }

  /** Runs every command, also those that they queue, and returns what they threw. */
  drain(): unknown[] {
    const failures: unknown[] = [];
    const core = this.#core;
    while (this.#next < this.#length) {
      if (this.#replacements !== core.replacements) this.#dropOutdated();
      const at = this.#next++;
      const argument = this.#arguments[at];
      this.#arguments[at] = undefined;
      const step = this.#steps[at];
      const entity = this.#entities[at] as Entity;
      try {
        // A call by name can be inlined, and the id then needs no box.
        if (step === despawnOne) despawnOne(core, entity);
        else if (step === spawnStep) spawnStep(core, entity, argument as never);
        else step?.(core, entity, argument as never);
      } catch (error) {
        failures.push(error);
      }
    }
    this.#next = this.#length = 0;
    return failures;
  }

  #dropOutdated(): void {
    this.#replacements = this.#core.replacements;
    for (let at = this.#next; at < this.#length; at++) {
      if (this.#entities[at] !== NO_ENTITY) this.#steps[at] = undefined;
    }
  }
}
