import { isPromiseLike } from '@orrery/diagnostics/checks';
import { check } from '../errors.js';
import type { Slot } from '../subscription.js';
import { type Emitter, STOP } from './emitter.js';
import { lineOf } from './lines.js';

/** One event's place in the line for one subscriber. */
interface Turn<Args extends unknown[]> {
  readonly slot: Slot<Args>;
  /** Resolves when every earlier event has reached this subscriber, will not reach it, or has taken too long. */
  readonly earlier: Promise<unknown> | undefined;
  /** Lets the next event in the line go ahead. */
  readonly end: () => void;
}

/** How an `OrderedDispatcher` waits. */
export interface OrderedDispatcherOptions {
  /** Milliseconds after its dispatch from which an event waits for earlier ones no longer. No limit by default. */
  readonly maxWait?: number;
}

/**
 * Dispatches events that nobody awaits one by one, so that each subscriber still hears them in order, even behind
 * an async subscriber and across emitters. A subscriber that awaits a dispatch of its own dispatcher may wait until `maxWait`.
 *
 * @example
 * ```ts
 * import { setTimeout as sleep } from 'node:timers/promises';
 * import { Emitter, event, OrderedDispatcher } from '@orrery/events';
 *
 * const saved = new Emitter(event<number>('Saved'));
 * saved.on((version) => sleep(30 - 10 * version));
 * saved.on((version) => console.log(version));
 *
 * const inOrder = new OrderedDispatcher();
 * await Promise.all([1, 2, 3].map((version) => inOrder.dispatch(saved, version)));
 * ```
 */
export class OrderedDispatcher {
  /** For each subscriber that an event has yet to reach, the end of the last turn in its line. */
  readonly #lines = new Map<object, Promise<unknown>>();
  /** Dispatches that subscribers made during another, which must begin first. */
  readonly #nested: (() => void)[] = [];
  readonly #maxWait: number;
  #dispatching = false;

  constructor(options?: OrderedDispatcherOptions) {
    const { maxWait = Infinity } = check.options('OrderedDispatcher', options, ['maxWait']);
    if (typeof maxWait !== 'number' || !(maxWait >= 0)) {
      throw check.badArgument('The maxWait', 'a number of milliseconds, 0 or more', maxWait);
    }
    this.#maxWait = maxWait;
  }

  /** Like `emitter.dispatch(payload)`, but calls no subscriber before the earlier events have reached it. */
  dispatch<Payload, Data>(emitter: Emitter<Payload, Data>, payload: NoInfer<Payload>): Data | Promise<Data> {
    if (typeof emitter?.subscriptions !== 'function')
      throw check.badArgument('The emitter', 'an Emitter', emitter);
    if (this.#dispatching) return this.#beginLater(emitter, payload);
    this.#dispatching = true;
    try {
      return this.#begin(emitter, payload);
    } finally {
      if (this.#nested.length > 0) this.#beginNested();
      this.#dispatching = false;
    }
  }

  #beginLater<Payload, Data>(emitter: Emitter<Payload, Data>, payload: Payload): Promise<Data> {
    return new Promise((resolve, reject) => {
      this.#nested.push(() => {
        try {
          resolve(this.#begin(emitter, payload));
        } catch (error) {
          reject(error);
        }
      });
    });
  }

  #beginNested(): void {
    // The loop also reaches the dispatches that these make.
    for (const begin of this.#nested) begin();
    this.#nested.length = 0;
  }

  /** Calls subscribers at once, until one is async or has earlier events to hear. */
  #begin<Payload, Data>(emitter: Emitter<Payload, Data>, payload: Payload): Data | Promise<Data> {
    const data = emitter.createData();
    const slots = emitter.subscriptions();
    for (let index = 0; index < slots.length; index++) {
      const { call, subscriber } = slots[index]!;
      const mustWait = this.#lines.size > 0 && call && this.#lines.has(lineOf(subscriber as object));
      if (mustWait) return this.#finish(undefined, slots.slice(index), payload, data);
      const result = call?.(payload, data);
      if (result === STOP) break;
      if (isPromiseLike(result)) return this.#finish(result, slots.slice(index + 1), payload, data);
    }
    return data;
  }

  /** Joins the line of each subscriber that is left, and calls each when its turn has come. */
  async #finish<Payload, Data>(
    pending: unknown,
    slots: readonly Slot<[Payload, Data]>[],
    payload: Payload,
    data: Data,
  ): Promise<Data> {
    const turns = slots.filter(({ call }) => call).map((slot) => this.#joinLine(slot));
    try {
      for (const { slot, earlier, end } of turns) {
        if ((await pending) === STOP) break;
        await earlier;
        const { call } = slot;
        pending = call?.(payload, data);
        end();
      }
      await pending;
      return data;
    } finally {
      for (const { end } of turns) end();
    }
  }

  #joinLine<Args extends unknown[]>(slot: Slot<Args>): Turn<Args> {
    const token = lineOf(slot.subscriber as object);
    const line = this.#lines.get(token);
    const earlier = line && atMost(this.#maxWait, line);
    let end!: () => void;
    const ended = new Promise<void>((resolve) => {
      end = resolve;
    });
    // A turn that is given up early still keeps later ones behind those before it.
    const last: Promise<unknown> = Promise.all([earlier, ended]).then(() => {
      if (this.#lines.get(token) === last) this.#lines.delete(token);
    });
    this.#lines.set(token, last);
    return { slot, earlier, end };
  }
}

/** Resolves when the line has ended, or else after `ms`. */
function atMost(ms: number, line: Promise<unknown>): Promise<unknown> {
  // A longer delay would overflow the timer and fire at once.
  if (ms >= 2 ** 31) return line;
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    void line.then(() => resolve(clearTimeout(timer)));
  });
}
