import type { PluginFactory } from '@orrery/app';
import type { InspectorOptions } from './inspector.js';
import { Overlay } from './overlay/overlay.js';
import { defineInspector } from './plugin.js';

export { Inspector, type InspectorOptions } from './inspector.js';

/** Shows the running app: as an overlay in a browser, and as a page served on loopback in Node. */
export const inspectorPlugin: PluginFactory<InspectorOptions | undefined> = /* @__PURE__ */ defineInspector(
  Overlay,
  false,
);
