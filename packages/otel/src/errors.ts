import { Diagnostic } from '@orrery/diagnostics';

/** An option of `otelPlugin`, or an `OTEL_*` variable, has a value that the plugin cannot use. */
export function badSetting(name: string, expected: string, cause?: unknown): Diagnostic {
  return new Diagnostic(`The OpenTelemetry setting ${name} must be ${expected}.`, {
    code: 'ORRERY_OTEL_BAD_SETTING',
    help: 'Correct it, or leave it out for the default.',
    cause,
  });
}

/** `global: true` was given, but another app or SDK has already registered with the OpenTelemetry API. */
export function globalTaken(): Diagnostic {
  return new Diagnostic('Another app or SDK has already registered with the OpenTelemetry API.', {
    code: 'ORRERY_OTEL_GLOBAL_TAKEN',
    help: 'Use global: true for one app at a time, and start no other SDK beside it.',
  });
}
