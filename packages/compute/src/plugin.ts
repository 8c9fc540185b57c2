import { definePlugin, type PluginFactory } from '@orrery/app';
import { ecsPlugin, World } from '@orrery/ecs';
import { Compute } from './compute.js';
import type { ComputeOptions } from './running/jobs/options.js';

/** Gives an app a `Compute` resource over its `World`, unless it has one, and closes it after shutdown. */
export const computePlugin: PluginFactory<ComputeOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'compute',
  requires: [ecsPlugin],
  build(app, options?: ComputeOptions) {
    app.initResource(Compute, () => new Compute(app.resource(World), options));
  },
});
