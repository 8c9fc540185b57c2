// Keeps the rules of order and the conditions that systems and sets have in one app.
import { check } from '../errors.js';
import {
  isSystemOrSet,
  type Rules,
  type ScheduleOptions,
  type SystemOrSet,
  type SystemSet,
  toRules,
} from '../system/rules.js';

type GrowingRules = { readonly [Kind in keyof Rules]: Rules[Kind][number][] };

/** The rules that systems and sets have in one app: those of their definitions, and what `configureSystems` added. */
export class RuleBook {
  readonly #configured = new Map<SystemOrSet, GrowingRules>();
  readonly #configuredSets = new Set<SystemSet>();

  rulesOf(target: SystemOrSet): Rules {
    return this.#configured.get(target) ?? target.rules;
  }

  /** The sets that were given more rules, which hold in every stage. */
  configuredSets(): Iterable<SystemSet> {
    return this.#configuredSets;
  }

  configure(target: SystemOrSet, options: ScheduleOptions): void {
    if (!isSystemOrSet(target)) throw check.badArgument('What is configured', 'a system or a set', target);
    const added = toRules(target.name, options);
    if (!this.#configured.has(target)) {
      this.#configured.set(target, { before: [], after: [], inSet: [], runIf: [] });
      this.#extend(target, target.rules);
    }
    this.#extend(target, added);
    if (target.kind === 'set') this.#configuredSets.add(target);
  }

  #extend(target: SystemOrSet, added: Rules): void {
    const { before, after, inSet, runIf } = this.#configured.get(target)!;
    for (const other of added.before) before.push(other);
    for (const other of added.after) after.push(other);
    for (const set of added.inSet) inSet.push(set);
    for (const condition of added.runIf) runIf.push(condition);
  }
}
