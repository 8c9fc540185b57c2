import { EventEmitter, getEventListeners } from 'node:events';
import {
  Emitter,
  event,
  fromEventEmitter,
  fromEventTarget,
  Signal,
  toEventEmitter,
  toEventTarget,
} from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { badArgument, settle } from '../../test/support.js';

const Ping = event('Ping');

describe.each([
  ['an EventTarget', fromEventTarget, EventTarget, (target) => target.dispatchEvent(new Event('ping'))],
  ['an EventEmitter', fromEventEmitter, EventEmitter, (emitter) => emitter.emit('ping', { type: 'ping' })],
])('from %s', (_, from, Outside, fire) => {
  it.each(['unsubscribe', 'abort', 'once'])('forwards until %s, and then detaches', (how) => {
    const [outside, sink, controller, heard] = [new Outside(), new Signal(), new AbortController(), []];
    const subscription = from(outside, 'ping', sink, { once: how === 'once', signal: controller.signal });
    sink.subscribe(({ type }) => heard.push(type));
    fire(outside);
    if (how === 'unsubscribe') subscription.unsubscribe();
    if (how === 'abort') controller.abort();
    fire(outside);
    expect([heard, subscription.active, getEventListeners(outside, 'ping')]).toEqual([['ping'], false, []]);
  });

  it('never attaches when already aborted', () => {
    const outside = new Outside();
    from(outside, 'ping', new Signal(), { signal: AbortSignal.abort() });
    expect(getEventListeners(outside, 'ping')).toEqual([]);
  });

  it('tells onError of a failed emit, synchronous or not', async () => {
    const [outside, signal, emitter, errors] = [new Outside(), new Signal(), new Emitter(Ping), []];
    signal.subscribe(() => JSON.parse('{'));
    emitter.on(({ type }) => Promise.reject(new RangeError(type)));
    for (const sink of [signal, emitter])
      from(outside, 'ping', sink, { onError: (error) => errors.push(error) });
    fire(outside);
    await settle();
    expect(errors).toEqual([expect.any(SyntaxError), new RangeError('ping')]);
  });

  it('refuses bad arguments', () => {
    expect(() => from({}, 'ping', new Signal())).toThrow(badArgument);
    expect(() => from(new Outside(), undefined, new Signal())).toThrow(badArgument);
    expect(() => from(new Outside(), 'ping')).toThrow(badArgument);
    expect(() => from(new Outside(), 'ping', new Signal(), { onError: 1 })).toThrow(badArgument);
  });
});

it('dispatches emits on an EventTarget', async () => {
  const [target, signal, emitter, heard] = [new EventTarget(), new Signal(), new Emitter(Ping), []];
  target.addEventListener('ping', ({ detail }) => heard.push(detail));
  const subscription = toEventTarget(signal, target, 'ping');
  toEventTarget(emitter, target, (n) => new CustomEvent('ping', { detail: -n }));
  signal.emit(1);
  signal.emit(2, 3);
  subscription.unsubscribe();
  signal.emit(4);
  await emitter.emit(5);
  expect(heard).toEqual([1, [2, 3], -5]);
  expect(() => toEventTarget(signal, {}, 'ping')).toThrow(badArgument);
  expect(() => toEventTarget(signal, target)).toThrow(badArgument);
});

it("carries a signal's arguments and an emitter's payload through an EventEmitter", async () => {
  const [node, source, sink, heard] = [new EventEmitter(), new Signal(), new Signal(), []];
  const emitter = new Emitter(event('Counted', { data: () => 0 }));
  const name = Symbol('ping');
  toEventEmitter(source, node, name, { once: true });
  toEventEmitter(emitter, node, name);
  fromEventEmitter(node, name, sink);
  sink.subscribe((...args) => heard.push(args));
  source.emit(1, 2);
  source.emit(3, 4);
  await emitter.emit(5);
  expect(heard).toEqual([[1, 2], [5]]);
  expect(() => toEventEmitter(node, source, name)).toThrow(badArgument);
  expect(() => toEventEmitter(node, node, name)).toThrow(badArgument);
});

it("keeps outside events in order behind an async subscriber, and still calls a subclass's own emit", async () => {
  const heard = [];
  class Logging extends Emitter {
    emit(n) {
      heard.push(`emit ${n}`);
      return super.emit(n);
    }
  }
  const [source, emitter] = [new EventEmitter(), new Emitter(Ping)];
  emitter.on((n) => n === 1 && settle());
  emitter.on((n) => heard.push(n));
  for (const sink of [emitter, new Logging(Ping)]) fromEventEmitter(source, 'ping', sink);
  for (const n of [1, 2]) source.emit('ping', n);
  await settle();
  expect(heard).toEqual(['emit 1', 'emit 2', 1, 2]);
});
