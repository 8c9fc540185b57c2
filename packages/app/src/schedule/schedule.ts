import type { App } from '../app.js';
import { check } from '../check.js';
import { duplicate, notAdded, tooLate } from '../errors.js';
import {
  type Chain,
  isLabel,
  type Label,
  type Rules,
  type ScheduleOptions,
  toRules,
} from '../system/rules.js';
import type { System } from '../system/system.js';
import { Entry } from './entry.js';
import type { Stage, StagePosition } from './stage.js';
import { type StageKind, StageRunner } from './stage-runner.js';

/** Where and for how long an activated system runs. */
export interface ActivateOptions {
  /** Moves it to one end of its stage. Its `before` and `after` rules still hold. */
  readonly at?: 'front' | 'back';
  /** Moves it behind another system of its stage. */
  readonly after?: System;
  /** Deactivates it again after this many runs. */
  readonly ticks?: number;
}

/** The stages of one app, and what is in them. */
export class Schedule {
  /** The stages of each kind in order. A list is replaced on change, so a frame can go on with its own. */
  readonly stages: Record<StageKind, readonly StageRunner[]> = { startup: [], frame: [], manual: [] };
  readonly runners = new Map<Stage, StageRunner>();
  /** The rules of the systems and sets that this app gave more than they were defined with. */
  readonly configured = new Map<Label, Rules>();
  started = false;
  readonly app: App;
  readonly #placed = new Map<Label, Entry[]>();

  constructor(app: App) {
    this.app = app;
  }

  addStage(kind: StageKind, stage: Stage, { before, after }: StagePosition = {}): void {
    check(stage?.kind === 'stage', 'A stage', 'made by stage(name)');
    if (this.runners.has(stage)) throw duplicate('stage', stage.name);
    const list = [...this.stages[kind]];
    const anchor = before ?? after;
    const index = anchor ? list.indexOf(this.runner(anchor)) : list.length;
    check(index >= 0 && !(before && after), `The place of "${stage.name}"`, `beside one ${kind} stage`);
    const at = after ? index + 1 : index;
    if (kind === 'startup' && (this.started || list[at]?.pass))
      throw tooLate('add a startup stage', 'startup');
    const runner = new StageRunner(this, stage, kind);
    list.splice(at, 0, runner);
    this.stages[kind] = list;
    this.runners.set(stage, runner);
  }

  runner(stage: Stage): StageRunner {
    check(stage?.kind === 'stage', 'A stage', 'one of Stage, or made by stage(name)');
    const runner = this.runners.get(stage);
    if (!runner) throw notAdded('stage', stage.name, 'First call app.addStage, or add the plugin that does.');
    return runner;
  }

  add(stage: Stage, items: readonly (System | Chain)[]): void {
    const runner = this.runner(stage);
    if (runner.done) throw tooLate(`add systems to "${stage.name}"`, 'startup');
    const chains: Chain[] = [];
    const systems = items.flatMap((item) => {
      if (item?.kind !== 'chain') return item;
      chains.push(item);
      return item.items.filter((link) => link.kind === 'system');
    });
    const batch = new Map<System, Entry>();
    try {
      for (const system of systems) {
        check(system?.kind === 'system', 'A system', 'made by system(name, params, run)');
        if (runner.entries.has(system) || batch.has(system)) throw duplicate('system', system.name);
        const entry = new Entry(this.app, runner, system);
        batch.set(system, entry);
        entry.bind();
      }
    } catch (error) {
      for (const entry of batch.values()) entry.release();
      throw error;
    }
    for (const [system, entry] of batch) {
      runner.entries.pushBack(system, entry);
      this.#placed.set(system, [...this.entriesOf(system), entry]);
    }
    for (const chain of chains) runner.chains.push(chain);
    runner.sorted = undefined;
  }

  configure(label: Label, options: ScheduleOptions): void {
    check(isLabel(label), 'What is configured', 'a system or a set');
    this.configured.set(label, toRules(label.name, options, this.rulesOf(label)));
    for (const runner of this.runners.values()) runner.sorted = undefined;
  }

  rulesOf(label: Label): Rules {
    return this.configured.get(label) ?? label.rules;
  }

  entriesOf(label: Label): readonly Entry[] {
    return this.#placed.get(label) ?? [];
  }

  /** Whether the stages that two systems are in already run them the other way round. */
  contradicts(first: Label, second: Label): boolean {
    const places = (label: Label) =>
      this.entriesOf(label).map(({ runner }) => this.stages.frame.indexOf(runner));
    const [early, late] = [places(first), places(second)];
    return early.length > 0 && late.length > 0 && late.every((b) => b >= 0 && early.every((a) => a > b));
  }

  /** Sets how many runs a system has left, in every stage that it is in: 0 for none, -1 for no limit. */
  activate(system: System, ticks: number, { at, after }: ActivateOptions = {}): void {
    const entries = this.entriesOf(system);
    const absent = (other: System) =>
      notAdded('system', other?.name, 'Add it to the stage with app.addSystems.');
    if (!entries.length) throw absent(system);
    check(!at || (!after && (at === 'front' || at === 'back')), 'at', `'front' or 'back', without after`);
    check(after !== system, 'after', 'another system');
    for (const { runner } of entries) {
      if (after && !runner.entries.has(after)) throw absent(after);
      if (ticks && runner.done) throw tooLate(`activate "${system.name}"`, 'startup');
    }
    for (const entry of entries) {
      const { runner } = entry;
      if (!entry.ticks) entry.from = runner.pass + 1;
      entry.ticks = ticks && runner.kind === 'startup' ? 1 : ticks;
      entry.plain = false;
      if (at || after) this.#move(entry, at === 'front', after);
    }
  }

  remove(entry: Entry): void {
    const { system, runner } = entry;
    const rest = this.entriesOf(system).filter((other) => other !== entry);
    if (rest.length) this.#placed.set(system, rest);
    else this.#placed.delete(system);
    runner.entries.delete(system);
    runner.sorted = undefined;
    entry.release();
  }

  #move(entry: Entry, front: boolean, after: System | undefined): void {
    const { system, runner } = entry;
    const { entries } = runner;
    entries.delete(system);
    if (after) entries.insertAfter(after, system, entry);
    else if (front) entries.pushFront(system, entry);
    else entries.pushBack(system, entry);
    entry.follows = after && entries.get(after);
    entry.moved = ++runner.moves;
    runner.sorted = undefined;
  }
}
