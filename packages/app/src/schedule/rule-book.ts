// Keeps the rules of order and the conditions that systems and sets have in one app.
import { check } from '../errors.js';
import { byPlace, type Placed } from '../scope/place.js';
import type { Scopes } from '../scope/scopes.js';
import {
  isSystemOrSet,
  type Rules,
  type ScheduleOptions,
  type SystemOrSet,
  type SystemSet,
  toRules,
} from '../system/rules.js';
import { Lineage } from './lineage.js';

/** One call of `configureSystems`. */
interface Configuration extends Placed {
  readonly target: SystemOrSet;
  readonly rules: Rules;
}

/**
 * The rules that systems and sets have in one app: those of their definitions, and what `configureSystems` added.
 * Where they name one that has been replaced, it gives the replacement.
 */
export class RuleBook {
  readonly #scopes: Scopes;
  readonly #onChange: () => void;
  readonly #lineage = new Lineage();
  readonly #configurations = new Set<Configuration>();
  /** Worked out on demand, and dropped on every change. */
  #configured: Map<SystemOrSet, Rules> | undefined;
  #hasHeirs = false;

  constructor(scopes: Scopes, onChange: () => void) {
    this.#scopes = scopes;
    this.#onChange = onChange;
  }

  newestOf<T extends SystemOrSet>(target: T): T {
    return this.#lineage.newestOf(target);
  }

  rulesOf(target: SystemOrSet): Rules {
    return this.#byTarget().get(target) ?? (this.#hasHeirs ? this.#merge([target.rules]) : target.rules);
  }

  /** The sets that were given more rules, which hold in every stage. */
  configuredSets(): SystemSet[] {
    return [...this.#byTarget().keys()].filter((target) => target.kind === 'set');
  }

  configure(target: SystemOrSet, options: ScheduleOptions): void {
    if (!isSystemOrSet(target)) throw check.badArgument('What is configured', 'a system or a set', target);
    const configuration = { target, rules: toRules(target.name, options), place: this.#scopes.nextPlace() };
    const attach = (): void => {
      this.#configurations.add(configuration);
      this.#changed();
    };
    attach();
    this.#scopes.own({
      detach: () => this.#configurations.delete(configuration) && this.#changed(),
      reattach: attach,
    });
  }

  /** Lets a system or a set take over from its namesake, and the sets that it is in from theirs. */
  succeed(old: SystemOrSet, heir: SystemOrSet): void {
    if (old === heir) return;
    this.#hasHeirs = true;
    this.#lineage.succeed(old, heir);
    for (const set of old.rules.inSet) {
      const namesake = heir.rules.inSet.includes(set)
        ? set
        : heir.rules.inSet.find(({ name }) => name === set.name);
      if (namesake) this.succeed(set, namesake);
    }
    this.#changed();
  }

  /** Lets a system that is being added stand for itself, and its sets too, though they may once have been replaced. */
  revive(target: SystemOrSet): void {
    if (!this.#hasHeirs || this.newestOf(target) === target) return;
    this.#lineage.revive(target);
    for (const set of target.rules.inSet) this.revive(set);
    this.#changed();
  }

  #changed(): void {
    this.#configured = undefined;
    this.#onChange();
  }

  #byTarget(): Map<SystemOrSet, Rules> {
    if (this.#configured) return this.#configured;
    const lists = new Map<SystemOrSet, Rules[]>();
    for (const { target, rules } of [...this.#configurations].sort(byPlace)) {
      const newest = this.newestOf(target);
      if (!lists.has(newest)) lists.set(newest, [newest.rules]);
      lists.get(newest)!.push(rules);
    }
    this.#configured = new Map(Array.from(lists, ([target, list]) => [target, this.#merge(list)]));
    return this.#configured;
  }

  #merge(list: readonly Rules[]): Rules {
    const newest = <T extends SystemOrSet>(target: T): T => this.newestOf(target);
    return {
      before: list.flatMap(({ before }) => before).map(newest),
      after: list.flatMap(({ after }) => after).map(newest),
      inSet: list.flatMap(({ inSet }) => inSet).map(newest),
      runIf: list.flatMap(({ runIf }) => runIf),
    };
  }
}
