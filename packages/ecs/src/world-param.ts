import type { App, ParamBinding, ParamContext } from '@orrery/app';
import { joinApp, unowned } from './change/observe.js';
import { noWorld, twoCopies } from './errors.js';
import { isOtherWorldClass, World } from './world.js';

/** For each app that has no world yet, the parameters that wait for one. */
const waiting = /* @__PURE__ */ new WeakMap<App, Set<() => void>>();

/** For each binding of `bindToWorld`, the one in its present world. */
const innerBindings = /* @__PURE__ */ new WeakMap<ParamBinding, () => ParamBinding | undefined>();

/** Binds the parameters of systems that were added before the world, so that they miss nothing in it. */
export function bindWaiting(app: App): void {
  for (const rebind of waiting.get(app) ?? []) rebind();
  waiting.delete(app);
}

/** Whether an app has a world under the `World` key of another installed copy of this package. */
export function hasOtherWorld(app: App): boolean {
  return app.resources().some(([key]) => isOtherWorldClass(key));
}

/** Binds a system parameter to the app's world as soon as there is one, and again if it is replaced. */
export function bindToWorld<T>(
  app: App,
  context: ParamContext,
  bind: (world: World) => ParamBinding<T>,
): ParamBinding<T> {
  let bound: World | undefined;
  let binding: ParamBinding<T> | undefined;
  const rebind = (): void => {
    const world = app.findResource(World);
    if (world === bound) return;
    binding?.dispose?.();
    // If the new binding fails, the old one must not be disposed again.
    binding = bound = undefined;
    if (!world) return;
    const core = World.coreOf(world);
    joinApp(core, app);
    // The binding ends its own observers, and may be made in the build of another plugin than its system's.
    binding = unowned(core, () => bind(world));
    bound = world;
  };
  rebind();
  if (!bound) waiting.set(app, (waiting.get(app) ?? new Set<() => void>()).add(rebind));
  const outer: ParamBinding<T> = {
    get() {
      rebind();
      if (!binding) throw hasOtherWorld(app) ? twoCopies('World') : noWorld(context.system);
      return binding.get();
    },
    failed: () => binding?.failed?.(),
    memory: () => binding?.memory?.(),
    takeOver(previous) {
      const old = innerBindings.get(previous)?.();
      if (old) binding?.takeOver?.(old);
    },
    dispose() {
      waiting.get(app)?.delete(rebind);
      binding?.dispose?.();
    },
  };
  innerBindings.set(outer, () => binding);
  return outer;
}
