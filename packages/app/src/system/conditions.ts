import { checkCondition } from '../check.js';
import type { Condition } from './rules.js';

/** Holds when every condition does. Stops at the first that does not. */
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
  return (app) => !condition(app);
}

function until(decisive: boolean, conditions: readonly Condition[]): Condition {
  for (const condition of conditions) checkCondition(condition);
  return (app) => {
    for (let i = 0; i < conditions.length; i++) if (!!conditions[i]!(app) === decisive) return decisive;
    return !decisive;
  };
}
