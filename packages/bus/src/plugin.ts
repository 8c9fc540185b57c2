import { type App, definePlugin, type PluginFactory, Telemetry } from '@orrery/app';
import { Bus } from './bus.js';
import type { BusOptions } from './settings.js';

/**
 * Inserts a `Bus` that takes resources as dependencies and tells `app.on` subscribers of its events.
 * It starts after every startup hook and system, and drains at shutdown.
 */
export const busPlugin: PluginFactory<BusOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'bus',
  build(app: App, options?: BusOptions) {
    const bus = new Bus(options, {
      has: (key) => app.hasResource(key),
      get: (key) => app.resource(key),
      telemetry: () => app.findResource(Telemetry),
      emit: (event, payload) => app.emit(event, payload),
      report: (error) => app.report(error),
    });
    app
      .addResource(Bus, bus)
      .onAnalyze(() => bus.start(), { name: 'start the bus' })
      .onShutdown(() => bus.close(), { name: 'close the bus' });
  },
});
