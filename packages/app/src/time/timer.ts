// Timers and cooldowns. They are plain data, so whatever can hold and save two numbers can hold and save them.
import { checkDelta } from '../arguments.js';
import { check } from '../errors.js';

/** Counts up to a duration, in seconds. The row of a component with these two `'f64'` fields is one too. */
export interface Timer {
  duration: number;
  /** Set it to 0 to start again. */
  elapsed: number;
}

/** The wait between two uses of something, in seconds. The row of a component with these two `'f64'` fields is one too. */
export interface Cooldown {
  duration: number;
  /** 0 when it is ready. */
  remaining: number;
}

/** The share of a duration that may be missing, since rounding must not cost a step: ten of 0.1 make a second. */
const TOLERANCE = 1e-9;

/**
 * Makes a timer, for `tickOnce` or `tickRepeating`.
 *
 * @example
 * ```ts
 * import { App, local, Stage, system, Time, tickOnce, timer } from '@orrery/app';
 *
 * const burn = system('burn', { time: Time, fuse: local(() => timer(3)) }, ({ time, fuse }) => {
 *   if (tickOnce(fuse, time.delta)) console.log('boom');
 * });
 * new App().addSystems(Stage.Update, burn).update(3);
 * ```
 */
export function timer(duration: number): Timer {
  checkDuration('timer', duration);
  return { duration, elapsed: 0 };
}

/** Advances a timer up to its duration. Returns true once, in the call that gets it there. */
export function tickOnce(timer: Timer, delta: number): boolean {
  checkTimer(timer);
  checkDelta(delta);
  const { duration, elapsed } = timer;
  if (elapsed >= duration) return false;
  const finishes = elapsed + delta >= duration * (1 - TOLERANCE);
  timer.elapsed = finishes ? duration : elapsed + delta;
  return finishes;
}

/** Advances a timer that starts again each time that it finishes. Returns how often it did in this call. */
export function tickRepeating(timer: Timer, delta: number): number {
  checkTimer(timer);
  checkDelta(delta);
  const elapsed = timer.elapsed + delta;
  const laps = Math.max(Math.floor(elapsed / timer.duration + TOLERANCE), 0);
  timer.elapsed = laps > 0 ? Math.max(elapsed - laps * timer.duration, 0) : elapsed;
  return laps;
}

/**
 * Makes a cooldown that is ready, for `tickCooldown`.
 *
 * @example
 * ```ts
 * import { cooldown, tickCooldown } from '@orrery/app';
 *
 * const gun = cooldown(1);
 * console.log([0.5, 0.5, 0.5].map((delta) => tickCooldown(gun, delta, true))); // [ true, false, true ]
 * ```
 */
export function cooldown(duration: number): Cooldown {
  checkDuration('cooldown', duration);
  return { duration, remaining: 0 };
}

/** Advances a cooldown. If it is then ready and `wanted`, starts it again and returns true. */
export function tickCooldown(cooldown: Cooldown, delta: number, wanted: boolean): boolean {
  checkDuration('cooldown', cooldown?.duration);
  checkProgress('cooldown.remaining', cooldown.remaining);
  checkDelta(delta);
  if (typeof wanted !== 'boolean') throw check.badArgument('Whether it is wanted', 'true or false', wanted);
  const { duration, remaining } = cooldown;
  const left = remaining > 0 ? remaining - delta : 0;
  const ready = left <= duration * TOLERANCE;
  // What this step had to spare counts towards the next wait, so a held trigger keeps its rate at any frame rate.
  if (ready) cooldown.remaining = wanted ? Math.max(duration + left, 0) : 0;
  else cooldown.remaining = left;
  return ready && wanted;
}

function checkTimer(timer: Timer): void {
  checkDuration('timer', timer?.duration);
  checkProgress('timer.elapsed', timer.elapsed);
}

function checkDuration(of: 'timer' | 'cooldown', value: number): void {
  if (!(Number.isFinite(value) && value > 0))
    throw check.badArgument(`The duration of a ${of}`, 'a finite number of seconds above 0', value);
}

function checkProgress(what: string, value: number): void {
  if (!Number.isFinite(value)) throw check.badArgument(what, 'a finite number of seconds', value);
}
