import { App, reader, Stage, system, writer } from '@orrery/app';
import { event, STOP } from '@orrery/events';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { fail, never, recorder, thrown, turn } from '../../test/helpers.js';

const Ping = event('Ping');
const Pong = event('Pong');
const collect = (seen, options?) =>
  system('collect', { pings: reader(Ping) }, ({ pings }) => seen.push(...pings), options);
const sendOne = system('send', { ping: writer(Ping) }, ({ ping }) => ping.send(1));

it('tells subscribers at the end of that update, in the order of sending', () => {
  const { note, take, log } = recorder();
  const send = system('send', { ping: writer(Ping), pong: writer(Pong) }, ({ ping, pong }) => {
    ping.send(1);
    pong.send(2);
    ping.send(3);
  });
  const app = new App().addSystems(Stage.Startup, send).addSystems(Stage.Last, note('last'));
  app.on(Ping, (n) => log.push(`a${n}`)).on(Ping, (n) => log.push(`b${n}`), { once: true });
  app.on(Pong, (n) => log.push(`c${n}`)).update();
  expect(take()).toBe('last a1 b1 c2 a3');
});

it('shows every reader each event once and in order, however frames and fixed steps fall', async () => {
  const frames = fc.array(fc.tuple(fc.constantFrom(0, 0.002, 0.004, 0.05), fc.boolean()), {
    maxLength: 40,
    size: 'max',
  });
  await fc.assert(
    fc.asyncProperty(frames, async (plan) => {
      const app = new App();
      const sent = [];
      const seen = [Stage.First, Stage.FixedUpdate, Stage.Last].map((stage) => {
        const list = [];
        app.addSystems(stage, collect(list));
        return list;
      });
      let sending = true;
      const next = () => sent.push(sent.length) - 1;
      const send = system('send', { ping: writer(Ping) }, ({ ping }) => ping.send(next()), {
        runIf: () => sending,
      });
      app.addSystems(Stage.FixedUpdate, send).addSystems(Stage.Update, send);
      for (const [delta, emits] of plan) {
        if (emits) await app.emit(Ping, next());
        app.update(delta);
      }
      sending = false;
      app.update(0.02);
      expect(seen).toEqual([sent, sent, sent]);
    }),
    { seed: 4 },
  );
});

it('lets events go after two frames once the fixed reader is removed, and counts them as missed', () => {
  const seen = [];
  const fixed = collect([]);
  let frames = 0;
  const late = system('late', { pings: reader(Ping) }, ({ pings }) => seen.push(pings.missed, pings.length), {
    runIf: () => frames === 5,
  });
  const app = new App().addSystems(Stage.FixedUpdate, fixed).addSystems(Stage.Update, sendOne, late);
  app.removeSystem(fixed);
  while (frames++ < 5) app.update(0);
  expect(seen).toEqual([3, 2]);
});

it('holds no payload that nobody reads', async () => {
  const app = new App().addSystems(Stage.Update, collect([], { once: true }));
  app.update();
  const held = new WeakRef({});
  await app.emit(Ping, held.deref());
  await turn();
  gc();
  expect(held.deref()).toBeUndefined();
});

it('resolves an emit to its data, and rejects it with a failure', async () => {
  const Check = event('Check', { data: () => ({ hit: false }) });
  const error = new Error('boom');
  const app = new App()
    .on(Check, async (_, data) => Object.assign(data, { hit: true }) && STOP)
    .on(Check, fail(error))
    .on(Ping, fail(error));
  expect(await app.emit(Check)).toEqual({ hit: true });
  await expect(app.emit(Ping)).rejects.toBe(error);
  expect(app.errors()).toEqual([]);
});

it('collects the failures of subscribers, and waits for async ones before shutdown', async () => {
  const [now, later] = [new Error('now'), new Error('later')];
  const handled = [];
  const app = new App().onError((error) => handled.push(error)).onShutdown(() => handled.push('shutdown'));
  app.addSystems(
    Stage.Update,
    system('send', { a: writer(Ping), b: writer(Pong) }, ({ a, b }) => [a.send(), b.send()]),
  );
  await app
    .on(Ping, fail(now))
    .on(Pong, () => turn().then(fail(later)))
    .run();
  expect(handled).toEqual([now, later, 'shutdown']);
  expect(app.errors()).toEqual([now, later]);
});

