// Checks, asks and combines the conditions of systems.
import type { App } from '../app.js';
import { check } from '../errors.js';
import type { Condition } from './rules.js';

const ASYNC_CONDITION_HELP =
  'Let a task or a hook store its answer in a resource, and read that in the condition.';

/** Refuses an async function or a generator too: its promise or iterator would count as true. */
export function checkCondition(condition: Condition, what = 'A condition'): void {
  check.syncFunction(what, condition, ASYNC_CONDITION_HELP);
}

/** Asks a condition. A plain function can return a promise too, which is refused here. */
export function holds(condition: Condition, app: App): boolean {
  const answer = condition(app);
  return typeof answer === 'boolean'
    ? answer
    : !!check.syncResult('A condition', answer, ASYNC_CONDITION_HELP);
}

/**
 * Holds when every condition does. Stops at the first that does not.
 *
 * @example
 * ```ts
 * import { App, and, not, Stage, system, Time } from '@orrery/app';
 *
 * const paused = (app: App) => app.resource(Time).paused;
 * const begun = (app: App) => app.resource(Time).elapsed > 1;
 * const spawn = system('spawn', {}, () => console.log('spawn'), { runIf: and(begun, not(paused)) });
 * new App().addSystems(Stage.Update, spawn).update(2);
 * ```
 */
export function and(...conditions: readonly Condition[]): Condition {
  return until(false, conditions);
}

/** Holds when any condition does. Stops at the first that does. */
export function or(...conditions: readonly Condition[]): Condition {
  return until(true, conditions);
}

/** Holds when the condition does not. */
export function not(condition: Condition): Condition {
  checkCondition(condition);
  return (app) => !holds(condition, app);
}

/** Asks the conditions in turn, until one gives the decisive answer. */
function until(decisive: boolean, conditions: readonly Condition[]): Condition {
  for (const condition of conditions) checkCondition(condition);
  return (app) => {
    for (let i = 0; i < conditions.length; i++) if (holds(conditions[i]!, app) === decisive) return decisive;
    return !decisive;
  };
}
