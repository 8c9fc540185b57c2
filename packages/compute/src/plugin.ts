import { type App, definePlugin, type PluginFactory } from '@orrery/app';
import { ecsPlugin, World } from '@orrery/ecs';
import { Compute } from './compute.js';
import type { ComputeOptions } from './running/jobs/options.js';

/** The app of each `Compute` that the plugin has made. */
const makers = /* @__PURE__ */ new WeakMap<Compute, App>();

/** Gives an app a `Compute` resource over its `World`, unless it has one, and closes it after shutdown. */
export const computePlugin: PluginFactory<ComputeOptions | undefined> = /* @__PURE__ */ definePlugin({
  name: 'compute',
  requires: [ecsPlugin],
  build(app, options?: ComputeOptions) {
    app.initResource(Compute, () => {
      const made = new Compute(app.resource(World), options);
      makers.set(made, app);
      return made;
    });
    const compute = app.resource(Compute);
    if (makers.get(compute) !== app) return;
    // A replacement keeps the `Compute`, which others hold, and gives it the new options.
    const configure = (): void => {
      const retired = compute.configure(options);
      if (retired) app.track(retired);
    };
    configure();
    app.addUndo?.({ detach: () => {}, reattach: configure });
  },
});
