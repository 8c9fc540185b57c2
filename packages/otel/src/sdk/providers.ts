import { DiagConsoleLogger, diag } from '@opentelemetry/api';
import { diagLogLevelFromString, getStringFromEnv } from '@opentelemetry/core';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import { BatchLogRecordProcessor, LoggerProvider } from '@opentelemetry/sdk-logs';
import { MeterProvider, PeriodicExportingMetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { OtelOptions } from '../options.js';
import { Connections } from './connections.js';
import { readPositive } from './environment.js';
import { chooseExporters } from './exporters.js';

/** The SDK of one app. A provider whose signal is switched off works, and exports nothing. */
export class Providers {
  readonly traces: BasicTracerProvider;
  readonly metrics: MeterProvider;
  readonly logs: LoggerProvider;
  /** Which signals go anywhere. */
  readonly exports: { readonly traces: boolean; readonly metrics: boolean };
  readonly #connections = new Connections();

  constructor(options: OtelOptions) {
    const logLevel = diagLogLevelFromString(getStringFromEnv('OTEL_LOG_LEVEL'));
    if (logLevel) diag.setLogger(new DiagConsoleLogger(), { logLevel, suppressOverrideMessage: true });

    const { traces, metrics, logs } = chooseExporters(options, this.#connections);
    const exportIntervalMillis = readPositive('OTEL_METRIC_EXPORT_INTERVAL') ?? 60_000;
    const exportTimeoutMillis = Math.min(
      readPositive('OTEL_METRIC_EXPORT_TIMEOUT') ?? 30_000,
      exportIntervalMillis,
    );
    const logBatches = {
      scheduledDelayMillis: readPositive('OTEL_BLRP_SCHEDULE_DELAY'),
      exportTimeoutMillis: readPositive('OTEL_BLRP_EXPORT_TIMEOUT'),
      maxQueueSize: readPositive('OTEL_BLRP_MAX_QUEUE_SIZE'),
      maxExportBatchSize: readPositive('OTEL_BLRP_MAX_EXPORT_BATCH_SIZE'),
    };
    const resource = defaultResource()
      // Without an instance id, a backend would mix up the counters of two apps of one service.
      .merge(resourceFromAttributes({ 'service.instance.id': crypto.randomUUID() }))
      .merge(detectResources({ detectors: [envDetector] }))
      .merge(options.serviceName ? resourceFromAttributes({ 'service.name': options.serviceName }) : null);

    this.exports = { traces: traces !== undefined, metrics: metrics !== undefined };
    this.traces = new BasicTracerProvider({
      resource,
      spanProcessors: traces && [new BatchSpanProcessor(traces)],
    });
    this.metrics = new MeterProvider({
      resource,
      readers: metrics && [
        new PeriodicExportingMetricReader({ exporter: metrics, exportIntervalMillis, exportTimeoutMillis }),
      ],
    });
    this.logs = new LoggerProvider({
      resource,
      processors: logs && [new BatchLogRecordProcessor({ exporter: logs, ...logBatches })],
    });
  }

  /** Exports what is left, for at most that many milliseconds. It never rejects. */
  async close(timeout: number): Promise<void> {
    this.#connections.stopRetrying();
    const flushes = [this.traces, this.metrics, this.logs].map((provider) =>
      provider.shutdown().catch((error: unknown) => diag.error('The last export failed.', error)),
    );
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise((resolve) => {
      timer = setTimeout(resolve, timeout);
    });
    await Promise.race([Promise.all(flushes), deadline]);
    clearTimeout(timer);
    this.#connections.close();
  }
}
