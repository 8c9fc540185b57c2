// Keeps track of which systems are in which stages.
import { check, duplicate, notAdded, tooLate } from '../errors.js';
import { append } from '../graph/append.js';
import type { Scope } from '../scope/scope.js';
import type { Scopes } from '../scope/scopes.js';
import type { Chain, ScheduleOptions, SystemOrSet } from '../system/rules.js';
import type { System } from '../system/system.js';
import { type ActivateOptions, checkActivation } from './activation.js';
import { type Order, orderStage } from './order.js';
import { heirOf, runOf } from './plugin-systems.js';
import { RuleBook } from './rule-book.js';
import { ScheduledSystem } from './scheduled-system.js';
import type { Stage } from './stage.js';
import { StageList } from './stage-list.js';
import type { StageMembers } from './stage-members.js';
import type { StageRunner } from './stage-runner.js';
import { type BindingNeeds, SystemArguments } from './system-arguments.js';

interface Needs extends BindingNeeds {
  readonly scopes: Scopes;
  track(work: PromiseLike<unknown>): void;
}

/** Which systems are in which stages of one app. It adds, removes, activates and configures them. */
export class Schedule {
  readonly stages: StageList;
  readonly #needs: Needs;
  readonly #rules: RuleBook;
  /** The stages that each system is in. */
  readonly #stagesOf = new Map<SystemOrSet, StageRunner[]>();
  /** The stages whose order has been worked out, with the systems and sets that each order depends on. */
  readonly #mentions = new Map<StageRunner, Order['mentioned']>();

  constructor(needs: Needs) {
    this.#needs = needs;
    this.#rules = new RuleBook(needs.scopes, () => this.#forgetOrders());
    this.stages = new StageList(
      {
        app: needs.app,
        track: needs.track,
        order: (runner, members) => this.#order(runner, members),
        forget: (runner) => this.#mentions.delete(runner),
      },
      needs.scopes,
    );
  }

  has(system: System): boolean {
    return this.#stagesOf.has(system);
  }

  /** The system that has replaced this one, or else itself. */
  newestOf(system: System): System {
    return this.#rules.newestOf(system);
  }

  /** The late start, if any, that a system in one of these stages is waiting for. */
  startAwaitedIn(stages: readonly Stage[]): Promise<unknown> | undefined {
    const systems = stages.flatMap((stage) => this.stages.get(stage).systems());
    return systems.find(({ scope }) => scope?.start.holding)?.scope?.start.holding;
  }

  /** The names of the sets that a system is directly in. */
  setsOf(system: System): string[] {
    return this.#rules.rulesOf(system).inSet.map(({ name }) => name);
  }

  add(stage: Stage, items: readonly (System | Chain)[]): void {
    const runner = this.stages.get(stage);
    const scope = this.#needs.scopes.current;
    if (runner.finished && !scope?.start.takesSystems)
      throw tooLate(`add systems to "${stage.name}"`, 'startup');
    for (const scheduled of this.#bindAll(runner, newSystems(runner, items), scope)) {
      if (!scope?.isReplacing) this.#rules.revive(scheduled.system);
      this.#attach(runner, scheduled);
      if (scope) this.#entrust(runner, scheduled, scope);
    }
    for (const item of items) if (item.kind === 'chain') this.#addChain(runner, item);
  }

  remove(system: System): boolean {
    const placements = this.#placements(system);
    for (const [runner, scheduled] of placements) this.#removeFrom(runner, scheduled);
    return placements.length > 0;
  }

  configure(target: SystemOrSet, options: ScheduleOptions): void {
    this.#rules.configure(target, options);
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
    const { scopes } = this.#needs;
    for (const [runner, scheduled] of placements) {
      if (at) scheduled.place = at === 'front' ? scopes.firstPlace() : scopes.nextPlace();
      scheduled.isSteered = scopes.current !== scheduled.scope;
      runner.activate(scheduled, ticks, after ?? at);
    }
  }

