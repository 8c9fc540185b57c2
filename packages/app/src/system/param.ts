// The interface through which anything can be a system's parameter.
import type { TypeKey } from '@orrery/containers';
import type { App } from '../app.js';
import type { Stage } from '../schedule/stage.js';

/**
 * Anything that a system can ask for beside a resource. A class may implement it with a static method.
 *
 * One parameter object can serve many systems and apps, so keep state in the binding, never in it.
 *
 * @example
 * ```ts
 * import { App, Stage, type SystemParam, system } from '@orrery/app';
 *
 * const runs: SystemParam<number> = {
 *   bindParam() {
 *     let count = 0;
 *     return { get: () => ++count };
 *   },
 * };
 * new App().addSystems(Stage.Update, system('count', { runs }, ({ runs }) => console.log(runs))).update();
 * ```
 */
export interface SystemParam<T = unknown> {
  /**
   * Called once when the system is added; throw to refuse it. Plugins that are added later have not
   * built yet, so look their resources up in `get`.
   */
  bindParam(app: App, context: ParamContext): ParamBinding<T>;
}

/** One parameter of one system in one app. */
export interface ParamBinding<T = unknown> {
  /** The value for this run. Called before every run of the system. */
  get(): T;
  /** Called when the system has thrown, so that a parameter can keep what the run did not get to. */
  failed?(): void;
  /**
   * Called once, before the first `get`, if the system replaces a namesake that had a parameter of this name. Carry on
   * from where that one's binding has got to. It may be of any kind, and is disposed afterwards.
   */
  takeOver?(previous: ParamBinding): void;
  /**
   * The object that holds what it carries from run to run, for a rollback to put back: plain data, or anything with a
   * `checkpoint()` that returns the function which does so.
   */
  memory?(): object | undefined;
  /** @internal Says whether the system is waiting for its plugin to start, while frames go on. */
  setWaiting?(isWaiting: boolean): void;
  /** Called when the system is removed, or else at shutdown. */
  dispose?(): void;
}

/** The system that a parameter is being bound to. */
export interface ParamContext {
  /** The name of the system. */
  readonly system: string;
  /** The stage that the system is being added to. */
  readonly stage: Stage;
  /** The name that the system gives this parameter. */
  readonly name: string;
  /** All parameters of the system, for those that must not conflict with each other. */
  readonly params: Readonly<Record<string, unknown>>;
  /** Whether the system was defined with `allowConflicts: true`. */
  readonly allowConflicts: boolean;
}

/** The parameters of a system, by name. */
export type Params = Readonly<Record<string, SystemParam | TypeKey>>;

/** What a system receives for its parameters. */
export type ParamValues<P extends Params> = {
  readonly [Name in keyof P]: P[Name] extends SystemParam<infer T>
    ? T
    : P[Name] extends TypeKey<infer T>
      ? T
      : never;
};

/** Whether a parameter binds itself. A class that does so is not taken for a resource key. */
export function isParam(value: unknown): value is SystemParam {
  return typeof (value as SystemParam | undefined)?.bindParam === 'function';
}
