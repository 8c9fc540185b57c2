import { Signal } from '@orrery/events';
import { expect, it } from 'vitest';

it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 30])(
  'passes every argument, and no this, to each of %i listeners',
  (count) => {
    const signal = new Signal();
    const calls = [];
    for (let id = 0; id < count; id++) {
      signal.subscribe(function (...args) {
        calls.push([id, this, ...args]);
      });
    }
    signal.emit('a', undefined, 3);
    expect(calls).toEqual(Array.from({ length: count }, (_, id) => [id, undefined, 'a', undefined, 3]));
  },
);

it('reaches the current listeners through an emit that was detached at any time', () => {
  const signal = new Signal();
  const emits = [signal.emit];
  const heard = [];
  const subscriptions = [];
  for (let id = 0; id < 12; id++) {
    subscriptions.push(signal.subscribe(() => heard.push(id)));
    emits.push(signal.emit);
    signal.emit();
    emits.push(signal.emit);
  }
  for (const subscription of subscriptions.slice(0, 10)) subscription.unsubscribe();
  for (const emit of emits) {
    heard.length = 0;
    emit();
    expect(heard).toEqual([10, 11]);
  }
});

it('resolves next with the arguments of one emit', async () => {
  const signal = new Signal();
  const next = signal.next();
  signal.emit(1, 2);
  signal.emit(3, 4);
  expect([await next, signal.listenerCount]).toEqual([[1, 2], 0]);
});

it('rejects next on abort and on clear, instead of hanging', async () => {
  const signal = new Signal();
  const controller = new AbortController();
  const [aborted, cleared] = [signal.next({ signal: controller.signal }), signal.next()];
  controller.abort('enough');
  signal.clear();
  await expect(aborted).rejects.toBe('enough');
  await expect(cleared).rejects.toMatchObject({ code: 'ORRERY_EVENTS_CLEARED' });
  await expect(signal.next({ signal: controller.signal })).rejects.toBe('enough');
});
