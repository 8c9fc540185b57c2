import type { ComponentType } from './definition/component.js';
import { World } from './world.js';

/**
 * Whether a write to a component would be heard, by an `onSet` observer or a filter on changes. If not, an
 * engine may write to its `columns()` directly and lose nothing that `set` would do.
 */
export function isWatched(world: World, component: ComponentType): boolean {
  const store = World.coreOf(world).archetypes.store(component);
  return store.changed !== undefined || store.onSet.length > 0;
}
