import type { PluginFactory } from '@orrery/app';
import type { InspectorOptions } from './inspector.js';
import { defineInspector } from './plugin.js';
import { PageServer } from './server/page-server.js';

export { Inspector } from './inspector.js';

/** What the `node` export condition gives in place of the overlay. Its types are those of index.ts. */
export const inspectorPlugin: PluginFactory<InspectorOptions | undefined> = /* @__PURE__ */ defineInspector(
  PageServer,
  true,
);
