import type { PluginFactory } from '@orrery/app';
import type { InspectorOptions } from './inspector.js';
import { Overlay } from './overlay/overlay.js';
import { defineInspector } from './plugin.js';

export { Inspector, type InspectorOptions } from './inspector.js';

/**
 * Shows the running app: as an overlay in a browser, and as a page served on loopback in Node.
 *
 * @example
 * ```ts
 * import { App, runUntil, Time } from '@orrery/app';
 * import { inspectorPlugin } from '@orrery/inspector';
 *
 * const app = new App().addPlugins(inspectorPlugin()); // In Node, this prints the address to open.
 * await app.setRunner(runUntil(() => app.resource(Time).frame === 100)).run();
 * ```
 */
export const inspectorPlugin: PluginFactory<InspectorOptions | undefined> = /* @__PURE__ */ defineInspector(
  Overlay,
  false,
);
