import {
  App,
  cooldown,
  every,
  Stage,
  system,
  Time,
  tickCooldown,
  tickOnce,
  tickRepeating,
  timer,
} from '@orrery/app';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeOf } from '../../test/helpers.js';

/** The steps, counted from 1, in which something happens. */
const stepsWhere = (count, happens) => Array.from({ length: count }, (_, i) => i + 1).filter(() => happens());

describe('a timer', () => {
  it('finishes once, in the step that rounding would have missed, and again after a reset', () => {
    const fuse = timer(1);
    expect(stepsWhere(30, () => tickOnce(fuse, 0.1))).toEqual([10]);
    expect(fuse).toEqual({ duration: 1, elapsed: 1 });
    fuse.elapsed = 0;
    expect(stepsWhere(30, () => tickOnce(fuse, 0.3))).toEqual([4]);
  });

  it('repeats as whole numbers of milliseconds would, whatever the steps', () => {
    const steps = fc.array(fc.integer({ min: 0, max: 900 }), { maxLength: 200 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 2000 }), steps, (duration, deltas) => {
        const pulse = timer(duration / 1000);
        let [now, laps] = [0, 0];
        for (const delta of deltas) {
          now += delta;
          laps += tickRepeating(pulse, delta / 1000);
          if (laps !== Math.floor(now / duration) || pulse.elapsed < 0) return false;
        }
        return true;
      }),
      { seed: 1 },
    );
  });

  it('refuses a duration that it could never count, and a field that is missing', () => {
    for (const bad of [0, -1, Number.NaN, Infinity]) expect(codeOf(() => timer(bad))).toBe('BAD_ARGUMENT');
    expect(codeOf(() => tickRepeating({ duration: 0, elapsed: 0 }, 1))).toBe('BAD_ARGUMENT');
    expect(codeOf(() => tickOnce(cooldown(1), 1))).toBe('BAD_ARGUMENT');
    expect(codeOf(() => tickCooldown(timer(1), 1, true))).toBe('BAD_ARGUMENT');
  });
});

describe('a cooldown', () => {
  it.each([30, 60, 144])('keeps the rate of a held trigger at %i frames a second', (rate) => {
    const gun = cooldown(0.11);
    expect(stepsWhere(11 * rate, () => tickCooldown(gun, 1 / rate, true))).toHaveLength(100);
  });

  it('saves nothing up while it is not wanted, nor in one long step', () => {
    const gun = cooldown(0.3);
    expect(stepsWhere(50, () => tickCooldown(gun, 0.1, false))).toEqual([]);
    expect(stepsWhere(8, () => tickCooldown(gun, 0.1, true))).toEqual([1, 4, 7]);
    expect(tickCooldown(gun, 60, true)).toBe(true);
    expect(stepsWhere(5, () => tickCooldown(gun, 0.1, true))).toEqual([1, 4]);
  });
});

describe('every', () => {
  function timesOf(stage, condition, deltas) {
    const times = [];
    const note = system('note', { time: Time }, ({ time }) => void times.push(time.elapsed), {
      runIf: condition,
    });
    const app = new App().addSystems(stage, note);
    for (const delta of deltas) app.update(delta);
    return times;
  }

  it('holds once in a frame that reaches a multiple, and not in one that takes no time', () => {
    const shared = every(1);
    for (const _ of [1, 2])
      expect(timesOf(Stage.Update, shared, [0, 0.5, 0.5, 0, 0.75, 3.5, 0.5, 0.25])).toEqual([1, 5.25, 6]);
  });

  it('holds in every sixth fixed step for an hour, however the frames fall', () => {
    const frames = Array.from({ length: 40_000 }, (_, i) => [0.001, 0.2, 0.069][i % 3]);
    const steps = timesOf(Stage.FixedUpdate, every(0.1), frames).map((time) => Math.round(time * 60));
    expect(steps.length).toBeGreaterThan(35_990);
    expect(steps.findIndex((step, i) => step !== 6 * (i + 1))).toBe(-1);
  });
});
