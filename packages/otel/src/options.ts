import type { LogRecordExporter } from '@opentelemetry/sdk-logs';
import type { PushMetricExporter } from '@opentelemetry/sdk-metrics';
import type { SpanExporter } from '@opentelemetry/sdk-trace-base';
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { check } from './errors.js';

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

/** The options with their defaults filled in. */
type Settings = OtelOptions & Required<Pick<OtelOptions, 'frameInterval' | 'flushTimeout'>>;

const NAMES = [
  'serviceName',
  'logs',
  'frameInterval',
  'flushTimeout',
  'nest',
  'global',
  'exporters',
] as const;

/** Checks the options and fills in their defaults. */
export function readSettings(options: OtelOptions): Settings {
  check.options('otelPlugin', options, NAMES);
  const { serviceName, logs, nest, global, exporters } = options;
  const frameInterval = fromText(options.frameInterval ?? 1000);
  const flushTimeout = fromText(options.flushTimeout ?? 2000);
  if (serviceName !== undefined && (typeof serviceName !== 'string' || serviceName.trim() === '')) {
    throw check.badArgument('The option "serviceName"', 'a non-empty string', serviceName);
  }
  for (const [name, flag] of Object.entries({ logs, nest, global })) {
    // A flag is read for its truth, and a promise would always count as true.
    if (isPromiseLike(flag)) throw check.badArgument(`The option "${name}"`, 'true or false', flag);
  }
  if (typeof frameInterval !== 'number' || !(frameInterval >= 0)) {
    throw check.badArgument(
      'The option "frameInterval"',
      'a number of 0 or more milliseconds',
      frameInterval,
    );
  }
  // A timer set for longer fires at once.
  if (typeof flushTimeout !== 'number' || !(flushTimeout >= 0 && flushTimeout < 2 ** 31)) {
    throw check.badArgument('The option "flushTimeout"', 'a number from 0 to 2,147,483,647', flushTimeout);
  }
  checkExporters(exporters);
  if (exporters?.logs && !logs)
    throw check.badArgument('The option "logs"', 'true when exporters.logs is given');
  return { ...options, frameInterval, flushTimeout };
}

/** A time may come straight from an environment variable. */
function fromText(time: unknown): unknown {
  return typeof time === 'string' && /^\d+$/.test(time) ? Number(time) : time;
}

/** A misspelt exporter would otherwise send its signal to the default endpoint. */
function checkExporters(given: OtelOptions['exporters']): void {
  const exporters = check.options('the exporters', given ?? {}, ['traces', 'metrics', 'logs']);
  for (const [name, exporter] of Object.entries(exporters)) {
    if (exporter !== undefined && exporter !== null && typeof exporter.export !== 'function') {
      throw check.badArgument(`The exporter of ${name}`, 'an object with an export method', exporter);
    }
  }
}