  deactivate(system: System): void {
    for (const [, scheduled] of this.#requirePlacements(system)) {
      scheduled.isSteered = this.#needs.scopes.current !== scheduled.scope;
      scheduled.deactivate();
    }
  }

  /** Lets a system leave with its plugin, and hand over to its namesake in a replacement. */
  #entrust(runner: StageRunner, scheduled: ScheduledSystem, scope: Scope): void {
    const { system } = scheduled;
    let wasAttached = false;
    if (runner.finished) scope.start.addStartupSystem(scheduled);
    else if (runner.kind === 'frame') scope.start.addFrameSystem(scheduled);
    else if (runner.kind === 'manual') scope.start.addManualSystem(scheduled);
    this.#needs.scopes.own({
      detach: () => {
        wasAttached = this.#detach(runner, scheduled);
      },
      reattach: () => wasAttached && this.#attach(runner, scheduled),
      dispose: ({ heirs }) => {
        const heir = heirs.size > 0 ? heirOf(scheduled, runner) : undefined;
        if (heir) this.#rules.succeed(system, heir.system);
        if (heir || !runner.find(system)) runner.edit((members) => members.untie(system, heir?.system));
        heir?.takeOver(scheduled, runner.kind === 'startup');
        scheduled.deactivate();
        scheduled.args.releaseNow();
        this.stages.dropIfUnused(runner);
      },
    });
  }

  #addChain(runner: StageRunner, { items }: Chain): void {
    const chain = { items };
    const attach = (): void => runner.edit((members) => members.addChain(chain));
    attach();
    this.#needs.scopes.own({
      detach: () => runner.edit((members) => members.removeChain(chain)),
      reattach: attach,
    });
  }

  #attach(runner: StageRunner, scheduled: ScheduledSystem): void {
    const { system } = scheduled;
    if (runner.find(system)) throw duplicate('system', system.name);
    runner.edit((members) => members.add(scheduled));
    append(this.#stagesOf, system, runner);
    // A stage whose rules name it must check them against its new place.
    for (const [other, mentioned] of this.#mentions) if (mentioned.has(system)) other.forgetOrder();
  }

  /** Returns whether it was in the stage. */
  #detach(runner: StageRunner, scheduled: ScheduledSystem): boolean {
    const { system } = scheduled;
    if (runner.find(system) !== scheduled) return false;
    const others = this.#stagesOf.get(system)!.filter((other) => other !== runner);
    if (others.length > 0) this.#stagesOf.set(system, others);
    else this.#stagesOf.delete(system);
    runner.edit((members) => members.detach(system));
    return true;
  }

  #forgetOrders(): void {
    for (const runner of this.#mentions.keys()) runner.forgetOrder();
    this.#mentions.clear();
  }

  /** Binds the parameters of all the systems, or of none if one refuses. */
  #bindAll(runner: StageRunner, systems: Iterable<System>, scope: Scope | undefined): ScheduledSystem[] {
    const bound: ScheduledSystem[] = [];
    const remove = (scheduled: ScheduledSystem): void => this.#removeFrom(runner, scheduled);
    try {
      for (const system of systems) {
        const args = new SystemArguments(this.#needs, system, runner.stage);
        const origin = {
          scope,
          place: this.#needs.scopes.nextPlace(),
          run: runOf(system, scope, this.#needs.scopes),
        };
        bound.push(new ScheduledSystem(system, args, origin, runner.defaultRuns, remove));
      }
    } catch (error) {
      for (const { args } of bound) args.release();
      throw error;
    }
    return bound;
  }

  #removeFrom(runner: StageRunner, scheduled: ScheduledSystem): void {
    if (this.#detach(runner, scheduled)) runner.edit((members) => members.untie(scheduled.system));
    scheduled.deactivate();
    scheduled.args.release();
    this.stages.dropIfUnused(runner);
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
