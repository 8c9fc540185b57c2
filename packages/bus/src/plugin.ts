// Puts a bus in an app.
import { type App, definePlugin, type PluginFactory, Telemetry } from '@orrery/app';
import { Bus } from './bus.js';
import type { BusOptions } from './settings.js';

/**
 * Inserts a `Bus` that takes resources as dependencies and tells `app.on` subscribers of its events.
 * It starts after every startup hook and system, and drains at shutdown.
 *
 * @example
 * ```ts
 * import { App } from '@orrery/app';
 * import { Bus, busPlugin, command } from '@orrery/bus';
 *
 * const Greet = command<string>('Greet');
 * const app = new App().addPlugins(busPlugin());
 * const bus = app.resource(Bus).handle(Greet, {}, (name) => console.log(`Hello, ${name}.`));
 * await app.run(() => bus.call(Greet, 'Mars'));
 * ```
 */
export const busPlugin: PluginFactory<BusOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'bus',
  build(app: App, options?: BusOptions) {
    const bus = new Bus(options, {
      app,
      signal: app.signal,
      has: (key) => app.hasResource(key),
      get: (key) => app.resource(key),
      resources: () => app.resources(),
      telemetry: () => app.findResource(Telemetry),
      hasListeners: (event) => app.hasListeners(event),
      emit: (event, payload) => app.emit(event, payload),
      neededByShutdown: (work) => app.neededByShutdown(work),
      report: (error) => app.report(error),
    });
    app
      .addResource(Bus, bus)
      .onAnalyze(() => bus.start(), { name: 'start the bus' })
      .onShutdown(() => bus.close(), { name: 'close the bus' });
  },
});
