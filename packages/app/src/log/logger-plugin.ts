// The plugin that gives an app its default logger.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import type { App } from '../app.js';
import { check } from '../errors.js';
import { definePlugin, type PluginFactory } from '../plugin/plugin.js';
import { LEVELS, lineLogger, rankOf } from './line-logger.js';
import { Logger, type LogLevel } from './logger.js';

/** Options of `loggerPlugin`. */
export interface LoggerOptions {
  /** The level if the environment names none. `'info'` by default. */
  readonly level?: LogLevel;
  /** Takes each line. `console.error` by default, so that stdout stays the program's own. */
  readonly write?: (line: string) => void;
}

/** The options in force for each logger that the plugin has made. */
const settingsOf = /* @__PURE__ */ new WeakMap<Logger, Required<LoggerOptions> & { readonly app: App }>();

/**
 * Inserts a `Logger` unless there is one. `ORRERY_LOG`, or else `LOG_LEVEL`, sets its level.
 *
 * @example
 * ```ts
 * import { App, Logger, loggerPlugin } from '@orrery/app';
 *
 * const log = new App().addPlugins(loggerPlugin({ level: 'debug' })).resource(Logger);
 * log.debug({ port: 8080 }, 'listening');
 * ```
 */
export const loggerPlugin: PluginFactory<LoggerOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'logger',
  build(app, options?: LoggerOptions) {
    const given = check.options('loggerPlugin', options, ['level', 'write']);
    const { level = 'info', write = (line: string) => console.error(line) } = given;
    check.function('The write of loggerPlugin', write);
    const settings = { level, write: reportingRejections(app, write) };
    app.initResource(Logger, () => {
      const own = { app, ...settings };
      const logger = lineLogger(levelFromEnvironment() ?? level, (line) => own.write(line));
      settingsOf.set(logger, own);
      return logger;
    });
    const logger = app.resource(Logger);
    const own = settingsOf.get(logger);
    if (own?.app !== app) return;
    // A replacement keeps the logger, which others hold, and gives it the new options.
    const configure = (): void => {
      if (own.level !== level) logger.level = levelFromEnvironment() ?? level;
      Object.assign(own, settings);
    };
    configure();
    app.addUndo?.({ detach: () => {}, reattach: configure });
  },
});

function levelFromEnvironment(): string | undefined {
  const env = globalThis.process?.env;
  const own = env?.ORRERY_LOG?.trim().toLowerCase();
  if (own) return LEVELS[rankOf(own, 'ORRERY_LOG')];
  // Other programs set LOG_LEVEL too, with words of their own.
  return LEVELS.find((level) => level === env?.LOG_LEVEL?.trim().toLowerCase());
}

/**
 * Reports the failure of an async `write`, and then no other until a line gets through.
 * An error handler that logs would otherwise go round for ever.
 */
function reportingRejections(app: App, write: (line: string) => unknown): (line: string) => void {
  let failing = false;
  const onWritten = (): void => {
    failing = false;
  };
  const onFailed = (error: unknown): void => {
    if (failing) return;
    failing = true;
    app.report(error);
  };
  return (line) => {
    const result = write(line);
    if (isPromiseLike(result)) Promise.resolve(result).then(onWritten, onFailed);
  };
}
