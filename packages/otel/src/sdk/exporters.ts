import { getBooleanFromEnv } from '@opentelemetry/core';
import { OTLPLogExporter as JsonLogs } from '@opentelemetry/exporter-logs-otlp-http';
import { OTLPLogExporter as ProtobufLogs } from '@opentelemetry/exporter-logs-otlp-proto';
import { OTLPMetricExporter as JsonMetrics } from '@opentelemetry/exporter-metrics-otlp-http';
import { OTLPMetricExporter as ProtobufMetrics } from '@opentelemetry/exporter-metrics-otlp-proto';
import { OTLPTraceExporter as JsonTraces } from '@opentelemetry/exporter-trace-otlp-http';
import { OTLPTraceExporter as ProtobufTraces } from '@opentelemetry/exporter-trace-otlp-proto';
import { ConsoleLogRecordExporter } from '@opentelemetry/sdk-logs';
import { ConsoleMetricExporter } from '@opentelemetry/sdk-metrics';
import { ConsoleSpanExporter } from '@opentelemetry/sdk-trace-base';
import type { OtelOptions } from '../options.js';
import type { Connections } from './connections.js';
import { checkEndpoint, otlpVariable, readChoice, type SignalName } from './environment.js';

type Exporters = NonNullable<OtelOptions['exporters']>;
type OtlpClass<T> = new (config: { httpAgentOptions: ReturnType<Connections['agentFactory']> }) => T;

/** The exporter of each signal that is switched on: the caller's, or else what the environment asks for. */
export function chooseExporters({ exporters = {}, logs }: OtelOptions, connections: Connections): Exporters {
  if (getBooleanFromEnv('OTEL_SDK_DISABLED')) return {};

  function create<T>(
    signal: SignalName,
    protobuf: OtlpClass<T>,
    json: OtlpClass<T>,
    printer: new () => T,
  ): T | undefined {
    const kind = readChoice(`OTEL_${signal}_EXPORTER`, ['otlp', 'console', 'none']);
    if (kind === 'none') return undefined;
    if (kind === 'console') return new printer();
    const protocol = readChoice(otlpVariable(signal, 'PROTOCOL'), ['http/protobuf', 'http/json']);
    checkEndpoint(signal);
    return new (protocol === 'http/json' ? json : protobuf)({
      httpAgentOptions: connections.agentFactory(signal),
    });
  }

  return {
    traces:
      exporters.traces ??
      create<Exporters['traces']>('TRACES', ProtobufTraces, JsonTraces, ConsoleSpanExporter),
    metrics:
      exporters.metrics ??
      create<Exporters['metrics']>('METRICS', ProtobufMetrics, JsonMetrics, ConsoleMetricExporter),
    logs:
      exporters.logs ??
      (logs
        ? create<Exporters['logs']>('LOGS', ProtobufLogs, JsonLogs, ConsoleLogRecordExporter)
        : undefined),
  };
}
