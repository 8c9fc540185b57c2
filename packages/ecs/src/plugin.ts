import { definePlugin } from '@orrery/app';
import { ChildOf } from './definition/relation.js';
import { World } from './world.js';
import { bindWaiting } from './world-param.js';

/** Gives an app a `World` resource, unless it has been given one already, and registers `ChildOf`. */
export const ecsPlugin = /* @__PURE__ */ definePlugin({
  name: 'ecs',
  build(app) {
    bindWaiting(app.initResource(World).registerType(ChildOf));
  },
});
