import { isPromiseLike } from '@orrery/diagnostics/checks';
import { check } from '../errors.js';
import { ASYNC_DATA_HELP, type EventType } from '../event.js';
import { addSlot, inOrder, type Slot, type SubscribeOptions, type Subscription } from '../subscription.js';
import { shareLine } from './lines.js';

/** Returned by a subscriber to end the emit: later subscribers do not run. */
export const STOP: unique symbol = /* @__PURE__ */ Symbol.for('orrery.stop');

/** A function that hears an event. It may be async, and may return `STOP`. */
export type SubscriberFunction<Payload, Data = undefined> = (
  payload: Readonly<Payload>,
  data: Data,
) => unknown;

/** A function, or an object with its own state whose `handle` method is called. */
export type Subscriber<Payload, Data = undefined> =
  SubscriberFunction<Payload, Data> | { readonly handle: SubscriberFunction<Payload, Data> };

/**
 * Runs the subscribers of one event one at a time, waiting for each.
 *
 * @example
 * ```ts
 * import { Emitter, event } from '@orrery/events';
 *
 * const saved = new Emitter(event<{ path: string }>('Saved'));
 * saved.on(async ({ path }) => console.log(`uploading ${path}`));
 * await saved.emit({ path: 'notes.txt' });
 * ```
 */
export class Emitter<Payload = void, Data = undefined> {
  /** The event that it emits. */
  readonly event: EventType<Payload, Data>;
  readonly #slots = new Set<Slot<[Payload, Data]>>();
  readonly #suspended = new Set<Slot<[Payload, Data]>>();
  #order: Slot<[Payload, Data]>[] | undefined;
  #compare: ((a: Subscription, b: Subscription) => number) | undefined;

  constructor(event: EventType<Payload, Data>) {
    if (typeof event !== 'object' || !event?.name) {
      throw check.badArgument('The event', 'an event made by event()', event);
    }
    this.event = event;
  }

  /** How many subscribers there are. */
  get listenerCount(): number {
    return this.#slots.size;
  }

  /** Adds a subscriber. One added during an emit is first called by the next. */
  on(subscriber: Subscriber<Payload, Data>, options?: SubscribeOptions): Subscription {
    if (typeof subscriber === 'function') return addSlot(this.#slots, this.#changed, subscriber, options);
    if (typeof subscriber?.handle !== 'function') {
      throw check.badArgument('The subscriber', 'a function, or an object with a handle method', subscriber);
    }
    return addSlot(this.#slots, this.#changed, subscriber.handle.bind(subscriber), options, { subscriber });
  }

  /** Adds a subscriber that leaves when an emit first reaches it. */
  once(subscriber: Subscriber<Payload, Data>, options?: Omit<SubscribeOptions, 'once'>): Subscription {
    return this.on(subscriber, { ...check.options('once', options, ['signal', 'priority']), once: true });
  }

  /** Runs the subscribers and resolves to their data. The first failure ends the emit and rejects it. */
  emit(payload: Payload): Promise<Data> {
    try {
      return Promise.resolve(this.dispatch(payload));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Like `emit`, but returns or throws at once, with no allocation, unless a subscriber returns a promise. */
  dispatch(payload: Payload): Data | Promise<Data> {
    const data = this.createData();
    const order = this.subscriptions();
    for (let index = 0; index < order.length; ) {
      const { call } = order[index++]!;
      const result = call?.(payload, data);
      if (result === STOP) break;
      if (isPromiseLike(result)) return resume(result, order, index, payload, data);
    }
    return data;
  }

  /** Orders subscribers of equal priority by `compare`, instead of by age. Call it again if its answers change. */
  orderBy(compare: (a: Subscription, b: Subscription) => number): void {
    check.syncFunction('The compare of orderBy', compare);
    this.#compare = compare;
    this.#changed();
  }

  /** Keeps a subscriber out of new emits and of `listenerCount`, until the function that it returns is called. */
  suspend(subscription: Subscription): () => void {
    const slot = this.#slotOf(subscription);
    if (this.#slots.delete(slot)) this.#suspended.add(slot);
    this.#changed();
    return () => {
      if (!this.#suspended.delete(slot)) return;
      this.#slots.add(slot);
      this.#changed();
    };
  }

  /** Ends a subscription. The emits under way that have yet to reach it call the subscriber of `heir` instead. */
  handOver(subscription: Subscription, heir: Subscription): void {
    const [old, next] = [this.#slotOf(subscription), this.#slotOf(heir)];
    if (old === next) throw check.badArgument('The heir', 'another subscription');
    const { subscriber } = old;
    if (!old.unsubscribe() || !next.active) return;
    shareLine(subscriber as object, next.subscriber as object);
    old.subscriber = next.subscriber;
    old.call = (payload, data) => next.call?.(payload, data);
  }

  /** Unsubscribes every subscriber. */
  clear(): void {
    for (const slot of [...this.#slots, ...this.#suspended]) slot.unsubscribe();
  }

  /** @internal Makes the data that the subscribers of one emit share. */
  createData(): Data {
    const data = this.event.data?.() as Data;
    if (isPromiseLike(data)) check.syncResult(`The data of "${this.event.name}"`, data, ASYNC_DATA_HELP);
    return data;
  }

  /** @internal The subscriptions in the order in which they run. A change makes a new list. */
  subscriptions(): readonly Slot<[Payload, Data]>[] {
    this.#order ??= inOrder(this.#slots, this.#compare);
    return this.#order;
  }

  /** One that has ended may be of any emitter, since nothing is done with it. */
  #slotOf(subscription: Subscription): Slot<[Payload, Data]> {
    const slot = subscription as Slot<[Payload, Data]>;
    const hasEnded = slot?.active === false && typeof slot.unsubscribe === 'function';
    if (hasEnded || this.#slots.has(slot) || this.#suspended.has(slot)) return slot;
    throw check.badArgument('The subscription', 'what on or once of this emitter returned', subscription);
  }

  readonly #changed = (ended?: Slot<[Payload, Data]>): void => {
    this.#order = undefined;
    if (ended) this.#suspended.delete(ended);
  };
}

/** Runs the rest of an emit. One callback for every step is faster than an async function. */
function resume<Payload, Data>(
  first: unknown,
  order: readonly Slot<[Payload, Data]>[],
  index: number,
  payload: Payload,
  data: Data,
): Promise<Data> {
  return new Promise((resolve, reject) => {
    const wait = (pending: unknown): void => {
      (pending instanceof Promise ? pending : Promise.resolve(pending)).then(step, reject);
    };
    const step = (result: unknown): void => {
      try {
        while (result !== STOP && index < order.length) {
          const { call } = order[index++]!;
          result = call?.(payload, data);
          if (isPromiseLike(result)) {
            wait(result);
            return;
          }
        }
        resolve(data);
      } catch (error) {
        reject(error);
      }
    };
    wait(first);
  });
}
