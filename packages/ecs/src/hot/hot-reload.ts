// The hot reload of an app, with the kinds of definitions that the ECS adds.
import { App, TypeRegistry } from '@orrery/app';
import {
  type DefinitionKind,
  type HotContext,
  type HotReloadOptions,
  hotReload as reloadApp,
} from '@orrery/app/hot';
import { type Component, isComponent } from '../definition/component.js';
import type { EntityEvent } from '../events/entity-event.js';
import { World } from '../world.js';
import { obstacleTo, redefine } from './redefine.js';

const components: DefinitionKind<Component> = {
  name: 'component',
  inUse: (app) => [
    ...worldsOf(app).flatMap((world) => [...World.coreOf(world).archetypes.stores.keys()] as Component[]),
    ...app.resource(TypeRegistry).types().filter(isComponent),
  ],
  keep({ app, old, fresh, giveUp }) {
    const obstacle = obstacleTo(old, fresh);
    if (obstacle) giveUp(`the component "${old.name}" ${obstacle}`);
    else redefine(old, fresh, worldsOf(app));
    return obstacle ? fresh : old;
  },
};

const entityEvents: DefinitionKind<EntityEvent<unknown>> = {
  name: 'entity event',
  inUse: (app) =>
    worldsOf(app).flatMap((world) => World.coreOf(world).listeners.events() as EntityEvent<unknown>[]),
  keep: ({ old, fresh }) => Object.assign(old, fresh),
};

/**
 * Makes the callback for `import.meta.hot.accept`. It replaces the app's plugins with those that the edited modules
 * export, and keeps the world. A component that was edited keeps its entities, and a new field takes its default.
 *
 * @example
 * ```ts
 * /// <reference types="vite/client" />
 * import { App } from '@orrery/app';
 * import { ecsPlugin } from '@orrery/ecs';
 * import { hotReload } from '@orrery/ecs/hot';
 *
 * const app = new App().addPlugins(ecsPlugin());
 * import.meta.hot?.accept('./game.ts', hotReload(app, import.meta.hot));
 * ```
 */
export function hotReload(app: App, hot: HotContext, options?: HotReloadOptions): (modules: unknown) => void {
  // Both callbacks serve the one app, which then knows the kinds of both calls.
  reloadApp(app, hot, options);
  return reloadApp(app, hot, { kinds: [components, entityEvents] });
}

/** The worlds among the resources of an app and of its sub-apps. */
function worldsOf(app: App): World[] {
  const found = new Set<unknown>([app]);
  for (const each of found)
    if (each instanceof App) for (const [, value] of each.resources()) found.add(value);
  return [...found].filter((each) => each instanceof World);
}
