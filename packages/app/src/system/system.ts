import { isKey } from '@orrery/containers';
import { check, checkFunction, checkName } from '../check.js';
import { isParam, type Params, type ParamValues } from './param.js';
import { type Rules, type ScheduleOptions, toRules } from './rules.js';

/** How a system is scheduled. */
export interface SystemOptions extends ScheduleOptions {
  /** Runs once, and is then removed. */
  readonly once?: boolean;
  /** If false, it is added inactive and waits for `activateSystem`. */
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

/** Anything but a promise. */
type Synchronous =
  // biome-ignore lint/suspicious/noConfusingVoidType: a bare void would also accept a promise
  | void
  | null
  | boolean
  | number
  | bigint
  | string
  | symbol
  | (object & {
      readonly then?: 'A system cannot be async: start a task instead';
      readonly throw?: 'A system cannot be a generator';
    });

/** Defines a system. `run` gets one object, reused from run to run, with a value for each parameter. */
export function system<P extends Params>(
  name: string,
  params: P,
  run: (params: ParamValues<P>) => Synchronous,
  options: SystemOptions = {},
): System<ParamValues<P>> {
  checkName(name, 'system');
  check(params && typeof params === 'object', `The parameters of "${name}"`, 'an object');
  for (const [as, param] of Object.entries(params)) {
    check(isParam(param) || isKey(param), `The parameter "${as}" of "${name}"`, 'a key or a SystemParam');
  }
  checkFunction(run, `The run of "${name}"`);
  const call = Object.defineProperty((values: ParamValues<P>) => run(values), 'name', { value: name });
  return Object.assign(call, {
    kind: 'system' as const,
    params,
    run,
    options,
    rules: toRules(name, options, 'once', 'active', 'allowConflicts'),
  });
}
