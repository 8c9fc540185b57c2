// The small logger that `loggerPlugin` inserts.
import { check } from '../errors.js';
import { formatLine } from './format-line.js';
import type { Logger, LogLevel, LogMethod } from './logger.js';
import { fieldsOf, isError } from './to-json.js';

/** From the most that is logged to nothing. */
export const LEVELS: readonly string[] = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

/** The place of a level in `LEVELS`. Refuses what is none. */
export function rankOf(level: string, what: string): number {
  if (!LEVELS.includes(level)) throw check.badArgument(what, `one of ${LEVELS.join(', ')}`, level);
  return LEVELS.indexOf(level);
}

/** Makes a logger that writes one line of text for each message, with the fields of `bound` in each. */
export function lineLogger(level: string, write: (line: string) => void, bound: object = {}): Logger {
  let lowest = rankOf(level, 'A log level');
  const method = (name: LogLevel): LogMethod => {
    const rank = LEVELS.indexOf(name);
    return (first: unknown, second?: unknown) => {
      if (rank < lowest) return;
      // As for `console.error`, people also write the message first and the error after it.
      const [fields, message] = typeof first === 'object' ? [first, second] : [second, String(first)];
      if (message === undefined || typeof message === 'string') {
        write(formatLine(name, message, { ...bound, ...toFields(fields) }));
      } else write(formatLine(name, undefined, { ...bound, ...toFields(fields), msg: message }));
    };
  };
  return {
    get level() {
      return LEVELS[lowest]!;
    },
    set level(value) {
      lowest = rankOf(value, 'A log level');
    },
    trace: method('trace'),
    debug: method('debug'),
    info: method('info'),
    warn: method('warn'),
    error: method('error'),
    fatal: method('fatal'),
    child: (fields) => lineLogger(LEVELS[lowest]!, write, { ...bound, ...toFields(fields) }),
  };
}

function toFields(given: unknown): object {
  if (given === undefined || given === null) return {};
  if (isError(given)) return { err: given };
  if (typeof given !== 'object') return { value: given };
  try {
    return Object.fromEntries(fieldsOf(given));
  } catch {
    // A proxy would not list its fields.
    return { value: given };
  }
}
