import { type ContextManager, context, metrics, propagation, trace } from '@opentelemetry/api';
import { globalTaken } from '../errors.js';
import { createPropagator } from '../trace/telemetry.js';
import type { Providers } from './providers.js';

/** Makes an app's SDK the one behind `@opentelemetry/api`, wholly or not at all. Returns the way back. */
export function registerGlobally(providers: Providers, manager: ContextManager): () => void {
  const slots = [
    [context, () => context.setGlobalContextManager(manager)],
    [propagation, () => propagation.setGlobalPropagator(createPropagator())],
    [trace, () => trace.setGlobalTracerProvider(providers.traces)],
    [metrics, () => metrics.setGlobalMeterProvider(providers.metrics)],
  ] as const;
  const taken: { disable(): void }[] = [];
  const unregister = (): void => {
    for (const api of taken) api.disable();
  };
  for (const [api, register] of slots) {
    if (!register()) {
      unregister();
      throw globalTaken();
    }
    taken.push(api);
  }
  return unregister;
}
