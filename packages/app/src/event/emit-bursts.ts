import { type Emitter, OrderedDispatcher } from '@orrery/events';

/**
 * Emits one event for `app.emit`. The emits that one synchronous run of code makes are a burst, and keep their order.
 * A later or nested emit waits for none of them, since it may be the very thing that one of their subscribers awaits.
 */
export class EmitBursts {
  readonly #emitter: Emitter<unknown, unknown>;
  #burst: OrderedDispatcher | undefined;
  #emitting = false;

  constructor(emitter: Emitter<unknown, unknown>) {
    this.#emitter = emitter;
  }

  emit(payload: unknown): Promise<unknown> {
    if (this.#emitter.listenerCount === 0) return this.#emitter.emit(payload);
    const isNested = this.#emitting;
    // Unlike `emitter.emit`, a dispatcher awaits its subscribers, which lets `stop()` see who waits for one.
    const dispatcher = isNested ? new OrderedDispatcher() : (this.#burst ?? this.#beginBurst());
    this.#emitting = true;
    try {
      return Promise.resolve(dispatcher.dispatch(this.#emitter, payload));
    } catch (error) {
      return Promise.reject(error);
    } finally {
      this.#emitting = isNested;
    }
  }

  /** Its end is queued before any subscriber runs, and so comes before any of them resumes. */
  #beginBurst(): OrderedDispatcher {
    this.#burst = new OrderedDispatcher();
    void Promise.resolve().then(() => {
      this.#burst = undefined;
    });
    return this.#burst;
  }
}
