import {
  defaultTextMapGetter,
  defaultTextMapSetter,
  ROOT_CONTEXT,
  SpanKind,
  type TextMapPropagator,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import { CompositePropagator, W3CBaggagePropagator, W3CTraceContextPropagator } from '@opentelemetry/core';
import type { Telemetry } from '@orrery/app';
import type { AppContext } from './app-context.js';
import { recordFailure } from './failure.js';

/** Reads and writes the W3C `traceparent`, `tracestate` and `baggage` headers. */
export function createPropagator(): TextMapPropagator {
  return new CompositePropagator({
    propagators: [new W3CTraceContextPropagator(), new W3CBaggagePropagator()],
  });
}

/** The `Telemetry` resource of one app. */
export function createTelemetry(tracer: Tracer, context: AppContext): Telemetry {
  const propagator = createPropagator();
  const kinds = { internal: SpanKind.INTERNAL, producer: SpanKind.PRODUCER, consumer: SpanKind.CONSUMER };
  return {
    async span(name, { kind = 'internal', attributes, parent }, run) {
      const outer = parent
        ? propagator.extract(ROOT_CONTEXT, parent, defaultTextMapGetter)
        : context.active();
      const span = tracer.startSpan(name, { kind: kinds[kind], attributes }, outer);
      try {
        return await context.with(trace.setSpan(outer, span), run);
      } catch (error) {
        recordFailure(span, error);
        throw error;
      } finally {
        span.end();
      }
    },
    capture() {
      const headers: Record<string, string> = {};
      propagator.inject(context.active(), headers, defaultTextMapSetter);
      return headers;
    },
  };
}
