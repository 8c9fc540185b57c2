import { App, Stage, system, Time } from '@orrery/app';
import { afterEach, expect, it, vi } from 'vitest';
import { codeOf, fail } from '../../test/helpers.js';

afterEach(() => vi.useRealTimers());

function setUp(settings = {}) {
  const app = new App();
  const time = Object.assign(app.resource(Time), { fixedDelta: 0.25 }, settings);
  const steps = [];
  app.addSystems(
    Stage.FixedUpdate,
    system('step', {}, () => steps.push([time.delta, time.elapsed])),
  );
  return { app, time, steps };
}

it('accumulates fixed steps, shows them their own time, and keeps the fraction', () => {
  const { app, time, steps } = setUp();
  app.update(0.125);
  expect([steps.length, time.fraction]).toEqual([0, 0.5]);
  app.update(0.4375);
  expect(steps).toEqual([
    [0.25, 0.25],
    [0.25, 0.5],
  ]);
  expect(time).toMatchObject({ delta: 0.4375, elapsed: 0.5625, fraction: 0.25, frame: 2 });
});

it.each([
  [0.1, 0.3, 1, 3],
  [1 / 60, 1 / 144, 14_400, 6000],
  [0.02, 0.1, 1000, 5000],
])('loses no step of %d to rounding', (fixedDelta, delta, frames, expected) => {
  const { app, steps } = setUp({ fixedDelta });
  for (let i = 0; i < frames; i++) app.update(delta);
  expect(steps).toHaveLength(expected);
});

it('drops the steps past the cap for good', () => {
  const { app, time, steps } = setUp({ maxFixedSteps: 3 });
  app.update(100.125);
  app.update(0);
  expect([steps.length, time.fraction]).toEqual([3, 0.5]);
});

it('scales and pauses, while real time goes on', () => {
  const { app, time, steps } = setUp({ scale: 0.5 });
  app.update(1);
  time.paused = true;
  app.update(1);
  expect(time).toMatchObject({ delta: 0, elapsed: 0.5, realDelta: 1, realElapsed: 2 });
  expect(steps).toHaveLength(2);
});

it('goes back to frame time after a fixed step fails', () => {
  const { app, time, steps } = setUp();
  app.addSystems(Stage.FixedUpdate, system('bad', {}, fail(new Error('boom')), { once: true }));
  expect(codeOf(() => app.update(0.5))).toBe('SYSTEM_FAILED');
  expect([time.delta, steps.length]).toEqual([0.5, 1]);
  app.update(0);
  expect(steps).toHaveLength(2);
});

it('reads the clock, leaving out startup and the time that the app was paused', () => {
  vi.useFakeTimers();
  const { app, time } = setUp();
  app.addSystems(
    Stage.Startup,
    system('slow', {}, () => vi.advanceTimersByTime(900)),
  );
  for (const paused of [false, false, true, false]) {
    vi.advanceTimersByTime(500);
    app.paused = paused;
    app.update();
  }
  expect(time).toMatchObject({ frame: 3, elapsed: 1 });
});

it('steps one frame while the app is paused', () => {
  const { app, time, steps } = setUp();
  app.paused = true;
  app.update(1);
  app.step();
  expect([time.frame, steps.length]).toEqual([1, 1]);
});

it('refuses numbers that would poison the clock', () => {
  const { app, time } = setUp();
  for (const bad of [-1, Number.NaN, Infinity, '1', null]) {
    expect(codeOf(() => app.update(bad))).toBe('BAD_ARGUMENT');
    expect(codeOf(() => (time.scale = bad))).toBe('BAD_ARGUMENT');
    expect(codeOf(() => (time.fixedDelta = bad))).toBe('BAD_ARGUMENT');
  }
  expect(codeOf(() => (time.maxFixedSteps = 0))).toBe('BAD_ARGUMENT');
  expect(time.frame).toBe(0);
});

it('runs no fixed step while paused, however the steps came to be due, and loses none', () => {
  const { app, time, steps } = setUp({ fixedDelta: 1 });
  app.update(0.75);
  Object.assign(time, { paused: true, fixedDelta: 0.25 });
  app.update(1);
  expect(steps).toHaveLength(0);

  time.paused = false;
  app.addSystems(
    Stage.FixedUpdate,
    system('pause', {}, () => (time.paused = true), { once: true }),
  );
  app.update(0);
  expect([steps.length, time.delta]).toEqual([1, 0]);
  time.paused = false;
  app.update(0);
  expect(steps).toHaveLength(3);
});
