// The options of `app.activateSystem`, and their check.
import { check } from '../errors.js';
import type { System } from '../system/system.js';

/**
 * Where and for how long an activated system runs.
 *
 * @example
 * ```ts
 * import { App, Stage, system } from '@orrery/app';
 *
 * const flash = system('flash', {}, () => console.log('flash'), { active: false });
 * const app = new App().addSystems(Stage.Update, flash).activateSystem(flash, { ticks: 1 });
 * app.update();
 * ```
 */
export interface ActivateOptions {
  /** Moves it to one end of its stage. Its `before` and `after` rules still hold. */
  readonly at?: 'front' | 'back';
  /** Moves it behind another system of its stage. */
  readonly after?: System;
  /** Deactivates it again after this many runs. */
  readonly ticks?: number;
  /** Leaves it as it is in each stage where it is active already. */
  readonly ifInactive?: boolean;
}

/** Returns the options of `activateSystem`, once they are known to make sense. */
export function checkActivation(system: System, options: ActivateOptions | undefined): ActivateOptions {
  const given = check.options('activateSystem', options, ['at', 'after', 'ticks', 'ifInactive']);
  const { at, after, ticks } = given;
  if (ticks !== undefined && !(Number.isInteger(ticks) && ticks > 0)) {
    throw check.badArgument('The option "ticks"', 'a whole number above 0', ticks);
  }
  if (at && at !== 'front' && at !== 'back')
    throw check.badArgument('The option "at"', "'front' or 'back'", at);
  if (at && after) throw check.badArgument('The options of activateSystem', '"at" or "after", not both');
  if (after && (after.kind !== 'system' || after === system)) {
    throw check.badArgument('The option "after"', 'another system', after);
  }
  return given;
}
