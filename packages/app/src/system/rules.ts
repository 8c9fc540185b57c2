import type { App } from '../app.js';
import { check, checkCondition, checkName, optionsOf } from '../check.js';
import type { System, SystemOptions } from './system.js';

/** Says whether a system or a set runs this time. */
export type Condition = (app: App) => boolean;

/** Where and when a system or a set runs. Each takes one value or several. */
export interface ScheduleOptions {
  /** Systems or sets that run later. One that the app does not have is ignored. */
  readonly before?: System | SystemSet | readonly (System | SystemSet)[];
  /** Systems or sets that run earlier. One that the app does not have is ignored. */
  readonly after?: System | SystemSet | readonly (System | SystemSet)[];
  /** Sets whose order and conditions apply to it. */
  readonly inSet?: SystemSet | readonly SystemSet[];
  /** Conditions that must all hold. */
  readonly runIf?: Condition | readonly Condition[];
}

/** Stands for several systems in an order or under a condition. Its identity is the set. */
export interface SystemSet {
  readonly kind: 'set';
  readonly name: string;
  /** @internal */
  readonly rules: Rules;
}

/** Systems or sets that run one after another. */
export interface Chain {
  readonly kind: 'chain';
  readonly items: readonly (System | SystemSet)[];
}

/** What rules can point at. */
export type Label = System | SystemSet;

/** `ScheduleOptions`, checked and as lists. */
export interface Rules {
  readonly before: readonly Label[];
  readonly after: readonly Label[];
  readonly inSet: readonly SystemSet[];
  readonly runIf: readonly Condition[];
}

/** Makes a set. Systems and other sets join it with `inSet`. */
export function systemSet(name: string, options?: ScheduleOptions): SystemSet {
  checkName(name, 'set');
  return { kind: 'set', name, rules: toRules(name, options) };
}

/** For `addSystems`: adds the systems that the stage lacks, and orders each system or set after the one before it. */
export function chain(...items: readonly (System | SystemSet)[]): Chain {
  check(items.every(isLabel), 'A link of a chain', 'a system or a set');
  return { kind: 'chain', items };
}

/** Whether a value is a system or a set. */
export function isLabel(value: Label | undefined): boolean {
  return value?.kind === 'system' || value?.kind === 'set';
}

/** Checks options, and makes a list of each. */
export function toRules(name: string, given?: SystemOptions, ...others: (keyof SystemOptions)[]): Rules {
  const options = optionsOf(given, 'before', 'after', 'inSet', 'runIf', ...others);
  const rules: Rules = {
    before: [options.before ?? []].flat(),
    after: [options.after ?? []].flat(),
    inSet: [options.inSet ?? []].flat(),
    runIf: [options.runIf ?? []].flat(),
  };
  for (const label of [...rules.before, ...rules.after])
    check(isLabel(label), `The order of "${name}"`, 'systems or sets');
  for (const set of rules.inSet) check(set?.kind === 'set', `The inSet of "${name}"`, 'sets');
  for (const condition of rules.runIf) checkCondition(condition, `The runIf of "${name}"`);
  return rules;
}
