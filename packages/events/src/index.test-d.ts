import { EventEmitter } from 'node:events';
import {
  Emitter,
  EventQueue,
  type EventType,
  event,
  fromEventEmitter,
  fromEventTarget,
  iterate,
  Signal,
  STOP,
  toEventEmitter,
  toEventTarget,
} from '@orrery/events';
import { expectTypeOf, it } from 'vitest';

const moved = new Signal<[x: number, y: number]>();
const CacheCheck = event<{ path: string }, { hit: boolean }>('CacheCheck', { data: () => ({ hit: false }) });

it("types a signal's listeners, emits and promises", async () => {
  moved.subscribe((...args) => expectTypeOf(args).toEqualTypeOf<[x: number, y: number]>());
  expectTypeOf(await moved.next()).toEqualTypeOf<[x: number, y: number]>();
  for await (const args of iterate(moved)) expectTypeOf(args).toEqualTypeOf<[x: number, y: number]>();
  new Signal().emit();
  // @ts-expect-error An argument is missing.
  moved.emit(1);
  // @ts-expect-error The listener wants a string.
  moved.subscribe((x: string) => x);
  // @ts-expect-error emit cannot be replaced.
  moved.emit = () => {};
});

it('takes the payload and the data of an emitter from its event', async () => {
  const emitter = new Emitter(CacheCheck);
  emitter.on((payload, data) => {
    data.hit = true;
    // @ts-expect-error The payload is read-only.
    payload.path = 'b';
    return STOP;
  });
  emitter.once({ handle: async ({ path }) => expectTypeOf(path).toEqualTypeOf<string>() });
  expectTypeOf(await emitter.emit({ path: 'a' })).toEqualTypeOf<{ hit: boolean }>();
  expectTypeOf(await new Emitter(event('Tick')).emit()).toEqualTypeOf<undefined>();
  expectTypeOf(CacheCheck).toExtend<EventType>();
  // @ts-expect-error The payload is of another event.
  await emitter.emit({ url: 'a' });
  // @ts-expect-error An event with data must say how to make it.
  event<string, { hit: boolean }>('NoData');
  // @ts-expect-error An event cannot be forged.
  new Emitter({ name: 'Forged', data: undefined });
});

it("types a queue's events", () => {
  const queue = new EventQueue<{ damage: number }>();
  expectTypeOf([...queue.reader()]).toEqualTypeOf<{ damage: number }[]>();
  // @ts-expect-error The event is of another type.
  queue.send('hit');
});

it('adapts signals and emitters alike', () => {
  const target = new EventTarget();
  fromEventTarget(target, 'click', new Signal<[MouseEvent]>());
  fromEventTarget(target, 'click', new Emitter(event<Event>('Click')));
  fromEventTarget(target, 'click', new Signal());
  fromEventEmitter(new EventEmitter(), 'move', moved);
  fromEventEmitter(process, 'SIGINT', new Signal());
  toEventEmitter(new Emitter(CacheCheck), new EventEmitter(), 'check');
  toEventTarget(moved, target, (x, y) => new CustomEvent('move', { detail: x + y }));
  toEventTarget(new Emitter(CacheCheck), target, ({ path }) => new Event(path));
  // @ts-expect-error An EventTarget gives events, not numbers.
  fromEventTarget(target, 'move', moved);
  // @ts-expect-error A queue is no source.
  toEventTarget(new EventQueue(), target, 'hit');
});
