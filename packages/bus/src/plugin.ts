// Puts a bus in an app.
import { type App, comparePlaces, definePlugin, type PluginFactory, Telemetry } from '@orrery/app';
import { Bus } from './bus.js';
import type { Host } from './host.js';
import { type BusOptions, readSettings } from './settings.js';

/** The bus of an app. Other plugins have registered into it, so it outlasts a replacement of its own plugin. */
interface Tenure {
  readonly bus: Bus;
  /** How many builds of the plugin have not ended: two, during a replacement. */
  builds: number;
}

const tenures = /* @__PURE__ */ new WeakMap<App, Tenure>();

/** The apps that have reached the analyze phase, and so run the hooks of a plugin that is added. */
const analyzed = /* @__PURE__ */ new WeakSet<App>();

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
    const settings = readSettings(options === undefined ? {} : options);
    const tenure = tenures.get(app) ?? { bus: new Bus(options, hostOf(app)), builds: 0 };
    const { bus } = tenure;
    let isLast = true;
    tenures.set(app, tenure);
    tenure.builds++;
    bus.configure(settings);
    app.addUndo({
      detach() {},
      reattach: () => bus.configure(settings),
      dispose() {
        isLast = --tenure.builds === 0;
        if (isLast) tenures.delete(app);
      },
    });
    const start = (): Promise<void> => {
      analyzed.add(app);
      return bus.start();
    };
    app
      .addResource(Bus, bus)
      .onAnalyze(start, { name: 'start the bus' })
      .onShutdown(() => (isLast ? bus.close() : undefined), { name: 'close the bus' });
  },
});

function hostOf(app: App): Host {
  return {
    app,
    signal: app.signal,
    has: (key) => app.hasResource(key),
    get: (key) => app.resource(key),
    resources: () => app.resources(),
    telemetry: () => app.findResource(Telemetry),
    hasListeners: (event) => app.hasListeners(event),
    emit: (event, payload) => app.emit(event, payload),
    neededByShutdown: (work) => app.neededByShutdown(work),
    isInPlugin: () => app.currentPlugin !== undefined,
    addUndo: (undo) => app.addUndo(undo),
    nextRank() {
      const place = app.nextPlace();
      return { place, follows: (other) => comparePlaces(other.place, place) <= 0 };
    },
    afterStartup(work) {
      if (analyzed.has(app)) app.onAnalyze(work, { name: 'start the services of the bus' });
      else
        Promise.resolve()
          .then(work)
          .catch((error) => app.report(error));
    },
    report: (error) => app.report(error),
  };
}
