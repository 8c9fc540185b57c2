// What `bus.schedule` takes, and the checks that need no cron library.
import type { EventType } from '@orrery/events';
import { checkDefinition, checkIdentifier } from '../checks.js';
import { check } from '../errors/setup.js';

/** When a schedule fires. */
export interface ScheduleOptions {
  /** Five fields from the minute on, six from the second on, or a name such as `@daily`. */
  readonly cron: string;
  /** An IANA name, such as `Europe/Berlin`. Default: `UTC`. */
  readonly timeZone?: string | undefined;
}

/** The payload of a scheduled event. */
export interface Tick {
  /** The moment that the cron expression named. The event may be heard later. */
  due: Date;
}

/** An event whose subscribers can take a `Tick`, or take nothing. */
export type TickEvent<Payload> = EventType<Payload> &
  ([Tick] extends [Payload]
    ? unknown
    : undefined extends Payload
      ? unknown
      : 'The payload of a scheduled event is { due: Date }');

/** A cron expression in its time zone, under the name of its schedule. */
export interface Timing {
  readonly name: string;
  readonly cron: string;
  readonly timeZone: string;
}

/** One registered schedule. */
export interface Schedule extends Timing {
  readonly event: EventType;
}

const CRON_SHAPE = /^(@[a-z]+|[\w*?#+,/-]+( [\w*?#+,/-]+){4,5})$/i;

/** Checks a registration and makes its schedule. */
export function createSchedule(name: string, options: ScheduleOptions, event: EventType): Schedule {
  checkIdentifier('The name of a schedule', name);
  const { cron: text, timeZone = 'UTC' } = check.options(`"${name}"`, options, ['cron', 'timeZone']);
  const cron = typeof text === 'string' && text.length <= 256 ? text.trim().replace(/\s+/g, ' ') : '';
  if (!CRON_SHAPE.test(cron))
    throw check.badArgument(
      `The option "cron" of "${name}"`,
      "five or six fields, such as '0 3 * * *'",
      text,
    );
  if (!isTimeZone(timeZone)) {
    const expected = "the name of a time zone, such as 'Europe/Berlin'";
    throw check.badArgument(`The option "timeZone" of "${name}"`, expected, timeZone);
  }
  checkDefinition('event', event);
  return { name, cron, timeZone, event };
}

function isTimeZone(timeZone: unknown): boolean {
  if (typeof timeZone !== 'string') return false;
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}
