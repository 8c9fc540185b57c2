import type { Meter as ApiMeter } from '@opentelemetry/api';
import { type Key, key } from '@orrery/containers';

/** OpenTelemetry's own meter, which makes counters, gauges and histograms. */
export type Meter = ApiMeter;

/** The resource for an app's own metrics. They are exported with the built-in ones. */
export const Meter: Key<Meter> = /* @__PURE__ */ key('Meter');
