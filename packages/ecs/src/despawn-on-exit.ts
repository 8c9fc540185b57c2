// Entities that last as long as a state keeps a value.
import { onExit, type StateCleanup, type StateType } from '@orrery/app';
import { throwAll } from './change/notices.js';
import type { ComponentValue } from './definition/bundle.js';
import { type Component, component } from './definition/component.js';
import type { Entity } from './entity.js';
import { query } from './query/query.js';
import { World } from './world.js';

/** The state goes by its name, which is what a snapshot can hold. */
type ScopeFields = { readonly state: 'string'; readonly value: 'string' };

/**
 * Despawns an entity when a state leaves a value: after the exit systems, and before the enter systems.
 * `ecsPlugin` registers it, so it is saved and loaded.
 *
 * @example
 * ```ts
 * import { App, state, statePlugin } from '@orrery/app';
 * import { DespawnOnExit, ecsPlugin, World } from '@orrery/ecs';
 *
 * const Game = state('Game', ['menu', 'playing']);
 * const app = new App().addPlugins(ecsPlugin(), statePlugin(Game));
 * const title = app.resource(World).spawn(DespawnOnExit.of(Game, 'menu'));
 * app.resource(Game).set('playing');
 * app.update();
 * console.log(app.resource(World).isAlive(title)); // false
 * ```
 */
export const DespawnOnExit: Component<ScopeFields> & {
  /** The component for one value of one state. */
  of<T extends string>(state: StateType<T>, value: NoInfer<T>): ComponentValue<ScopeFields>;
} = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ component('orrery.DespawnOnExit', { state: 'string', value: 'string' }),
  { of },
);

function of<T extends string>(state: StateType<T>, value: T): ComponentValue<ScopeFields> {
  // It refuses what is no state, or no value of this one.
  onExit(state, value);
  return DespawnOnExit({ state: state.name, value });
}

const scoped = /* @__PURE__ */ query({ scope: DespawnOnExit }, { includeDisabled: true });

/** Despawns the entities of the value that a state has left: all of them, even if an observer throws. */
export const despawnScoped: StateCleanup = (app, state, value) => {
  const world = app.findResource(World);
  if (!world) return;
  const leaving: Entity[] = [];
  for (const { scope, entity } of world.query(scoped)) {
    if (scope.state === state.name && scope.value === value) leaving.push(entity);
  }
  const failures: unknown[] = [];
  for (const entity of leaving) {
    try {
      world.despawn(entity);
    } catch (error) {
      failures.push(error);
    }
  }
  throwAll(failures);
};
