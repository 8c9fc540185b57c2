export { Meter } from './metrics/meter.js';
export type { OtelOptions } from './options.js';
export { otelPlugin } from './plugin.js';
