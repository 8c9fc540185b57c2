// What a system is, and `system`.
import { isKey } from '@orrery/containers';
import type { Synchronous } from '@orrery/diagnostics/checks';
import { checkName } from '../arguments.js';
import { check } from '../errors.js';
import { isParam, type Params, type ParamValues } from './param.js';
import { type Rules, type ScheduleOptions, toRules } from './rules.js';

/** How a system is scheduled. */
export interface SystemOptions extends ScheduleOptions {
  /** Runs once, and is then removed. */
  readonly once?: boolean;
  /** If false, it is added inactive and waits for `app.activateSystem`. */
  readonly active?: boolean;
  /** Lets parameters that would refuse each other, such as overlapping queries, share the system. */
  readonly allowConflicts?: boolean;
}

/** A function with declared parameters. It holds no state, and can be called directly with their values. */
export interface System<Values = never> {
  (params: Values): void;
  readonly kind: 'system';
  readonly name: string;
  readonly params: Params;
  /** @internal */
  readonly run: (params: never) => unknown;
  /** @internal */
  readonly options: SystemOptions;
  /** @internal */
  readonly rules: Rules;
}

/**
 * Defines a system. `run` gets one object, reused from run to run, with a value for each parameter.
 *
 * @example
 * ```ts
 * import { App, Stage, system, Time } from '@orrery/app';
 *
 * const clock = system('clock', { time: Time }, ({ time }) => console.log(time.elapsed));
 * new App().addSystems(Stage.Update, clock).update(0.5);
 * ```
 */
export function system<P extends Params>(
  name: string,
  params: P,
  run: (params: ParamValues<P>) => Synchronous<'A system cannot be async: start a task instead'>,
  options: SystemOptions = {},
): System<ParamValues<P>> {
  checkName(name, 'system');
  if (!params || typeof params !== 'object' || params instanceof Promise)
    throw check.badArgument(`The parameters of "${name}"`, 'an object', params);
  for (const [as, param] of Object.entries(params)) {
    if (!isParam(param) && !isKey(param))
      throw check.badArgument(`The parameter "${as}" of "${name}"`, 'a key or a SystemParam', param);
  }
  // An async function is refused when it runs, with a code of its own. A generator would just do nothing.
  const isAsync = (run as { [Symbol.toStringTag]?: string })?.[Symbol.toStringTag] === 'AsyncFunction';
  if (!isAsync)
    check.syncFunction(`The run of "${name}"`, run, 'Keep the progress in a local() parameter instead.');
  const call = Object.defineProperty((values: ParamValues<P>) => run(values), 'name', { value: name });
  return Object.assign(call, {
    kind: 'system' as const,
    params,
    run,
    options,
    rules: toRules(name, options, ['once', 'active', 'allowConflicts']),
  });
}
