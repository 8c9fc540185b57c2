import { check, cleared } from '../errors.js';
import { addSlot, inOrder, type Slot, type SubscribeOptions, type Subscription } from '../subscription.js';
import { type Plan, UNROLLED, unroll } from './unroll.js';

/**
 * Calls its listeners synchronously, in order of priority and then of subscription.
 *
 * @example
 * ```ts
 * import { Signal } from '@orrery/events';
 *
 * const moved = new Signal<[x: number, y: number]>();
 * const subscription = moved.subscribe((x, y) => console.log(`moved to ${x}, ${y}`));
 * moved.emit(3, 4);
 * subscription.unsubscribe();
 * ```
 */
export class Signal<Args extends unknown[] = []> {
  readonly #slots = new Set<Slot<Args>>();
  /** Tells the closure in `#current` when it is out of date. */
  #plan: Plan = { stale: true };

  /** The `emit` that is right whatever has changed: it builds the fast one first if need be. */
  readonly #dispatch = (...args: Args): void => {
    if (this.#plan.stale) this.#build();
    this.#current(...args);
  };

  #current = this.#dispatch;

  /**
   * Calls every listener. One that throws ends the emit, and the error reaches the caller.
   * An async one is not awaited, and its failure is printed.
   * It needs no `this`, and a copy that you keep reaches later listeners too.
   */
  readonly emit: (...args: Args) => void = this.#dispatch;

  /** How many listeners are subscribed. */
  get listenerCount(): number {
    return this.#slots.size;
  }

  /** Adds a listener. One added during an emit is first called by the next. */
  subscribe(listener: (...args: Args) => void, options?: SubscribeOptions): Subscription;
  /** @internal */
  subscribe(listener: (...args: Args) => void, options: SubscribeOptions, onEnd: () => void): Subscription;
  subscribe(listener: (...args: Args) => void, options?: SubscribeOptions, onEnd?: () => void): Subscription {
    return addSlot(this.#slots, this.#changed, listener, options, { onEnd });
  }

  /** Resolves to the arguments of the next emit. Rejects on abort, or if the signal is cleared. */
  next(options?: { readonly signal?: AbortSignal }): Promise<Args> {
    return new Promise((resolve, reject) => {
      const { signal } = check.options('next', options, ['signal']);
      let heard: Args | undefined;
      const subscription = this.subscribe(
        (...args) => {
          heard = args;
          subscription.unsubscribe();
        },
        { signal },
        () => (heard ? resolve(heard) : reject(signal?.aborted ? signal.reason : cleared())),
      );
    });
  }

  /** Unsubscribes every listener. */
  clear(): void {
    for (const slot of this.#slots) slot.unsubscribe();
  }

  readonly #changed = (): void => {
    this.#plan.stale = true;
    // A short list is built now, so that a call site only ever sees the one closure and can inline it.
    // A long one waits for the next emit, so that n subscriptions do not cost n².
    if (this.#slots.size > UNROLLED) this.#use(this.#dispatch);
    else this.#build();
  };

  #build(): void {
    this.#plan = { stale: false };
    this.#use(unroll(inOrder(this.#slots), this.#plan, this.#dispatch));
  }

  #use(emit: (...args: Args) => void): void {
    (this as { emit: unknown }).emit = this.#current = emit;
  }
}
