import {
  App,
  onEnter,
  runAnimationFrames,
  runLoop,
  runOnce,
  runUntil,
  Stage,
  state,
  statePlugin,
  system,
  Time,
} from '@orrery/app';
import { key } from '@orrery/containers';
import { afterEach, expect, it, vi } from 'vitest';
import { codeOf, fail, recorder } from '../../test/helpers.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const keepGoing = true;
const quietApp = () => new App().onError(() => {});
const frames = (count) => runUntil((app) => app.resource(Time).frame === count, { delta: 1 / 60, keepGoing });
const messages = (app) => app.errors().map(({ message }) => message);
const typo = () => system('typo', {}, fail(new Error('oops')));

it.each([
  ['runOnce', () => runOnce({ keepGoing })],
  ['runLoop', () => runLoop({ keepGoing })],
  ['runUntil', () => runUntil(() => false, { keepGoing })],
  ['runAnimationFrames', () => runAnimationFrames({ keepGoing })],
])('%s reports a failure and runs the rest of the frame', async (_, runner) => {
  vi.stubGlobal('requestAnimationFrame', (callback) => setImmediate(callback, 0));
  vi.stubGlobal('cancelAnimationFrame', clearImmediate);
  const { note, take } = recorder();
  const app = quietApp().addSystems(Stage.Update, note('before'), typo(), note('after'));
  app.addSystems(
    Stage.Last,
    note('last'),
    system('quit', {}, () => app.exit()),
  );
  expect(await app.run(runner())).toBe(0);
  expect(take()).toBe('before after last');
  expect(messages(app)).toEqual(['System "typo" failed in stage "Update": oops']);
});

it('reports each kind of failure once, however often it repeats', async () => {
  const Game = state('Game', ['menu', 'playing']);
  const { note, log } = recorder();
  const [first, second] = [note('first'), note('second')];
  const app = quietApp()
    .addPlugins(statePlugin(Game))
    .addSystems(onEnter(Game, 'playing'), typo(), note('entered'))
    .addSystems(
      Stage.First,
      system('begin', { game: Game }, ({ game }) => game.set('playing')),
    )
    .addSystems(
      Stage.FixedUpdate,
      system('lacks', { score: key('Score') }, () => {}),
      note('never', { runIf: fail(new Error('condition')) }),
      system('async', {}, () => Promise.reject(new Error('late'))),
      note('step'),
    )
    .addSystems(Stage.Last, first, second);
  app.onAnalyze(() => app.configureSystems(first, { before: second, after: second }));
  await app.run(frames(20));
  expect(log).toEqual(['entered', ...Array(20).fill('step')]);
  expect(app.errors().map(({ code }) => code.replace('ORRERY_APP_', ''))).toEqual([
    'SYSTEM_FAILED',
    'MISSING_RESOURCE',
    'SYSTEM_FAILED',
    'ASYNC_SYSTEM',
    'ORDER_CYCLE',
    'SYSTEM_FAILED',
  ]);
});

it('reports five messages of one system, and starts again after a quiet minute', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const flaky = system('flaky', { time: Time }, ({ time }) => {
    vi.advanceTimersByTime(1000);
    if (time.frame % 2 && (time.frame < 100 || time.frame === 171)) throw new Error(`${time.frame}`);
  });
  const app = quietApp().addSystems(Stage.Update, flaky);
  await app.run(frames(180));
  expect(app.errors().map(({ cause }) => cause.message)).toEqual(['1', '3', '5', '7', '9', '171']);
});

it('tells tracers of every failure, and of the first run that goes well', async () => {
  const outcomes = [];
  const mended = system('mended', { time: Time }, ({ time }) => time.frame < 3 && fail(new Error())());
  const app = quietApp().addSystems(Stage.Update, mended);
  app.addTracer({ exit: (kind, _, error) => kind === 'system' && outcomes.push(!!error) });
  await app.run(frames(3));
  expect(outcomes).toEqual([true, true, false]);
});

it('covers neither startup nor the frames after its runner has ended', async () => {
  const broken = quietApp().addSystems(Stage.Startup, typo());
  await expect(broken.run(frames(1))).rejects.toMatchObject({ code: 'ORRERY_APP_SYSTEM_FAILED' });

  const app = quietApp().addSystems(Stage.Update, typo());
  await frames(1)(app, app.signal);
  expect(codeOf(() => app.update())).toBe('SYSTEM_FAILED');
});
