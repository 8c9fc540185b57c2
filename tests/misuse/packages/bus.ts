import * as bus from '@orrery/bus';
import * as scheduler from '@orrery/bus/scheduler';
import * as busTesting from '@orrery/bus/testing';
import * as containers from '@orrery/containers';
import * as events from '@orrery/events';
import { flags, optional, otherForm, questions, unread, usersOwn, whileFailing } from '../accepted.js';
import { Hit, noop, Score, signal } from '../fixtures.js';
import { alike, on, options } from '../subject.js';

const Ping = bus.command('Ping');
const Later = events.event('Later');
const store = {
  begin: async () => ({ commit: noop, rollback: noop }),
  features: { delays: true },
};
const baggage = { tenant: 'a' };

/** The methods of a handler's context, each of which runs in a call of its own. */
function contextMethods() {
  const Use = bus.command('Use');
  const made = new bus.Bus()
    .useStore(store)
    .externalize(Later, { aggregate: () => 'one' })
    .handle(Ping, {}, noop)
    .handle(Use, {}, ({ name, args }, _, context) => context[name](...args));
  const methodOf = (name) => [name, (...args) => made.call(Use, { name, args })];
  return Object.fromEntries(['call', 'raise', 'cancel', 'onRollback', 'transact'].map(methodOf));
}

export const modules = { bus, scheduler, busTesting };

export const subjects = [
  on('bus', () => bus, {
    Bus: () => [options({ onError: noop, trace: 'off', timeout: 1, maxDepth: 1 })],
    busPlugin: () => [options({ timeout: 1 })],
    command: () => [
      'Command',
      options({ timeout: 1, metadata: {}, schema: { '~standard': { validate: noop } } }),
    ],
    isCallOf: () => [{ kind: 'command' }, Ping],
    formatTrace: () => [{ name: 'call', outcome: 'ok', calls: [], omitted: 0 }],
    ...alike('isPermanentFailure permanentFailure traceOf', new Error()),
  }),
  on('scheduler', () => scheduler, {}),
  on('busTesting', () => busTesting, {
    MemoryStore: () => [options({ now: new Date(), retry: options({ maxAttempts: 1 }) })],
    memoryStorePlugin: () => [options({ now: new Date() })],
  }),
  on('aMemoryStore', () => new busTesting.MemoryStore(), {
    attach: () => [new bus.Bus()],
    advance: () => [1],
    ...alike('retry discard', 'id', 'subscriber'),
  }),
  on('aBus', () => new bus.Bus({ onError: noop }).handle(Ping, {}, noop).provide(Score, () => 1), {
    handle: () => [bus.command('Other'), { score: Score }, noop],
    on: () => [Hit, { score: Score }, noop, options({ name: 'subscriber', timeout: 1 })],
    onDurable: () => [
      Hit,
      'subscriber',
      { score: Score },
      noop,
      options({
        timeout: 1,
        independent: true,
        retry: options({ maxAttempts: 1, minBackoff: 1, maxBackoff: 2 }),
        concurrency: 1,
        transaction: false,
      }),
    ],
    schedule: () => ['nightly', options({ cron: '0 3 * * *', timeZone: 'UTC' }), Hit],
    cancel(made) {
      made.useStore(store);
      return ['key'];
    },
    announce: () => [[]],
    externalize: () => [Hit, options({ aggregate: () => 'one', internal: true })],
    addStop: () => [{ name: 'stop', register: noop }],
    removeStop(made) {
      const stop = { name: 'stop', register: noop };
      made.addStop(stop);
      return [stop];
    },
    provide: () => [
      containers.key('Other'),
      { score: Score },
      noop,
      options({ lifetime: 'call', dispose: noop }),
    ],
    override: () => [Score, 1],
    use: () => [{ score: Score }, noop],
    call: () => [Ping, 1, options({ signal, timeout: 1000, correlationId: 'a', causationId: 'b', baggage })],
    trace: () => [Ping, 1, options({ signal, values: true })],
    raise: () => [Hit, 1, options({ correlationId: 'a', baggage })],
    useStore: () => [{ begin: noop }],
    useTransport: () => [{ send: noop }],
    addService: () => [{ start: noop }],
    report: () => [new Error(), { event: 'Hit' }],
    deliver: () => [
      { id: 'm', event: 'Hit', aggregate: 'a', payload: '1', headers: {} },
      options({ signal, timeout: 1000, subscriber: 'subscriber', shared: true, attempt: 1, onFailure: noop }),
    ],
  }),
  on('context', contextMethods, {
    call: () => [Ping, 1, options({ signal, timeout: 1000, baggage })],
    raise: () => [Later, 1, options({ delay: 1, key: 'key' })],
    cancel: () => ['key'],
    ...alike('onRollback transact', noop),
  }),
];

export const accepted = [
  ...usersOwn(
    'aBus.call,trace,raise,override 1',
    'aBus.report 0',
    'bus.permanentFailure 0',
    'context.call 1',
  ),
  ...questions('bus.isPermanentFailure,traceOf 0'),
  ...whileFailing('aBus.report 1,1.event', 'bus.formatTrace 0.outcome,0.omitted'),
  ...unread('aBus.deliver 0.id,0.aggregate,0.payload,0.headers'),
  ...otherForm(['undefined', 'null', 'boolean', 'number', 'string', 'object', 'array'], 'context.raise 1'),
  ...otherForm(['number', 'string', 'object', 'array', 'function'], 'aBus.onDurable 4.independent'),
  ...optional('aBus.addService 0.start', 'aMemoryStore.retry,discard 1'),
  ...otherForm(['function'], 'aBus.use 0'),
  ...flags(
    'aBus.trace 2.values',
    'aBus.externalize 1.internal',
    'aBus.onDurable 4.transaction',
    'aBus.deliver 1.shared',
  ),
];

export const exempt = ['Context', 'Scheduler'];
