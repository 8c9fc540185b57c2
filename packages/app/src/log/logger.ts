// The `Logger` interface and its key.
import type { Key } from '@orrery/containers';
import { builtInKey } from '../copies/built-in.js';

/** How much is logged, from the most to nothing. */
export type LogLevel = 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal' | 'silent';

/** Logs a message, with fields or an error before it if there are any. */
export interface LogMethod {
  (message: string): void;
  (fields: object, message?: string): void;
}

/** Where plugins log. A pino logger is one. */
export interface Logger {
  /** The lowest level that is written. */
  level: string;
  trace: LogMethod;
  debug: LogMethod;
  info: LogMethod;
  warn: LogMethod;
  error: LogMethod;
  fatal: LogMethod;
  /** A logger that adds these fields to everything. */
  child(fields: Record<string, unknown>): Logger;
}

/** The app's logger. `loggerPlugin` inserts one. */
export const Logger: Key<Logger> = /* @__PURE__ */ builtInKey('Logger');
