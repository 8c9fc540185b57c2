import { check } from '../errors.js';
import type { Condition } from '../system/rules.js';
import { Time } from './time.js';

/** The seconds that `elapsed`, a long sum of rounded deltas, may fall short of a multiple and still reach it. */
const TOLERANCE = 1e-6;

/**
 * Holds in each frame, or fixed step, that takes `time.elapsed` to a multiple of `seconds` or past one.
 * It keeps no state, so systems and apps can share it, and it is saved with `Time`.
 *
 * @example
 * ```ts
 * import { App, every, Stage, system } from '@orrery/app';
 *
 * const chime = system('chime', {}, () => console.log('ding'), { runIf: every(0.1) });
 * new App().addSystems(Stage.FixedUpdate, chime).update(0.2);
 * ```
 */
export function every(seconds: number): Condition {
  if (!(Number.isFinite(seconds) && seconds > 0))
    throw check.badArgument('An interval', 'a finite number of seconds above 0', seconds);
  return (app) => {
    const { elapsed, delta } = app.resource(Time);
    return Math.floor((elapsed + TOLERANCE) / seconds) > Math.floor((elapsed - delta + TOLERANCE) / seconds);
  };
}
