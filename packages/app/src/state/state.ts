// Defines a state, with its enter and exit stages and the `inState` condition.
import { type Key, key } from '@orrery/containers';
import { keepIdentity } from '@orrery/diagnostics/checks';
import { check } from '../errors.js';
import { type Stage, stage } from '../schedule/stage.js';
import type { Condition } from '../system/rules.js';

/** The value of a state in one app. */
export interface State<T extends string> {
  readonly current: T;
  /** The value that it takes at the next stage boundary, if one was set. */
  readonly next: T | undefined;
  /** Asks for a transition. The last call before the boundary wins; the current value cancels it. */
  set(value: T): void;
}

/** Defines a state, and is the resource key of its value. */
export interface StateType<T extends string> extends Key<State<T>> {
  readonly values: readonly [T, ...T[]];
  /** @internal */
  readonly stages: ReadonlyMap<string, { readonly enter: Stage; readonly exit: Stage }>;
}

/**
 * Defines a state by its values. The first is the initial one. Add it with `statePlugin`.
 *
 * @example
 * ```ts
 * import { App, inState, Stage, state, statePlugin, system } from '@orrery/app';
 *
 * const Game = state('Game', ['menu', 'playing']);
 * const play = system('play', {}, () => console.log('playing'), { runIf: inState(Game, 'playing') });
 * const app = new App().addPlugins(statePlugin(Game)).addSystems(Stage.Update, play);
 * app.resource(Game).set('playing');
 * app.update();
 * ```
 */
export function state<const T extends string>(name: string, values: readonly [T, ...T[]]): StateType<T> {
  const valid = Array.isArray(values) && values.length && values.every((value) => typeof value === 'string');
  if (!valid || new Set(values).size !== values.length) {
    throw check.badArgument(`The values of "${name}"`, 'an array of one or more distinct strings');
  }
  const stagesFor = (value: T) => ({
    enter: stage(`onEnter(${name}, ${value})`),
    exit: stage(`onExit(${name}, ${value})`),
  });
  const stages = new Map(values.map((value) => [value, stagesFor(value)]));
  return keepIdentity('state', Object.freeze({ ...key<State<T>>(name), values, stages }));
}

/** The stage that runs when a state takes a value, its initial one included. */
export function onEnter<T extends string>(type: StateType<T>, value: NoInfer<T>): Stage {
  checkValue(type, value);
  return type.stages.get(value)!.enter;
}

/** The stage that runs when a state leaves a value. */
export function onExit<T extends string>(type: StateType<T>, value: NoInfer<T>): Stage {
  checkValue(type, value);
  return type.stages.get(value)!.exit;
}

/** Holds while a state has one of these values. */
export function inState<T extends string>(
  type: StateType<T>,
  ...values: readonly [NoInfer<T>, ...NoInfer<T>[]]
): Condition {
  for (const value of values) checkValue(type, value);
  return (app) => values.includes(app.resource(type).current);
}

/** Refuses a value that the state does not have. */
export function checkValue<T extends string>(type: StateType<T>, value: T): void {
  if (!type?.stages) throw check.badArgument('A state', 'made by state(name, values)', type);
  if (!type.stages.has(value))
    throw check.badArgument(`A value of "${type.name}"`, `one of ${type.values.join(', ')}`, value);
}
