// The key through which plugins make spans.
import type { Key } from '@orrery/containers';
import { builtInKey } from '../copies/built-in.js';

/** Makes spans for packages that do not import a tracing library themselves. */
export interface Telemetry {
  /** Runs async work inside a span. `parent` continues the trace that `capture` described. */
  span<T>(
    name: string,
    options: {
      kind?: 'internal' | 'producer' | 'consumer';
      attributes?: Record<string, string | number | boolean>;
      parent?: Readonly<Record<string, string>>;
    },
    run: () => Promise<T>,
  ): Promise<T>;
  /** The current trace context, as W3C headers. */
  capture(): Record<string, string>;
}

/** The resource that a tracing plugin inserts, and that others use if it is there. */
export const Telemetry: Key<Telemetry> = /* @__PURE__ */ builtInKey('Telemetry');
