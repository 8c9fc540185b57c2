import { getEventListeners } from 'node:events';
import { Emitter, event, Signal } from '@orrery/events';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { badArgument, isCollected, seeded } from '../test/support.js';

const front = (source, subscribe, emit) => ({
  subscribe: (listener, options) => source[subscribe](listener, options),
  emit: () => source[emit](),
  clear: () => source.clear(),
  count: () => source.listenerCount,
});

function naive() {
  let all = [];
  return {
    subscribe(listener, { once, priority }) {
      const unsubscribe = () => all.includes(entry) && !!all.splice(all.indexOf(entry), 1);
      const entry = { listener, once, priority, unsubscribe };
      all.splice(all.filter((other) => other.priority >= priority).length, 0, entry);
      return entry;
    },
    emit() {
      for (const entry of [...all]) {
        if (!all.includes(entry)) continue;
        if (entry.once) entry.unsubscribe();
        entry.listener();
      }
    },
    clear() {
      all = [];
    },
    count: () => all.length,
  };
}

/** Runs a script in which every listener that is called performs the next action. */
function trace(source, initial, script) {
  const log = [];
  const subscriptions = [];
  let next = 0;
  const subscribe = (options) => {
    const id = subscriptions.length;
    subscriptions.push(source.subscribe(() => act(log.push(`call ${id}`)), options));
  };
  const act = () => {
    const { op, target, ...options } = script[next++] ?? {};
    if (op === 'subscribe') subscribe(options);
    if (op === 'unsubscribe') log.push(subscriptions[target % subscriptions.length]?.unsubscribe());
    if (op === 'emit') source.emit();
    if (op === 'clear' && target < 3) source.clear();
    if (op === 'throw') throw new Error('listener');
  };
  initial.forEach(subscribe);
  while (next < script.length) {
    try {
      act();
      source.emit();
    } catch (error) {
      log.push(error.message);
    }
    log.push(source.count());
  }
  return log;
}

describe.each([
  ['Signal', () => front(new Signal(), 'subscribe', 'emit')],
  ['Emitter', () => front(new Emitter(event('Ping')), 'on', 'dispatch')],
])('a subscription to %s', (_, create) => {
  it('matches a naive model while listeners subscribe, leave, emit and throw', () => {
    const options = {
      once: fc.constantFrom(false, false, true),
      priority: fc.constantFrom(0, 0, 1, -1, Infinity),
    };
    const op = fc.constantFrom(
      'subscribe',
      'unsubscribe',
      'emit',
      'clear',
      'throw',
      ...Array(6).fill('rest'),
    );
    const property = fc.property(
      fc.array(fc.record(options), { maxLength: 14, size: 'max' }),
      fc.array(fc.record({ op, target: fc.nat(20), ...options }), { maxLength: 80, size: 'max' }),
      (initial, script) =>
        void expect(trace(create(), initial, script)).toEqual(trace(naive(), initial, script)),
    );
    fc.assert(property, seeded);
  });

  it('is separate for each time that one function subscribes, and disposable', () => {
    const source = create();
    const listener = vi.fn();
    const [first, second] = [source.subscribe(listener), source.subscribe(listener)];
    first[Symbol.dispose]();
    source.emit();
    expect([first.active, first.unsubscribe(), second.active]).toEqual([false, false, true]);
    expect(listener).toHaveBeenCalledTimes(1);
  });

  it('ends on abort, and never begins if already aborted', () => {
    const source = create();
    const controller = new AbortController();
    const { signal } = controller;
    const listener = vi.fn();
    for (let i = 0; i < 20; i++) source.subscribe(listener, { signal });
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort();
    expect(source.subscribe(listener, { signal }).active).toBe(false);
    source.emit();
    expect([source.count(), listener.mock.calls]).toEqual([0, []]);
  });

  it.each(['unsubscribe', 'once', 'clear'])('leaves nothing behind after %s', async (how) => {
    const source = create();
    const { signal } = new AbortController();
    const [subscription, weak] = ((listener) => [
      source.subscribe(listener, { signal, once: how === 'once' }),
      new WeakRef(listener),
    ])(() => {});
    source.emit();
    if (how === 'unsubscribe') subscription.unsubscribe();
    if (how === 'clear') source.clear();
    expect(await isCollected(weak)).toBe(true);
    expect([subscription.active, source.count(), getEventListeners(signal, 'abort')]).toEqual([false, 0, []]);
  });

  it('is refused for a bad listener or option', () => {
    const source = create();
    expect(() => source.subscribe('listener')).toThrow(badArgument);
    for (const options of [{ priority: Number.NaN }, { priority: '1' }, { signal: new AbortController() }]) {
      expect(() => source.subscribe(() => {}, options)).toThrow(badArgument);
    }
    expect(source.count()).toBe(0);
  });
});
