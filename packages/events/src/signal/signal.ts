import { addSlot, inOrder, type Slot, type SubscribeOptions, type Subscription } from '../subscription.js';

/** Calls its listeners synchronously, in order of priority and then of subscription. */
export class Signal<Args extends unknown[] = []> {
  readonly #slots = new Set<Slot<Args>>();
  #order: Slot<Args>[] | undefined;

  /** Calls every listener. It needs no `this`, so it can be passed around. */
  readonly emit = (...args: Args): void => {
    this.#order ??= inOrder(this.#slots);
    for (const { call } of this.#order) call?.(...args);
  };

  /** How many listeners are subscribed. */
  get listenerCount(): number {
    return this.#slots.size;
  }

  /** Adds a listener. One added during an emit is first called by the next. */
  subscribe(listener: (...args: Args) => void, options?: SubscribeOptions): Subscription {
    return addSlot(this.#slots, this.#changed, listener, options);
  }

  /** Unsubscribes every listener. */
  clear(): void {
    for (const slot of this.#slots) slot.end();
  }

  readonly #changed = (): void => {
    this.#order = undefined;
  };
}
