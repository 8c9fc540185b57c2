import { EventEmitter } from 'node:events';
import * as events from '@orrery/events';
import { nullAsLeftOut, otherForm, uncheckedFlags, usersOwn } from '../accepted.js';
import { Hit, noop, signal, subscribing } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

export const modules = { events };

export const subjects = [
  on('events', () => events, {
    event: () => ['Event', options({ data: noop })],
    Signal: () => [],
    Emitter: () => [Hit],
    OrderedDispatcher: () => [options({ maxWait: 1 })],
    EventQueue: () => [options({ capacity: 4 })],
    iterate: () => [new events.Signal(), options({ capacity: 4, overflow: 'error', signal })],
    fromEventEmitter: () => [
      new EventEmitter(),
      'hit',
      new events.Signal(),
      options({ once: true, onError: noop }),
    ],
    fromEventTarget: () => [
      new EventTarget(),
      'hit',
      new events.Signal(),
      options({ signal, onError: noop }),
    ],
    toEventEmitter: () => [new events.Signal(), new EventEmitter(), 'hit', subscribing],
    toEventTarget: () => [new events.Signal(), new EventTarget(), 'hit', subscribing],
  }),
  on('signal', () => new events.Signal(), {
    subscribe: () => [noop, subscribing],
    next: () => [options({ signal })],
  }),
  on('emitter', () => new events.Emitter(Hit), {
    on: () => [noop, subscribing],
    once: () => [noop, options({ priority: 1, signal })],
    ...alike('emit dispatch', 1),
    orderBy: () => [noop],
    suspend: (emitter) => [emitter.on(noop)],
    handOver: (emitter) => [emitter.on(noop), emitter.on(noop)],
  }),
];

export const accepted = [
  ...usersOwn('emitter.emit,dispatch 0'),
  ...nullAsLeftOut(
    'emitter.on,once 1.signal',
    'events.fromEventTarget,toEventEmitter,toEventTarget 3.signal',
    'events.iterate 1.signal',
    'signal.next 0.signal',
    'signal.subscribe 1.signal',
  ),
  ...otherForm(['function'], 'events.toEventTarget 2'),
  ...uncheckedFlags(
    'emitter.on 1.once',
    'events.fromEventEmitter,toEventEmitter,toEventTarget 3.once',
    'signal.subscribe 1.once',
  ),
];
