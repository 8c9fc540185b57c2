// The shutdown of plugins that leave an app which goes on.
import type { Departure } from '../scope/departure.js';
import { Disposal } from './disposal.js';
import type { HookCaller } from './hook-caller.js';
import type { AddedHook } from './hook-lists.js';
import { within } from './within.js';

interface Needs {
  readonly caller: Pick<HookCaller, 'call'>;
  readonly gracePeriod: number;
  readonly shutdownTimeout: number;
}

/** Takes the steps of an app's shutdown, under the same limits, for what one departure holds. Never rejects. */
export async function seeOff(
  departure: Departure,
  { caller, gracePeriod, shutdownTimeout }: Needs,
): Promise<void> {
  const { running, undoing, owned, tracers, loans, failures } = departure;
  const fail = (error: unknown): void => void failures.push(error);
  const hooks: AddedHook[] = [
    ...undoing.map(
      ({ plugin, work }): AddedHook => ({
        phase: 'shutdown',
        run: () => work,
        name: 'undo',
        timeout: Infinity,
        plugin,
      }),
    ),
    ...departure.hooks.map(
      (hook): AddedHook => ({
        ...hook,
        run: (...args) => departure.withOldResources(() => hook.run(...args)),
      }),
    ),
  ];
  const lingering = loans.map((loan) => loan.linger());
  await (running.length > 0 && within(gracePeriod, Promise.allSettled(running.map(({ ended }) => ended))));
  for (const hook of running) hook.leaveBehind();
  const steps = { takeHook: () => hooks.shift(), takeNewestOwned: () => owned.shift(), caller, fail };
  await new Disposal(steps, shutdownTimeout).runAll();
  for (const takeAway of lingering) takeAway();
  for (const tracer of new Set(tracers.reverse())) await (async () => tracer.close?.())().catch(fail);
}
