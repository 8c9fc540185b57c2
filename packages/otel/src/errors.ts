import { Diagnostic } from '@orrery/diagnostics';
import { type Checks, createChecks } from '@orrery/diagnostics/checks';

/** An option of `otelPlugin`, or an `OTEL_*` variable, has a value that the plugin cannot use. */
export const check: Checks = /* @__PURE__ */ createChecks({ code: 'ORRERY_OTEL_BAD_SETTING' });

/** `global: true` was given, but another app or SDK has already registered with the OpenTelemetry API. */
export function globalTaken(): Diagnostic {
  return new Diagnostic('Another app or SDK has already registered with the OpenTelemetry API.', {
    code: 'ORRERY_OTEL_GLOBAL_TAKEN',
    help: 'Use global: true for one app at a time, and start no other SDK beside it.',
  });
}
