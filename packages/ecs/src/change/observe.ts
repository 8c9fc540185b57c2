import type { App } from '@orrery/app';
import type { ComponentType } from '../definition/component.js';
import type { Entity } from '../entity.js';
import { check } from '../errors.js';
import type { Observer } from '../storage/store.js';
import type { Core } from './core.js';

/** Ends an observer. */
export interface Observation extends Disposable {
  /** Returns true the first time. */
  unsubscribe(): boolean;
}

/** The apps that use each world. An observer leaves with the plugin of theirs that adds it. */
const apps = /* @__PURE__ */ new WeakMap<Core, readonly App[]>();

/** Lets an app hear of a world's rejected callbacks, and its plugins own the observers that they add. */
export function joinApp(core: Core, app: App): void {
  const known = apps.get(core) ?? [];
  core.rejections.reportTo(app);
  if (!known.includes(app)) apps.set(core, [...known.filter(({ signal }) => !signal.aborted), app]);
}

/** Adds observers that belong to no plugin, whichever may be building. */
export function unowned<T>(core: Core, addObservers: () => T): T {
  const known = apps.get(core) ?? [];
  apps.delete(core);
  try {
    return addObservers();
  } finally {
    apps.set(core, known);
  }
}

/** Adds an observer to one of a component's lists. */
export function observe(
  core: Core,
  kind: 'onAdd' | 'onSet' | 'onRemove',
  component: ComponentType,
  run: (entity: Entity, detail: never) => void,
): Observation {
  const { archetypes } = core;
  const store = archetypes.store(component);
  check.function('An observer', run);
  const observer: Observer = { run: run as Observer['run'], live: true };
  const update = (observers: readonly Observer[]): void =>
    archetypes.changeWatchers(store, () => {
      store[kind] = observers;
    });
  update([...store[kind], observer]);
  return observation(core, observer, () => update(store[kind].filter((other) => other.live)));
}

/** The observation that ends an observer, and then calls `forget`. */
export function observation(core: Core, observer: Observer, forget: () => void): Observation {
  const unsubscribe = (): boolean => {
    if (!observer.live) return false;
    observer.live = false;
    forget();
    for (const disown of undos) disown?.();
    return true;
  };
  const { run } = observer;
  const undos = (apps.get(core) ?? []).map((app) =>
    app.addUndo?.({
      // It stays on its list meanwhile, and so keeps its turn.
      detach: () => Object.assign(observer, { run: () => {} }),
      reattach: () => Object.assign(observer, { run }),
      dispose: unsubscribe,
    }),
  );
  return { unsubscribe, [Symbol.dispose]: unsubscribe };
}
