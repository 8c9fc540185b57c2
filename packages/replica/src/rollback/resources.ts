import { type App, Time, TypeRegistry } from '@orrery/app';
import { isKey, storedNameOf, type TypeKey } from '@orrery/containers';
import { isComponent, World } from '@orrery/ecs';
import { opaqueResource } from '../errors/rollback.js';
import { isOpaque, type Memento, mementoOf } from './memento.js';

/** The resources that a save would hold: those that are registered, alone or with a codec. */
export function registeredResources(app: App): TypeKey[] {
  const types = app.resource(TypeRegistry).types() as { readonly kind?: string; readonly type?: unknown }[];
  const keys = types.map((each) => (each.kind === 'codec' ? each.type : each));
  return [...new Set(keys.filter((each): each is TypeKey => isKey(each) && !isComponent(each)))];
}

/** Remembers which of some resources an app has, their values, and what is in those and in `others`. */
export function rememberResources(app: App, keys: readonly TypeKey[], others: readonly object[]): Memento {
  const held = keys
    .filter((key) => key !== Time && key !== World)
    .map((key) => ({ key, isThere: app.hasResource(key), value: app.findResource(key) }));
  const opaque = held.find(({ value }) => isOpaque(value));
  if (opaque) throw opaqueResource(storedNameOf(opaque.key));
  const contents = mementoOf([...held.map(({ value }) => value), ...others]);
  return () => {
    for (const { key, isThere, value } of held) {
      if (!isThere) app.removeResource(key);
      else if (!app.hasResource(key) || !Object.is(app.resource(key), value)) app.insertResource(key, value);
    }
    contents();
  };
}
