// The option that all runners share.
import { internalsOf } from '../copies/internals.js';
import { check, twoCopies } from '../errors.js';
import type { Runner } from '../lifecycle/hooks.js';
import { SurvivedFailures } from './survived-failures.js';

/** What every runner takes. */
export interface RunnerOptions {
  /** Reports a system's failure and goes on with the next system, instead of ending the app. */
  readonly keepGoing?: boolean | undefined;
}

/** Gives a runner the option `keepGoing`, which holds for all frames of the app while the runner runs. */
export function withKeepGoing(keepGoing: RunnerOptions['keepGoing'], runner: Runner): Runner {
  if (keepGoing !== undefined && typeof keepGoing !== 'boolean')
    throw check.badArgument('The option "keepGoing"', 'true or false', keepGoing);
  if (!keepGoing) return runner;
  return async (app, signal) => {
    const restore = internalsOf(app).surviveFailures?.(new SurvivedFailures(app));
    if (!restore) throw twoCopies();
    try {
      return await runner(app, signal);
    } finally {
      restore();
    }
  };
}
