import type { App } from '../app.js';
import { check, optionsOf } from '../check.js';
import { duplicate, notAdded, tooLate } from '../errors.js';
import type { Chain, Label, Rules } from '../system/rules.js';
import type { System } from '../system/system.js';
import { Entry } from './entry.js';
import type { Stage, StagePosition } from './stage.js';
import { type StageKind, StageRunner } from './stage-runner.js';

/** The stages of one app, and what is in them. */
export class Schedule {
  /** The stages of each kind in order. A list is replaced on change, so a frame can go on with its own. */
  readonly stages: Record<StageKind, readonly StageRunner[]> = { startup: [], frame: [], manual: [] };
  readonly runners = new Map<Stage, StageRunner>();
  /** The rules of the systems and sets that this app gave more than they were defined with. */
  readonly configured = new Map<Label, Rules>();
  started = false;
  declare readonly app: App;
  readonly #placed = new WeakMap<Label, Entry[]>();

  constructor(app: App) {
    this.app = app;
  }

  addStage(kind: StageKind, stage: Stage, position?: StagePosition): void {
    const { before, after } = optionsOf(position, 'before', 'after');
    if (this.#find(stage)) throw duplicate('stage', stage.name);
    const list = [...this.stages[kind]];
    const anchor = before ?? after;
    const index = anchor ? list.indexOf(this.runner(anchor)) : list.length;
    check(index >= 0 && !(before && after), `The stage "${stage.name}"`, `before or after one ${kind} stage`);
    const at = after ? index + 1 : index;
    if (kind === 'startup' && (this.started || list[at]?.pass))
      throw tooLate('add a startup stage', 'startup');
    const runner = new StageRunner(this, stage, kind);
    list.splice(at, 0, runner);
    this.stages[kind] = list;
    this.runners.set(stage, runner);
  }

  runner(stage: Stage): StageRunner {
    const runner = this.#find(stage);
    if (!runner) throw notAdded('stage', stage.name, 'Call app.addStage, or add its plugin first.');
    return runner;
  }

  add(stage: Stage, items: readonly (System | Chain)[]): void {
    const runner = this.runner(stage);
    if (runner.done) throw tooLate(`add systems to "${stage.name}"`, 'startup');
    const batch = new Map<System, Entry>();
    try {
      for (const item of items) {
        const chained = item?.kind === 'chain';
        check(chained || item?.kind === 'system', 'A system', 'made by system()');
        for (const system of chained ? item.items : [item]) {
          if (system.kind === 'set') continue;
          if (!runner.entries.has(system) && !batch.has(system)) {
            const entry = new Entry(this.app, runner, system);
            batch.set(system, entry);
            entry.bind();
          } else if (!chained) throw duplicate('system', system.name);
        }
      }
    } catch (error) {
      for (const entry of batch.values()) entry.release();
      throw error;
    }
    for (const [system, entry] of batch) {
      runner.entries.set(system, entry);
      this.#placed.set(system, [...this.entriesOf(system), entry]);
      // A stage whose rules name it must check them again.
      for (const other of this.runners.values()) if (other.named?.has(system)) other.sorted = undefined;
    }
    for (const item of items) if (item.kind === 'chain') runner.chains.push(item);
    runner.sorted = undefined;
  }

  rulesOf(label: Label): Rules {
    return this.configured.get(label) ?? label.rules;
  }

  entriesOf(label: Label): readonly Entry[] {
    return this.#placed.get(label) ?? [];
  }

  /** Whether the stages that two systems are in already run them the other way round. */
  contradicts(first: Label, second: Label): boolean {
    const all = [...this.stages.startup, ...this.stages.frame];
    const early = this.entriesOf(first);
    const late = this.entriesOf(second);
    const reversed = (a: Entry) =>
      late.every((b) => b.runner.kind !== 'manual' && all.indexOf(a.runner) > all.indexOf(b.runner));
    return !!(early.length && late.length) && early.every(reversed);
  }

  remove(entry: Entry): void {
    const { system, runner } = entry;
    const rest = this.entriesOf(system).filter((other) => other !== entry);
    this.#placed.set(system, rest);
    runner.entries.delete(system);
    runner.sorted = undefined;
    entry.setTicks(0);
    entry.release();
  }

  #find(stage: Stage): StageRunner | undefined {
    check(stage?.kind === 'stage', 'A stage', 'made by stage()');
    return this.runners.get(stage);
  }
}
