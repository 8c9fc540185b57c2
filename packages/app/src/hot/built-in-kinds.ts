// The definitions that every app knows: keys, states, events, commands and stages.
import type { Key } from '@orrery/containers';
import type { App } from '../app.js';
import type { Reloading } from '../copies/internals.js';
import { TypeRegistry } from '../index.js';
import type { StateType } from '../state/state.js';
import type { DefinitionKind } from './definitions.js';
import type { ResourceKeys } from './resource-keys.js';

/** A key or a state that has been edited is a new one, under which the app finds the old one's resource. */
export function builtInKinds(reloading: Reloading, keys: ResourceKeys): DefinitionKind[] {
  const keysOf = (app: App): object[] =>
    [
      ...app.resources().map(([key]) => key),
      ...app.resource(TypeRegistry).types(),
      ...reloading
        .stages()
        .flatMap((runner) => runner.systems().flatMap(({ system }) => Object.values(system.params))),
    ].filter((each) => typeof each === 'object' && 'create' in each);
  const key: DefinitionKind<Key<unknown>> = {
    name: 'key',
    inUse: (app) => keysOf(app).filter((each) => !isState(each)) as Key<unknown>[],
    keep: ({ old, fresh }) => (textOf(old) === textOf(fresh) ? old : keys.pair(old, fresh)),
  };
  const state: DefinitionKind<StateType<string>> = {
    name: 'state',
    inUse: (app) => keysOf(app).filter(isState),
    keep: ({ old, fresh }) =>
      JSON.stringify(old.values) === JSON.stringify(fresh.values) ? old : keys.pair(old, fresh),
  };
  return [
    key,
    state,
    {
      name: 'event',
      inUse: (app) => [...reloading.events(), ...heldByResources(app, 'event')],
      keep: ({ old }) => old,
    },
    { name: 'command', inUse: (app) => heldByResources(app, 'command'), keep: ({ old }) => old },
    { name: 'stage', inUse: () => reloading.stages().map(({ stage }) => stage), keep: ({ old }) => old },
  ];
}

/** The class of a resource that has registries of its own, as a bus does. */
interface Registrar {
  definitionsIn?(resource: unknown, kind: 'command' | 'event'): { readonly name: string }[];
}

function heldByResources(app: App, kind: 'command' | 'event'): { readonly name: string }[] {
  return app.resources().flatMap(([key, value]) => (key as Registrar).definitionsIn?.(value, kind) ?? []);
}

function isState(key: object): key is StateType<string> {
  return 'stages' in key;
}

function textOf({ create, is, clone }: Key<unknown>): string {
  return [create, is, clone].join('\n');
}
