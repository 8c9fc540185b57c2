import type { LogRecordExporter } from '@opentelemetry/sdk-logs';
import type { PushMetricExporter } from '@opentelemetry/sdk-metrics';
import type { SpanExporter } from '@opentelemetry/sdk-trace-base';
import { badSetting } from './errors.js';

/** Options of `otelPlugin`. The standard `OTEL_*` variables set the rest. */
export interface OtelOptions {
  /** The `service.name` of everything exported. `OTEL_SERVICE_NAME` by default. */
  readonly serviceName?: string;
  /** Also exports what goes through the `Logger` resource. Off by default. */
  readonly logs?: boolean;
  /** The least milliseconds between two traced frames: 0 traces all. 1,000 by default. */
  readonly frameInterval?: number;
  /** Milliseconds that the last export may take at shutdown. 2,000 by default. */
  readonly flushTimeout?: number;
  /** Unless false, spans made inside a running hook or `main` are its children. A server wants false. */
  readonly nest?: boolean;
  /** Registers with `@opentelemetry/api` until shutdown, so that libraries' spans join in. Off by default. */
  readonly global?: boolean;
  /** Exporters to use in place of OTLP over HTTP. The plugin shuts them down. */
  readonly exporters?: {
    readonly traces?: SpanExporter;
    readonly metrics?: PushMetricExporter;
    readonly logs?: LogRecordExporter;
  };
}

const NAMES = ['serviceName', 'logs', 'frameInterval', 'flushTimeout', 'nest', 'global', 'exporters'];
const SIGNALS = ['traces', 'metrics', 'logs'];

/** A misspelt exporter would otherwise send its signal to the default endpoint. */
function checkNames(prefix: string, given: object, known: readonly string[]): void {
  if (typeof given !== 'object' || given === null)
    throw badSetting(prefix.slice(0, -1) || 'options', 'an object');
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined) throw badSetting(prefix + unknown, `named one of ${known.join(', ')}`);
}

/** Checks options and fills in their defaults. */
export function settle(options: OtelOptions): OtelOptions & { frameInterval: number; flushTimeout: number } {
  checkNames('', options, NAMES);
  const { serviceName, logs, exporters, frameInterval = 1000, flushTimeout = 2000 } = options;
  checkNames('exporters.', exporters ?? {}, SIGNALS);
  if (serviceName !== undefined && (typeof serviceName !== 'string' || serviceName.trim() === '')) {
    throw badSetting('serviceName', 'a non-empty string');
  }
  if (!(frameInterval >= 0)) throw badSetting('frameInterval', '0 or more milliseconds');
  // A timer set for longer fires at once.
  if (!(flushTimeout >= 0 && flushTimeout < 2 ** 31)) {
    throw badSetting('flushTimeout', 'from 0 to 2,147,483,647 milliseconds');
  }
  if (exporters?.logs && !logs) throw badSetting('logs', 'true when exporters.logs is given');
  return { ...options, frameInterval, flushTimeout };
}
