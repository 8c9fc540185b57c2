// The rules of when systems run: order, sets, chains and conditions.
import type { App } from '../app.js';
import { checkName } from '../arguments.js';
import { check } from '../errors.js';
import { checkCondition } from './conditions.js';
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
export type SystemOrSet = System | SystemSet;

/** `ScheduleOptions`, checked and as lists. */
export interface Rules {
  readonly before: readonly SystemOrSet[];
  readonly after: readonly SystemOrSet[];
  readonly inSet: readonly SystemSet[];
  readonly runIf: readonly Condition[];
}

/**
 * Makes a set. Systems and other sets join it with `inSet`.
 *
 * @example
 * ```ts
 * import { App, Stage, system, systemSet } from '@orrery/app';
 *
 * const Physics = systemSet('Physics');
 * const draw = system('draw', {}, () => console.log('second'), { after: Physics });
 * const move = system('move', {}, () => console.log('first'), { inSet: Physics });
 * new App().addSystems(Stage.Update, draw, move).update();
 * ```
 */
export function systemSet(name: string, options?: ScheduleOptions): SystemSet {
  checkName(name, 'set');
  return { kind: 'set', name, rules: toRules(name, options) };
}

/**
 * For `addSystems`: adds the systems that the stage lacks, and orders each system or set after the one before it.
 *
 * @example
 * ```ts
 * import { App, chain, Stage, system } from '@orrery/app';
 *
 * const move = system('move', {}, () => console.log('first'));
 * const draw = system('draw', {}, () => console.log('second'));
 * new App().addSystems(Stage.Update, chain(move, draw)).update();
 * ```
 */
export function chain(...items: readonly (System | SystemSet)[]): Chain {
  for (const item of items)
    if (!isSystemOrSet(item)) throw check.badArgument('A link of a chain', 'a system or a set', item);
  return { kind: 'chain', items };
}

/** Whether a value is a system or a set. */
export function isSystemOrSet(value: SystemOrSet | undefined): boolean {
  return value?.kind === 'system' || value?.kind === 'set';
}

/** Checks options, and makes a list of each. */
export function toRules(
  name: string,
  given?: SystemOptions,
  others: readonly (keyof SystemOptions)[] = [],
): Rules {
  const options = check.options(`"${name}"`, given, ['before', 'after', 'inSet', 'runIf', ...others]);
  const rules: Rules = {
    before: [options.before ?? []].flat(),
    after: [options.after ?? []].flat(),
    inSet: [options.inSet ?? []].flat(),
    runIf: [options.runIf ?? []].flat(),
  };
  for (const option of ['before', 'after'] as const) {
    for (const other of rules[option]) {
      if (!isSystemOrSet(other))
        throw check.badArgument(`The ${option} of "${name}"`, 'systems or sets', other);
    }
  }
  for (const set of rules.inSet)
    if (set?.kind !== 'set') throw check.badArgument(`The inSet of "${name}"`, 'sets', set);
  for (const condition of rules.runIf) checkCondition(condition, `The runIf of "${name}"`);
  return rules;
}
