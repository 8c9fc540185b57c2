import { definePlugin, type PluginFactory, StateCleanup, TypeRegistry } from '@orrery/app';
import { joinApp } from './change/observe.js';
import { ChildOf } from './definition/relation.js';
import { DespawnOnExit, despawnScoped } from './despawn-on-exit.js';
import { twoCopies } from './errors.js';
import { World, type WorldOptions, wantsChecks } from './world.js';
import { bindWaiting, hasOtherWorld } from './world-param.js';

/**
 * Gives an app a `World` resource, unless it has been given one already, and registers `ChildOf` and `DespawnOnExit`.
 *
 * @example
 * ```ts
 * import { App, Stage, system } from '@orrery/app';
 * import { component, ecsPlugin, query, World } from '@orrery/ecs';
 *
 * const Star = component('Star');
 * const count = system('count', { stars: query({}, { with: [Star] }) }, ({ stars }) => console.log(stars.count));
 * const app = new App().addPlugins(ecsPlugin()).addSystems(Stage.Update, count);
 * app.resource(World).spawnMany(3, Star);
 * app.update(); // 3
 * ```
 */
export const ecsPlugin = /* @__PURE__ */ definePlugin({
  name: 'ecs',
  build(app, options?: WorldOptions) {
    const checks = wantsChecks(options);
    if (hasOtherWorld(app)) throw twoCopies('World');
    app.initResource(World).registerType(ChildOf);
    app.resource(TypeRegistry).attach(DespawnOnExit, StateCleanup, despawnScoped);
    const core = World.coreOf(app.resource(World));
    joinApp(core, app);
    core.checks ||= checks;
    bindWaiting(app);
  },
  // Called without options, its plugin is typed as having none.
}) as PluginFactory<undefined> & PluginFactory<WorldOptions | undefined>;
