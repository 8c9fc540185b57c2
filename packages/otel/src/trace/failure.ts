import { type Span, SpanStatusCode, type TimeInput } from '@opentelemetry/api';
import { render } from '@orrery/diagnostics/render';

interface Report {
  readonly name?: string;
  readonly code?: string;
  readonly message: string;
  readonly stack?: readonly string[];
  readonly cause?: Report;
}

/** Describes anything thrown, with its causes, in OpenTelemetry's conventional attributes. */
export function exceptionAttributes(
  error: unknown,
): Record<`exception.${'type' | 'message' | 'stacktrace'}`, string> {
  // The JSON form is bounded, never throws, and holds no text of a source file.
  const report: Report = JSON.parse(render(error, { format: 'json', stack: true }));
  return {
    'exception.type': typeOf(report),
    'exception.message': report.message,
    'exception.stacktrace': stackOf(report),
  };
}

/** Marks a span as failed. */
export function recordFailure(span: Span, error: unknown, time?: TimeInput): void {
  if (!span.isRecording()) return;
  const attributes = exceptionAttributes(error);
  span.addEvent('exception', attributes, time);
  span.setAttribute('error.type', attributes['exception.type']);
  span.setStatus({ code: SpanStatusCode.ERROR, message: attributes['exception.message'] });
}

function typeOf({ code, name }: Report): string {
  return code ?? name ?? '_OTHER';
}

function stackOf(report: Report): string {
  const own = [`${typeOf(report)}: ${report.message}`, ...(report.stack ?? [])].join('\n    ');
  return report.cause ? `${own}\nCaused by: ${stackOf(report.cause)}` : own;
}
