import type { Key } from '@orrery/containers';
import type { App } from '../app.js';
import { builtInKey } from '../copies/built-in.js';
import type { StateType } from './state.js';

/** Clears away what belonged to the value that a state has left. */
export type StateCleanup = (app: App, state: StateType<string>, value: string) => void;

/**
 * Attach one to a registered type, and it is called whenever any state leaves a value: after the exit systems and
 * their commands, and before the enter systems. This is how the ECS despawns the entities of a state.
 *
 * @example
 * ```ts
 * import { App, StateCleanup, TypeRegistry } from '@orrery/app';
 *
 * class Sound {}
 * const registry = new App().resource(TypeRegistry);
 * registry.attach(Sound, StateCleanup, (_, state, value) => console.log(`silence ${state.name}.${value}`));
 * ```
 */
export const StateCleanup: Key<StateCleanup> = /* @__PURE__ */ builtInKey('StateCleanup');
