// The moments that a cron expression names. Only this file knows the cron library.
import { Cron } from 'croner';
import { badCron } from '../errors/setup.js';
import type { Timing } from './schedule.js';

/** The first tick after a moment. */
export function tickAfter({ name, cron, timeZone }: Timing, moment: Date): Date {
  let tick: Date | null;
  try {
    // As in Vixie cron, `30 2,14 * * *` names times of day, which a clock change neither skips nor repeats.
    tick = new Cron(cron, { timezone: timeZone, fixedTimeRule: 'no-wildcard' }).nextRun(moment);
  } catch (error) {
    throw badCron(name, cron, error);
  }
  if (!tick) throw badCron(name, cron, 'it names no day that exists');
  return tick;
}

/** The last tick from `first` up to `now`. It searches by halves, since an outage may span millions of them. */
export function lastTick(timing: Timing, first: Date, now: Date): Date {
  let last = first;
  let noneAfter = now.getTime();
  for (let next = tickAfter(timing, last); next <= now; next = tickAfter(timing, last)) {
    const middle = new Date((next.getTime() + noneAfter) / 2);
    const later = tickAfter(timing, middle);
    if (later > now) noneAfter = middle.getTime();
    last = later > now ? next : later;
  }
  return last;
}
