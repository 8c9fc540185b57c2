import { check } from '../errors/check.js';

/** Throws unless the value is a tick. */
export function checkTick(tick: number): void {
  if (!Number.isSafeInteger(tick) || tick < 0)
    throw check.badArgument('A tick', 'a whole number, 0 or more', tick);
}
