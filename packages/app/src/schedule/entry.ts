import type { TypeKey } from '@orrery/containers';
import type { App } from '../app.js';
import { missingResource } from '../errors.js';
import { isParam, type ParamBinding } from '../system/param.js';
import type { Condition } from '../system/rules.js';
import type { System } from '../system/system.js';
import type { StageRunner } from './stage-runner.js';

/** The conditions of a system or a set, and their answer in one pass of a stage. */
export interface Gate {
  readonly conditions: readonly Condition[];
  pass: number;
  open: boolean;
}

interface Slot {
  readonly name: string;
  readonly binding: ParamBinding;
  value: unknown;
}

/** One system in one stage of one app. */
export class Entry {
  /** Set while `prepare` has nothing to do, so that the stage's loop can skip the call. */
  plain = false;
  declare readonly run: System['run'];
  readonly args: Record<string, unknown> = {};
  /** Runs left: 0 while inactive, -1 for no limit. */
  declare ticks: number;
  /** The first pass of its stage that it may run in. */
  from = 0;
  gates: readonly Gate[] = [];
  /** How often it was moved within its stage. */
  moves = 0;
  /** An error that already names the system. */
  declare refusal: Error | undefined;
  declare readonly system: System;
  declare readonly runner: StageRunner;
  readonly #slots: Slot[] = [];
  readonly #app: App;

  constructor(app: App, runner: StageRunner, system: System) {
    this.#app = app;
    this.runner = runner;
    this.system = system;
    this.run = system.run;
    this.ticks = system.options.active === false ? 0 : runner.kind === 'startup' ? 1 : -1;
  }

  bind(): void {
    const { params, options, name: system } = this.system;
    const { stage } = this.runner;
    for (const [name, param] of Object.entries(params)) {
      const binding = isParam(param)
        ? param.bindParam(this.#app, {
            system,
            stage,
            name,
            params,
            allowConflicts: !!options.allowConflicts,
          })
        : this.#resource(param);
      this.#slots.push({ name, binding, value: undefined });
      this.args[name] = undefined;
    }
  }

  /** Says whether the system runs in this pass, and if so fills in its arguments. */
  prepare(pass: number): boolean {
    if (!this.ticks || pass < this.from) return false;
    const { gates } = this;
    for (let i = 0; i < gates.length; i++) {
      const gate = gates[i]!;
      if (gate.pass !== pass) {
        let held = 0;
        while (held < gate.conditions.length && gate.conditions[held]!(this.#app)) held++;
        gate.open = held === gate.conditions.length;
        gate.pass = pass;
      }
      if (!gate.open) return false;
    }
    const slots = this.#slots;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i]!;
      const value = slot.binding.get();
      // A store by name is slow here, where every system passes, and most values never change.
      if (!Object.is(value, slot.value)) this.args[slot.name] = slot.value = value;
    }
    if (this.ticks > 0) this.ticks--;
    if (this.system.options.once) this.runner.schedule.remove(this);
    this.plain = this.ticks < 0 && !gates.length && !slots.length;
    return true;
  }

  setTicks(ticks: number): void {
    this.ticks = ticks;
    this.plain = false;
  }

  /** Lets go of the bindings at the next boundary, since the system may be running now. */
  release(): void {
    for (const { binding } of this.#slots.splice(0)) {
      if (binding.dispose) this.#app.defer(() => binding.dispose!());
    }
  }

  #resource(key: TypeKey): ParamBinding {
    return {
      get: () => {
        const value = this.#app.findResource(key);
        if (value !== undefined || this.#app.hasResource(key)) return value;
        this.refusal = missingResource(key.name, this.system.name);
        throw this.refusal;
      },
    };
  }
}
