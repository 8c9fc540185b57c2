// Tells the in-process subscribers of the events that one top-level call has caused.
import { CallFrame } from '../call/call-frame.js';
import { closed } from '../errors/calls.js';
import type { Host } from '../host.js';
import type { Subscriber } from '../routes/subscribers.js';
import type { Runtime } from '../runtime.js';
import { APP_CHECKPOINT, handlerOf, type Place, startOf } from './place.js';
import type { RaisedEvent } from './raise.js';

interface Queued {
  readonly event: RaisedEvent;
  /** Its place among the events of other calls, if an order is being kept. */
  readonly place: Place | undefined;
}

/** The committed events of a top-level call. What their subscribers raise joins the back of the same queue. */
export class EventQueue {
  readonly #runtime: Runtime;
  readonly #correlationId: string;
  readonly #queued: Queued[] = [];
  #raisedCount = 0;

  constructor(runtime: Runtime, correlationId: string) {
    this.#runtime = runtime;
    this.#correlationId = correlationId;
  }

  /** How many events the call has caused, also those that were undone. */
  get raisedCount(): number {
    return this.#raisedCount;
  }

  countRaised(): void {
    this.#raisedCount++;
  }

  add(event: RaisedEvent): void {
    this.#queued.push({ event, place: this.#runtime.orderOf(event.type).join() });
  }

  /** Runs every subscriber of every event, one at a time, and then tells the app of that event. Never rejects. */
  async tellSubscribers(runCall: (frame: CallFrame) => Promise<unknown>): Promise<void> {
    const { registry, host } = this.#runtime;
    for (const queued of this.#queued) {
      const { event, place } = queued;
      let subscribers = registry.subscribers.of(event.type);
      for (let index = 0; index < subscribers.length; index++) {
        const subscriber = subscribers[index]!;
        const start = startOf(subscriber.position);
        if (place?.mustWaitAt(start)) await place.waitAt(start);
        place?.pass(start);
        if (subscriber.route.gate?.isRemoved) continue;
        if (!subscriber.isListed) {
          subscribers = registry.subscribers.revise(event.type, subscribers, index);
          index--;
          continue;
        }
        try {
          await runCall(this.#frameFor(subscriber, queued));
        } catch (error) {
          this.#report(error, event, { subscriber: subscriber.route.subscriber });
        }
      }
      if (host) await this.#tellApp(host, queued);
      else place?.leave();
    }
  }

  #frameFor({ route, position }: Subscriber, { event, place }: Queued): CallFrame {
    if (this.#runtime.state === 'closed') throw closed();
    const { id, causationId, spanParent, baggage, payload } = event;
    return new CallFrame(this.#runtime, route, payload, undefined, 0).beginUnit({
      id,
      correlationId: this.#correlationId,
      causationId,
      spanParent,
      baggage,
      event,
      eventQueue: this,
      turn: place && { place, checkpoint: handlerOf(position) },
    });
  }

  async #tellApp(host: Host, { event, place }: Queued): Promise<void> {
    if (place?.mustWaitAt(APP_CHECKPOINT) && host.hasListeners(event.type))
      await place.waitAt(APP_CHECKPOINT);
    place?.leave();
    try {
      await host.emit(event.type, event.payload);
    } catch (error) {
      this.#report(error, event, {});
    }
  }

  #report(error: unknown, { type }: RaisedEvent, who: { subscriber?: string | undefined }): void {
    this.#runtime.report(error, { event: type.name, ...who, correlationId: this.#correlationId });
  }
}
