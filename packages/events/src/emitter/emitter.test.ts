import { runInNewContext } from 'node:vm';
import { Emitter, event, STOP } from '@orrery/events';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { badArgument, seeded, settle } from '../../test/support.js';

const Traced = event('Traced', { data: () => [] });
const ForeignPromise = runInNewContext('Promise');

it('runs any mix of subscribers one at a time, up to the first STOP or failure', async () => {
  const styles = {
    sync: (finish) => finish(),
    async: (finish) => Promise.resolve().then().then(finish),
    foreign: (finish) => ForeignPromise.resolve().then(finish),
  };
  const plan = fc.record({
    style: fc.constantFrom(...Object.keys(styles)),
    result: fc.constantFrom(undefined, undefined, null, false, 1, 'stop', STOP, 'throw'),
  });
  const property = fc.asyncProperty(fc.array(plan, { maxLength: 8 }), async (plans) => {
    const emitter = new Emitter(Traced);
    const log = [];
    for (const [id, { style, result }] of plans.entries()) {
      emitter.on((_, data) => {
        log.push(`start ${id}`);
        return styles[style](() => {
          log.push(`end ${id}`);
          if (result === 'throw') throw id;
          data.push(id);
          return result;
        });
      });
    }
    const last = plans.findIndex(({ result }) => result === STOP || result === 'throw');
    const reached = [...plans.keys()].slice(0, last < 0 ? undefined : last + 1);
    // Twice, since a failure must leave the emitter usable.
    for (let round = 0; round < 2; round++) {
      if (plans[last]?.result === 'throw') await expect(emitter.emit()).rejects.toBe(last);
      else expect(await emitter.emit()).toEqual(reached);
      expect(log.splice(0)).toEqual(reached.flatMap((id) => [`start ${id}`, `end ${id}`]));
    }
  });
  await fc.assert(property, seeded);
});

it('calls an object as itself', async () => {
  const emitter = new Emitter(event('Add'));
  const counter = {
    total: 0,
    handle(amount) {
      this.total += amount;
    },
  };
  emitter.on(counter);
  emitter.once(counter);
  expect([await emitter.emit(1), await emitter.emit(10), counter.total]).toEqual([undefined, undefined, 12]);
});

it('gives overlapping and re-entrant emits their own data, and a once-subscriber to one of them', async () => {
  const emitter = new Emitter(Traced);
  emitter.on(async (n, data) => {
    await settle();
    data.push(n);
    if (n === 2) data.push(await emitter.emit(3));
  });
  emitter.once(async (_, data) => data.push(await settle(), 'once'));
  expect(await Promise.all([emitter.emit(1), emitter.emit(2)])).toEqual([
    [1, undefined, 'once'],
    [2, [3]],
  ]);
});

it('keeps a once-subscriber that was not reached', async () => {
  const emitter = new Emitter(Traced);
  emitter.once(() => STOP);
  emitter.once(() => Promise.reject(new Error('once')));
  emitter.once((_, data) => data.push('reached'));
  expect(await emitter.emit()).toEqual([]);
  await expect(emitter.emit()).rejects.toThrow('once');
  expect([await emitter.emit(), await emitter.emit()]).toEqual([['reached'], []]);
});

it('skips one that left, and one that joined, while an emit was waiting', async () => {
  const emitter = new Emitter(Traced);
  emitter.on(settle);
  const leaving = emitter.on((_, data) => data.push('left'));
  emitter.on((_, data) => data.push('stayed'));
  const pending = emitter.emit();
  leaving.unsubscribe();
  emitter.on((_, data) => data.push('joined'), { priority: 1 });
  expect([await pending, await emitter.emit()]).toEqual([['stayed'], ['joined', 'stayed']]);
});

it('dispatches at once until a subscriber returns a promise', async () => {
  const emitter = new Emitter(Traced);
  emitter.on((_, data) => data.push('a'));
  emitter.on((_, data) => data.push('b'));
  expect(emitter.dispatch()).toEqual(['a', 'b']);
  emitter.on(async () => {});
  await expect(emitter.dispatch()).resolves.toEqual(['a', 'b']);
});

it('rejects when the data cannot be made', async () => {
  const emitter = new Emitter(event('Broken', { data: () => JSON.parse('{') }));
  await expect(emitter.emit()).rejects.toThrow(SyntaxError);
});

it('refuses a bad event or subscriber', () => {
  const attempts = [
    () => event(''),
    () => event('Shared', { data: {} }),
    () => new Emitter('Traced'),
    () => new Emitter(),
    () => new Emitter(Traced).on({}),
  ];
  for (const attempt of attempts) expect(attempt).toThrow(badArgument);
});

it('leaves a suspended subscriber out until it is resumed, unless it has ended meanwhile', () => {
  const emitter = new Emitter(Traced);
  const [first, second, third] = ['a', 'b', 'c'].map((name) =>
    emitter.on((_, heard) => void heard.push(name)),
  );
  const resumes = [first, second].map((subscription) => emitter.suspend(subscription));
  expect([emitter.dispatch(), emitter.listenerCount]).toEqual([['c'], 1]);
  second.unsubscribe();
  for (const resume of resumes) resume();
  expect(emitter.dispatch().sort()).toEqual(['a', 'c']);
  const resume = emitter.suspend(third);
  emitter.clear();
  resume();
  expect([third.active, emitter.listenerCount]).toEqual([false, 0]);
});

it('hands the emits under way over to an heir, which hears later ones once', async () => {
  const emitter = new Emitter(Traced);
  emitter.on(async () => {});
  const old = emitter.on((_, heard) => void heard.push('old'));
  const underWay = emitter.emit();
  const heir = emitter.on((_, heard) => void heard.push('heir'));
  emitter.handOver(old, heir);
  expect([await underWay, await emitter.emit(), old.active]).toEqual([['heir'], ['heir'], false]);
  expect(() => emitter.handOver(heir, heir)).toThrow('The heir');
  expect(() => new Emitter(Traced).suspend(heir)).toThrow('The subscription');
});