it('delivers what was sent before a system failed', () => {
  const heard = [];
  const app = new App()
    .on(Ping, (n) => heard.push(n))
    .addSystems(Stage.Update, sendOne, system('bad', {}, fail(1)));
  expect(thrown(() => app.update()).cause).toBe(1);
  expect(heard).toEqual([1]);
});

it('prints what no handler takes, and keeps the failures of handlers', async () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  const app = new App();
  app.report('a');
  app
    .onError(fail('sync'))
    .onError(async () => Promise.reject('async'))
    .report('b');
  await turn();
  expect(app.errors()).toEqual(['a', 'b', 'sync', 'async']);
  expect(printed.mock.calls.flat()).toEqual(['a', 'sync', 'async']);
  printed.mockRestore();
});

it('keeps the order of sending for a subscriber behind an async one, across frames and events', async () => {
  const heard = [];
  const hear = (n) => heard.push(n);
  let next = 0;
  const send = system('send', { ping: writer(Ping), pong: writer(Pong) }, ({ ping, pong }) => {
    for (const events of [ping, pong, ping]) events.send(next++);
  });
  const app = new App().addSystems(Stage.Update, send);
  app
    .on(Ping, (n) => n === 0 && turn())
    .on(Ping, hear)
    .on(Pong, hear);
  await app.run(() => app.update(0) ?? app.update(0));
  expect(heard).toEqual([0, 1, 2, 3, 4, 5]);
});

it('keeps the order of emits that are made together', async () => {
  stopTimers();
  const heard = [];
  const app = new App().on(Ping, (n) => n === 1 && turn()).on(Ping, (n) => heard.push(n));
  await Promise.all([1, 2, 3].map((n) => app.emit(Ping, n)));
  expect(heard).toEqual([1, 2, 3]);
});

function stopTimers() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
}

it('keeps the order of emits that overlap, across turns and events', async () => {
  stopTimers();
  const turns = async (count) => {
    for (let i = 0; i < count; i++) await turn();
  };
  const emit = fc.record({ type: fc.constantFrom(Ping, Pong), takes: fc.nat(4), gap: fc.nat(2) });
  await fc.assert(
    fc.asyncProperty(fc.array(emit, { maxLength: 8 }), async (plan) => {
      const heard = [];
      const hear = (n) => heard.push(n);
      const app = new App();
      for (const type of [Ping, Pong])
        app.on(type, (n) => plan[n].takes && turns(plan[n].takes)).on(type, hear);
      const emits = [];
      for (const [n, { type, gap }] of plan.entries()) {
        emits.push(app.emit(type, n));
        if (gap) await turns(gap);
      }
      await Promise.all(emits);
      expect(heard).toEqual([...plan.keys()]);
    }),
    { seed: 4 },
  );
  expect(vi.getTimerCount()).toBe(0);
});

it('keeps the order of the emits that one subscriber makes', async () => {
  stopTimers();
  const heard = [];
  const app = new App();
  app.on(Ping, async (n) => {
    if (n < 2) await turn();
    if (n === 0) await Promise.all([app.emit(Ping, 1), app.emit(Ping, 2)]);
  });
  await app.on(Ping, (n) => heard.push(n)).emit(Ping, 0);
  expect(heard).toEqual([1, 2, 0]);
});

it('lets an emit pass a stuck one after a second, and later ones at once', async () => {
  stopTimers();
  const heard = [];
  const app = new App().on(Ping, (n) => n === 1 && never()).on(Ping, (n) => heard.push(n));
  for (const n of [1, 2]) void app.emit(Ping, n);
  await vi.advanceTimersByTimeAsync(999);
  expect(heard).toEqual([]);
  await vi.advanceTimersByTimeAsync(1);
  await app.emit(Ping, 3);
  expect(heard).toEqual([2, 3]);
});

it.each([
  ['at once', (emit) => emit()],
  ['a microtask later', (emit) => Promise.resolve().then(emit)],
  ['a turn later', (emit) => turn().then(emit)],
])('lets a subscriber await an emit of its own event %s', async (_, when) => {
  stopTimers();
  const heard = [];
  const app = new App().addSystems(Stage.Update, sendOne);
  app.on(Ping, (n) => n < 4 && when(() => app.emit(Ping, n + 1))).on(Ping, (n) => heard.push(n));
  await app.run();
  expect(heard).toEqual([4, 3, 2, 1]);
});
