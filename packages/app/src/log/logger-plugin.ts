import { check, checkFunction, optionsOf } from '../check.js';
import { definePlugin, type PluginFactory } from '../plugin/plugin.js';
import { formatLine } from './format-line.js';
import { Logger, type LogLevel, type LogMethod } from './logger.js';

/** Options of `loggerPlugin`. */
export interface LoggerOptions {
  /** The level if the environment names none. `'info'` by default. */
  readonly level?: LogLevel;
  /** Takes each line. `console.error` by default, so that stdout stays the program's own. */
  readonly write?: (line: string) => void;
}

const LEVELS: readonly string[] = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

/** Inserts a `Logger` unless there is one. `ORRERY_LOG`, or else `LOG_LEVEL`, sets its level. */
export const loggerPlugin: PluginFactory<LoggerOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'logger',
  build(app, options?: LoggerOptions) {
    const { level = 'info', write = (line: string) => console.error(line) } = optionsOf(
      options,
      'level',
      'write',
    );
    checkFunction(write, 'write');
    app.initResource(Logger, () => createLogger(levelFromEnvironment() ?? level, write, {}));
  },
});

function levelFromEnvironment(): string | undefined {
  const env = globalThis.process?.env;
  const own = env?.ORRERY_LOG?.trim().toLowerCase();
  if (own) return LEVELS[rankOf(own, 'ORRERY_LOG')];
  // Other programs set LOG_LEVEL too, with words of their own.
  return LEVELS.find((level) => level === env?.LOG_LEVEL?.trim().toLowerCase());
}

function rankOf(level: string, what: string): number {
  check(LEVELS.includes(level), what, `one of ${LEVELS.join(', ')}, not ${JSON.stringify(level)}`);
  return LEVELS.indexOf(level);
}

function createLogger(level: string, write: (line: string) => void, bound: object): Logger {
  let lowest = rankOf(level, 'A log level');
  const method = (name: LogLevel): LogMethod => {
    const rank = LEVELS.indexOf(name);
    return (first: string | object, message?: string) => {
      if (rank < lowest) return;
      if (typeof first !== 'object') return write(formatLine(name, String(first), bound));
      write(formatLine(name, message, { ...bound, ...(first instanceof Error ? { err: first } : first) }));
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
    child: (fields) => createLogger(LEVELS[lowest]!, write, { ...bound, ...fields }),
  };
}
