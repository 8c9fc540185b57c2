import { EventEmitter } from 'node:events';
import { Emitter, event, fromEventEmitter, Signal, toEventTarget } from '@orrery/events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { badArgument, settle } from '../test/support.js';

let printed;
beforeEach(() => {
  printed = vi.spyOn(console, 'error').mockImplementation(() => {}).mock.calls;
});
afterEach(() => void vi.restoreAllMocks());

it("prints the rejection of each of a signal's listeners, in any place", async () => {
  const signal = new Signal();
  const places = Array.from({ length: 11 }, (_, place) => place);
  for (const place of places) signal.subscribe(() => Promise.reject(place), { once: place === 2 });
  signal.emit();
  await settle();
  expect(printed.flat()).toEqual(places);
});

it("prints an adapter's failure that no onError takes, and that of onError itself", async () => {
  const [source, emitter] = [new EventEmitter(), new Emitter(event('Ping'))];
  emitter.on(() => Promise.reject('subscriber'));
  fromEventEmitter(source, 'ping', emitter);
  fromEventEmitter(source, 'ping', emitter, { onError: () => Promise.reject('onError') });
  source.emit('ping');
  await settle();
  expect(printed.flat()).toEqual(['subscriber', 'onError']);
});

it('refuses a promise as the data of an event, or as the event for an EventTarget', async () => {
  const rejecting = () => Promise.reject(new Error('boom'));
  expect(() => event('Ping', { data: async () => ({}) })).toThrow(badArgument);
  expect(() => new Emitter(event('Ping', { data: rejecting })).dispatch()).toThrow(badArgument);
  const signal = new Signal();
  expect(() => toEventTarget(signal, new EventTarget(), async () => new Event('ping'))).toThrow(badArgument);
  toEventTarget(signal, new EventTarget(), rejecting);
  expect(() => signal.emit()).toThrow(badArgument);
  await settle();
});
