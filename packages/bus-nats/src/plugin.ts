import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { Bus, busPlugin } from '@orrery/bus';
import { attachNats, Nats } from './nats.js';
import type { NatsOptions } from './options.js';

/**
 * Connects the app's bus to NATS JetStream, and inserts the resource `Nats`.
 *
 * @example
 * ```ts needs=nats
 * import { App } from '@orrery/app';
 * import { busPlugin } from '@orrery/bus';
 * import { Nats, natsPlugin } from '@orrery/bus-nats';
 *
 * const app = new App().addPlugins(busPlugin(), natsPlugin({ url: process.env.NATS_URL! }));
 * await app.run(() => console.log(app.resource(Nats).connected));
 * ```
 */
export const natsPlugin: PluginFactory<NatsOptions> = /* @__PURE__ */ definePlugin({
  name: 'bus-nats',
  requires: [busPlugin],
  build(app: App, options: NatsOptions) {
    app.addResource(Nats, attachNats(app.resource(Bus), options));
  },
});
