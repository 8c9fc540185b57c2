// The system parameters `optional` and `local`.
import { isKey, type TypeKey } from '@orrery/containers';
import type { App } from '../app.js';
import { check } from '../errors.js';
import type { ParamBinding, SystemParam } from './param.js';

/**
 * A resource that may be absent: its value, or `undefined`.
 *
 * @example
 * ```ts
 * import { App, Logger, optional, Stage, system } from '@orrery/app';
 *
 * const tick = system('tick', { log: optional(Logger) }, ({ log }) => log?.debug('tick'));
 * new App().addSystems(Stage.Update, tick).update();
 * ```
 */
export function optional<T>(key: TypeKey<T>): SystemParam<T | undefined> {
  if (!isKey(key)) throw check.badArgument('An optional resource', 'a key or a class', key);
  return { bindParam: (app) => ({ get: () => app.findResource(key) }) };
}

/**
 * A value that one system keeps from run to run, made just before its first.
 *
 * @example
 * ```ts
 * import { App, local, Stage, system } from '@orrery/app';
 *
 * const count = system('count', { own: local(() => ({ runs: 0 })) }, ({ own }) => console.log(++own.runs));
 * new App().addSystems(Stage.Update, count).update();
 * ```
 */
export function local<T>(init: (app: App) => T): SystemParam<T> {
  check.function('The argument of local', init);
  return { bindParam: (app) => new LocalBinding(app, init) };
}

class LocalBinding<T> implements ParamBinding<T> {
  readonly #app: App;
  readonly #init: (app: App) => T;
  #memory: { held?: { value: T } } = {};

  constructor(app: App, init: (app: App) => T) {
    this.#app = app;
    this.#init = init;
  }

  get(): T {
    this.#memory.held ??= { value: this.#init.call(undefined, this.#app) };
    return this.#memory.held.value;
  }

  memory(): object {
    return this.#memory;
  }

  /** An `init` that was edited may give a value of another shape. */
  takeOver(previous: ParamBinding): void {
    if (previous instanceof LocalBinding && `${previous.#init}` === `${this.#init}`)
      this.#memory = previous.#memory;
  }
}
