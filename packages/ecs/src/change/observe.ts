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

/** Adds an observer to one of a component's lists. */
export function observe(
  { archetypes }: Core,
  kind: 'onAdd' | 'onSet' | 'onRemove',
  component: ComponentType,
  run: (entity: Entity, detail: never) => void,
): Observation {
  const store = archetypes.store(component);
  check.function('An observer', run);
  const observer: Observer = { run: run as Observer['run'], live: true };
  const update = (observers: readonly Observer[]): void =>
    archetypes.changeWatchers(store, () => {
      store[kind] = observers;
    });
  update([...store[kind], observer]);
  return observation(observer, () => update(store[kind].filter((other) => other.live)));
}

/** The observation that ends an observer, and then calls `forget`. */
export function observation(observer: Observer, forget: () => void): Observation {
  const unsubscribe = (): boolean => {
    if (!observer.live) return false;
    observer.live = false;
    forget();
    return true;
  };
  return { unsubscribe, [Symbol.dispose]: unsubscribe };
}
