import type { App, ParamBinding, ParamContext } from '@orrery/app';
import { noWorld } from './errors.js';
import { World } from './world.js';

/** Binds a system parameter to the app's world as soon as there is one, and again if it is replaced. */
export function bindToWorld<T>(
  app: App,
  context: ParamContext,
  bind: (world: World) => ParamBinding<T>,
): ParamBinding<T> {
  let bound = app.findResource(World);
  let binding = bound && bind(bound);
  return {
    get() {
      const world = app.findResource(World);
      if (!world) throw noWorld(context.system);
      if (world !== bound) {
        binding?.dispose?.();
        binding = bind(world);
        bound = world;
      }
      return binding!.get();
    },
    dispose: () => binding?.dispose?.(),
  };
}
