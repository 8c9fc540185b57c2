import { Emitter, event } from '@orrery/events';
import Emittery from 'emittery';
import { Hookable, HookableCore } from 'hookable';
import { AsyncSeriesHook } from 'tapable';
import type { Setup } from '../../harness/case.js';
import { asyncAudience, CROWD_EMITS, crowd, type Listener } from './listeners.js';

/** Subscribes the listeners to a new emitter, and returns its emit. */
type Create = (listeners: Listener<Promise<void>>[], name: string) => Listener<unknown>;

function inSeries(create: Create): Setup {
  return async (size) => {
    const others = crowd().map((listeners, i) =>
      create(
        listeners.map((listener) => async (value) => void listener(value)),
        `other${i}`,
      ),
    );
    for (let value = 0; value < CROWD_EMITS; value++) for (const emit of others) await emit(value);
    const { state, listeners } = asyncAudience();
    const emit = create(listeners, 'tick');
    return {
      async step() {
        for (let value = 0; value < size; value++) await emit(value);
      },
      read: () => state,
    };
  };
}

/** Orrery's `Emitter`. */
export const orrery: Setup = inSeries((listeners, name) => {
  const emitter = new Emitter(event<number>(name));
  for (const listener of listeners) emitter.on(listener);
  return (value) => emitter.emit(value);
});

/** tapable's `AsyncSeriesHook`. */
export const tapable: Setup = inSeries((listeners) => {
  const hook = new AsyncSeriesHook<[number]>(['value']);
  for (const listener of listeners) hook.tapPromise('listener', listener);
  return (value) => hook.promise(value);
});

/** hookable's usual class. */
export const hookable: Setup = inSeries((listeners, name) => {
  const hooks = new Hookable();
  for (const listener of listeners) hooks.hook(name, listener);
  return (value) => hooks.callHook(name, value);
});

/** hookable's smaller and faster class. */
export const hookableCore: Setup = inSeries((listeners, name) => {
  const hooks = new HookableCore();
  for (const listener of listeners) hooks.hook(name, listener);
  return (value) => hooks.callHook(name, value);
});

/** emittery's `emitSerial`. */
export const emittery: Setup = inSeries((listeners, name) => {
  const emitter = new Emittery<Record<string, number>>();
  for (const listener of listeners) emitter.on(name, listener);
  return (value) => emitter.emitSerial(name, value);
});
