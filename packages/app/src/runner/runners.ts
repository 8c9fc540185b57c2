import { check, checkCondition, optionsOf } from '../check.js';
import { noAnimationFrames } from '../errors.js';
import type { Runner } from '../lifecycle/hooks.js';
import type { Condition } from '../system/rules.js';
import { after, drive } from './drive.js';

/** How often an unpaced loop looks whether the app is still paused. */
const PAUSED_MS = 16;

/** Runs one frame. An app does this unless it is given another runner. */
export function runOnce(): Runner {
  return (app) => app.update(0);
}

/** Runs `rate` frames a second, 60 by default, until the app exits. `Infinity` runs them back to back. */
export function runLoop(options?: { readonly rate?: number }): Runner {
  const { rate = 60 } = optionsOf(options, 'rate');
  check(rate > 0, 'rate', 'above 0');
  const period = 1000 / rate;
  return (app, signal) => {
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
  };
}

/** Runs frames back to back until the condition holds after one. Each stands for `delta` seconds, if given. */
export function runUntil(condition: Condition, options?: { readonly delta?: number }): Runner {
  const { delta } = optionsOf(options, 'delta');
  checkCondition(condition);
  return (app, signal) =>
    drive(
      signal,
      (tick) => after(app.paused ? PAUSED_MS : 0, tick),
      () => {
        const { paused } = app;
        app.update(delta);
        return !paused && condition(app);
      },
    );
}

/** Runs a frame for each of the display's. After a gap, as in a hidden tab, the delta is `maxDelta` (0.25 s). */
export function runAnimationFrames(options?: { readonly maxDelta?: number }): Runner {
  const { maxDelta = 0.25 } = optionsOf(options, 'maxDelta');
  check(maxDelta > 0, 'maxDelta', 'above 0');
  return (app, signal) => {
    if (typeof requestAnimationFrame !== 'function') throw noAnimationFrames();
    let last: number | undefined;
    let delta = 0;
    return drive(
      signal,
      (tick) => {
        const id = requestAnimationFrame((now) => {
          delta = Math.min(Math.max(now - (last ?? now), 0) / 1000, maxDelta);
          last = now;
          tick();
        });
        return () => cancelAnimationFrame(id);
      },
      () => app.update(delta),
    );
  };
}
