// The runners: ways to drive an app's frames.
import { checkDelta, toPositive } from '../arguments.js';
import { check, noAnimationFrames } from '../errors.js';
import type { Runner } from '../lifecycle/hooks.js';
import { checkCondition, holds } from '../system/conditions.js';
import type { Condition } from '../system/rules.js';
import { after, drive } from './drive.js';
import { type RunnerOptions, withKeepGoing } from './keep-going.js';

/** How often an unpaced loop looks whether the app is still paused. */
const PAUSED_MS = 16;

/** Runs one frame. An app does this unless it is given another runner. */
export function runOnce(options?: RunnerOptions): Runner {
  const { keepGoing } = check.options('runOnce', options, ['keepGoing']);
  return withKeepGoing(keepGoing, (app) => app.update(0));
}

/**
 * Runs `rate` frames a second, 60 by default, until the app exits. `Infinity` runs them back to back.
 *
 * @example
 * ```ts
 * import { App, runLoop, Stage, system, Time } from '@orrery/app';
 *
 * const quit = system('quit', { app: App, time: Time }, ({ app, time }) => {
 *   if (time.frame === 3) app.exit();
 * });
 * await new App().addSystems(Stage.Update, quit).run(runLoop({ rate: 30 }));
 * ```
 */
export function runLoop(options?: RunnerOptions & { readonly rate?: number }): Runner {
  const { rate = 60, keepGoing } = check.options('runLoop', options, ['rate', 'keepGoing']);
  const period = 1000 / toPositive('The rate', rate);
  return withKeepGoing(keepGoing, (app, signal) => {
    let due = performance.now();
    return drive(
      signal,
      (tick) => after(app.paused && !period ? PAUSED_MS : due - performance.now(), tick),
      () => {
        // Frames are due on a fixed grid, so lateness does not add up. Slots that were missed are skipped.
        if (period) due += period * Math.max(Math.floor((performance.now() - due) / period) + 1, 1);
        app.update();
      },
    );
  });
}

/**
 * Runs frames back to back until the condition holds after one. Each stands for `delta` seconds, if given.
 *
 * @example
 * ```ts
 * import { App, runUntil, Time } from '@orrery/app';
 *
 * await new App().run(runUntil((app) => app.resource(Time).elapsed >= 10, { delta: 1 }));
 * ```
 */
export function runUntil(
  condition: Condition,
  options?: RunnerOptions & { readonly delta?: number },
): Runner {
  const { delta, keepGoing } = check.options('runUntil', options, ['delta', 'keepGoing']);
  if (delta !== undefined) checkDelta(delta);
  checkCondition(condition);
  return withKeepGoing(keepGoing, (app, signal) =>
    drive(
      signal,
      (tick) => after(app.paused ? PAUSED_MS : 0, tick),
      () => {
        const { paused } = app;
        app.update(delta);
        return !paused && holds(condition, app);
      },
    ),
  );
}

/**
 * Runs a frame for each of the display's. After a gap, as in a hidden tab, the delta is `maxDelta` (0.25 s).
 *
 * @example
 * ```ts
 * import { App, runAnimationFrames, runOnce } from '@orrery/app';
 *
 * const inBrowser = typeof requestAnimationFrame === 'function';
 * await new App().run(inBrowser ? runAnimationFrames() : runOnce());
 * ```
 */
export function runAnimationFrames(options?: RunnerOptions & { readonly maxDelta?: number }): Runner {
  const { maxDelta = 0.25, keepGoing } = check.options('runAnimationFrames', options, [
    'maxDelta',
    'keepGoing',
  ]);
  const longest = toPositive('The maxDelta', maxDelta);
  return withKeepGoing(keepGoing, (app, signal) => {
    if (typeof requestAnimationFrame !== 'function') throw noAnimationFrames();
    let last: number | undefined;
    let delta = 0;
    return drive(
      signal,
      (tick) => {
        const id = requestAnimationFrame((now) => {
          delta = Math.min(Math.max(now - (last ?? now), 0) / 1000, longest);
          last = now;
          tick();
        });
        return () => cancelAnimationFrame(id);
      },
      () => app.update(delta),
    );
  });
}
