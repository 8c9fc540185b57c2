// Puts an in-memory store in an app.
import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus } from '../bus.js';
import { busPlugin } from '../plugin.js';
import { MemoryStore, type MemoryStoreOptions } from './memory-store.js';

/**
 * Gives the app's bus an in-memory store, and inserts it as the resource `MemoryStore`.
 *
 * @example
 * ```ts
 * import { App } from '@orrery/app';
 * import { busPlugin } from '@orrery/bus';
 * import { MemoryStore, memoryStorePlugin } from '@orrery/bus/testing';
 *
 * const app = new App().addPlugins(busPlugin(), memoryStorePlugin({ now: new Date('2030-01-01') }));
 * await app.run(() => app.resource(MemoryStore).advance(60_000));
 * ```
 */
export const memoryStorePlugin: PluginFactory<MemoryStoreOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'bus-memory-store',
  requires: [busPlugin],
  build(app: App, options?: MemoryStoreOptions) {
    app.addResource(MemoryStore, new MemoryStore(options).attach(app.resource(Bus)));
  },
});
