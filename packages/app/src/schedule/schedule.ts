// Keeps track of which systems are in which stages.
import { check, duplicate, notAdded, tooLate } from '../errors.js';
import { append } from '../graph/append.js';
import type { Chain, ScheduleOptions, SystemOrSet } from '../system/rules.js';
import type { System } from '../system/system.js';
import { type ActivateOptions, checkActivation } from './activation.js';
import { type Order, orderStage } from './order.js';
import { RuleBook } from './rule-book.js';
import { ScheduledSystem } from './scheduled-system.js';
import type { Stage } from './stage.js';
import { StageList } from './stage-list.js';
import type { StageMembers } from './stage-members.js';
import type { StageRunner } from './stage-runner.js';
import { type BindingNeeds, SystemArguments } from './system-arguments.js';

interface Needs extends BindingNeeds {
  track(work: PromiseLike<unknown>): void;
}

/** Which systems are in which stages of one app. It adds, removes, activates and configures them. */
export class Schedule {
  readonly stages: StageList;
  readonly #needs: Needs;
  readonly #rules = new RuleBook();
  /** The stages that each system is in. */
  readonly #stagesOf = new Map<SystemOrSet, StageRunner[]>();
  /** The stages whose order has been worked out, with the systems and sets that each order depends on. */
  readonly #mentions = new Map<StageRunner, Order['mentioned']>();

  constructor(needs: Needs) {
    this.#needs = needs;
    this.stages = new StageList({
      app: needs.app,
      track: needs.track,
      order: (runner, members) => this.#order(runner, members),
    });
  }

  has(system: System): boolean {
    return this.#stagesOf.has(system);
  }

  /** The names of the sets that a system is directly in. */
  setsOf(system: System): string[] {
    return this.#rules.rulesOf(system).inSet.map(({ name }) => name);
  }

  add(stage: Stage, items: readonly (System | Chain)[]): void {
    const runner = this.stages.get(stage);
    if (runner.finished) throw tooLate(`add systems to "${stage.name}"`, 'startup');
    const systems = this.#bindAll(runner, newSystems(runner, items));
    runner.add(
      systems,
      items.filter((item) => item.kind === 'chain'),
    );
    for (const { system } of systems) {
      append(this.#stagesOf, system, runner);
      // A stage whose rules name it must check them against its new place.
      for (const [other, mentioned] of this.#mentions) if (mentioned.has(system)) other.forgetOrder();
    }
  }

  remove(system: System): boolean {
    const placements = this.#placements(system);
    for (const [runner, scheduled] of placements) this.#removeFrom(runner, scheduled);
    return placements.length > 0;
  }

  configure(target: SystemOrSet, options: ScheduleOptions): void {
    this.#rules.configure(target, options);
    for (const runner of this.#mentions.keys()) runner.forgetOrder();
    this.#mentions.clear();
  }

  activate(system: System, options: ActivateOptions | undefined): void {
    const { at, after, ticks, ifInactive } = checkActivation(system, options);
    const placements = this.#requirePlacements(system).filter(([, { active }]) => !(ifInactive && active));
    for (const [runner] of placements) {
      if (after && !runner.find(after)) {
        throw notAdded('system', after.name, `Add it to "${runner.stage.name}", where "${system.name}" is.`);
      }
      if (runner.finished) throw tooLate(`activate "${system.name}"`, 'startup');
    }
    for (const [runner, scheduled] of placements) runner.activate(scheduled, ticks, after ?? at);
  }

  deactivate(system: System): void {
    for (const [, scheduled] of this.#requirePlacements(system)) scheduled.deactivate();
  }

  /** Binds the parameters of all the systems, or of none if one refuses. */
  #bindAll(runner: StageRunner, systems: Iterable<System>): ScheduledSystem[] {
    const bound: ScheduledSystem[] = [];
    const remove = (scheduled: ScheduledSystem): void => this.#removeFrom(runner, scheduled);
    try {
      for (const system of systems) {
        const args = new SystemArguments(this.#needs, system, runner.stage);
        bound.push(new ScheduledSystem(system, args, runner.defaultRuns, remove));
      }
    } catch (error) {
      for (const { args } of bound) args.release();
      throw error;
    }
    return bound;
  }

  #removeFrom(runner: StageRunner, scheduled: ScheduledSystem): void {
    const { system } = scheduled;
    const others = this.#stagesOf.get(system)?.filter((other) => other !== runner) ?? [];
    if (others.length > 0) this.#stagesOf.set(system, others);
    else this.#stagesOf.delete(system);
    runner.remove(scheduled);
  }

  #placements(system: System): [StageRunner, ScheduledSystem][] {
    return Array.from(this.#stagesOf.get(system) ?? [], (runner) => [runner, runner.find(system)!]);
  }

  #requirePlacements(system: System): [StageRunner, ScheduledSystem][] {
    if (system?.kind !== 'system') throw check.badArgument('A system', 'made by system()', system);
    if (this.has(system)) return this.#placements(system);
    const hasNamesake = [...this.#stagesOf.keys()].some(({ name }) => name === system.name);
    const advice =
      'Call app.addSystems first. A system that is defined with active: false waits there until it is activated.';
    throw notAdded('system', system.name, advice, hasNamesake);
  }

  #order(runner: StageRunner, members: StageMembers): readonly ScheduledSystem[] {
    const needs = { rules: this.#rules, stagesContradict: this.#stagesContradict };
    const { systems, mentioned } = orderStage(runner.stage.name, members, needs);
    this.#mentions.set(runner, mentioned);
    return systems;
  }

  readonly #stagesContradict = (first: SystemOrSet, second: SystemOrSet): boolean => {
    const early = this.#stagesOf.get(first);
    const late = this.#stagesOf.get(second);
    if (!early || !late) return false;
    for (const a of early) for (const b of late) if (!this.stages.runsAfter(a, b)) return false;
    return true;
  };
}

/** The systems that a call of `addSystems` adds. A chain may name one that the stage already has. */
function newSystems(runner: StageRunner, items: readonly (System | Chain)[]): Set<System> {
  const systems = new Set<System>();
  for (const item of items) {
    if (item?.kind === 'chain') {
      for (const link of item.items) if (link.kind === 'system' && !runner.find(link)) systems.add(link);
      continue;
    }
    if (item?.kind !== 'system') throw check.badArgument('A system', 'made by system()', item);
    if (runner.find(item) || systems.has(item)) throw duplicate('system', item.name);
    systems.add(item);
  }
  return systems;
}
