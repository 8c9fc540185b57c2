import { App, runAnimationFrames, runLoop, runOnce, runUntil, Stage, system, Time } from '@orrery/app';
import { afterEach, expect, it, vi } from 'vitest';
import { codeOf, fail } from '../../test/helpers.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const everyFrame = (body) => new App().addSystems(Stage.Update, system('s', { app: App, time: Time }, body));

it('runs one frame by default', async () => {
  for (const runner of [undefined, runOnce()]) {
    const app = new App();
    await app.run(runner);
    expect(app.resource(Time).frame).toBe(1);
  }
});

it('paces a loop without drift, and skips the slots that a stall missed', async () => {
  vi.useFakeTimers();
  let lost = 0;
  const clock = performance.now.bind(performance);
  vi.stubGlobal('performance', { now: () => clock() + lost });
  const starts = [];
  const app = everyFrame(({ time }) => {
    starts.push(performance.now());
    lost += time.frame === 3 ? 65 : 7;
  });
  const running = app.run(runLoop({ rate: 50 }));
  await vi.advanceTimersByTimeAsync(2000);
  await app.stop();
  await running;
  expect(starts.slice(0, 6)).toEqual([0, 20, 40, expect.closeTo(105, -1), 120, 140]);
  expect(starts.slice(4).every((start, index) => start === 120 + 20 * index)).toBe(true);
  expect([starts.length > 100, vi.getTimerCount()]).toEqual([true, 0]);
});

it('keeps a rate whose period is no whole number of milliseconds', async () => {
  vi.useFakeTimers();
  const app = new App();
  void app.run(runLoop());
  await vi.advanceTimersByTimeAsync(9995);
  await app.stop();
  expect(app.resource(Time).frame).toBe(600);
});

it.each([true, false])('yields to timers between frames (setImmediate: %s)', async (present) => {
  if (!present) vi.stubGlobal('setImmediate', undefined);
  const app = new App();
  setTimeout(() => app.exit(5), 5);
  expect(await app.run(runLoop({ rate: Infinity }))).toBe(5);
});

it('runs until a condition holds, on a given delta', async () => {
  const app = new App();
  await app.run(runUntil((own) => own.resource(Time).elapsed >= 2, { delta: 0.5 }));
  expect(app.resource(Time).frame).toBe(4);
});

it('sleeps while the app is paused', async () => {
  vi.useFakeTimers();
  const app = Object.assign(new App(), { paused: true });
  const running = app.run(runUntil(() => true));
  await vi.advanceTimersByTimeAsync(100);
  app.paused = false;
  await vi.advanceTimersByTimeAsync(100);
  await running;
  expect(app.resource(Time).frame).toBe(1);
});

it('finishes the frame that exits, runs no other, and keeps its failure', async () => {
  const app = everyFrame(({ app }) => app.exit(3)).addSystems(Stage.Last, system('bad', {}, fail(1)));
  await expect(app.run(runLoop())).rejects.toMatchObject({ code: 'ORRERY_APP_SYSTEM_FAILED' });
  expect([app.exitCode, app.resource(Time).frame]).toEqual([3, 1]);
});

it('takes deltas from animation frames, and shortens a gap', async () => {
  const stamps = [1000, 1020, 61_000];
  const deltas = [];
  vi.stubGlobal('requestAnimationFrame', (callback) => setImmediate(callback, stamps.shift()));
  vi.stubGlobal('cancelAnimationFrame', clearImmediate);
  await everyFrame(({ app, time }) => deltas.push(time.delta) === 3 && app.exit()).run(runAnimationFrames());
  expect(deltas).toEqual([0, 0.02, 0.25]);
});

it('refuses what it cannot run', async () => {
  expect(codeOf(() => runLoop({ rate: 0 }))).toBe('BAD_ARGUMENT');
  await expect(new App().run(runAnimationFrames())).rejects.toMatchObject({
    code: 'ORRERY_APP_NO_ANIMATION_FRAMES',
  });
});

it('takes a rate as digits', async () => {
  vi.useFakeTimers();
  const app = new App();
  const running = app.run(runLoop({ rate: '10' }));
  await vi.advanceTimersByTimeAsync(950);
  app.exit();
  await running;
  expect(app.resource(Time).frame).toBe(10);
});
