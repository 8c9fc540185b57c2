// Tells the in-process subscribers of the events that one top-level call has caused.
import { CallFrame } from '../call/call-frame.js';
import { closed } from '../errors/calls.js';
import type { Host } from '../host.js';
import type { Subscriber } from '../registry.js';
import type { Runtime } from '../runtime.js';
import type { Progress } from './event-order.js';
import { OneAtATime } from './one-at-a-time.js';
import type { RaisedEvent } from './raise.js';

type RunCall = (frame: CallFrame) => Promise<unknown>;

interface Queued {
  readonly event: RaisedEvent;
  readonly progress: Progress;
}

/** The app hears an event after all the subscribers of the bus. */
const APP_POSITION = Number.MAX_SAFE_INTEGER;

/** The committed events of a top-level call. What their subscribers raise joins the back of the same queue. */
export class EventQueue {
  readonly #runtime: Runtime;
  readonly #correlationId: string;
  readonly #queued: Queued[] = [];
  readonly #subscribers: OneAtATime;
  #raisedCount = 0;

  constructor(runtime: Runtime, correlationId: string) {
    this.#runtime = runtime;
    this.#correlationId = correlationId;
    this.#subscribers = new OneAtATime(runtime.settings.orderTimeout);
  }

  /** How many events the call has caused, also those that were undone. */
  get raisedCount(): number {
    return this.#raisedCount;
  }

  countRaised(): void {
    this.#raisedCount++;
  }

  add(event: RaisedEvent): void {
    this.#queued.push({ event, progress: this.#runtime.eventOrder.add(event.type, this.#subscribers) });
    this.#subscribers.wake();
  }

  /** Begins after the call's clean-up, and resolves when every subscriber of every event has ended. Never rejects. */
  async tellSubscribers(cleaning: Promise<void> | undefined, runCall: RunCall): Promise<void> {
    if (cleaning) await this.#subscribers.waitFor(cleaning);
    let next = 0;
    while (next < this.#queued.length || this.#subscribers.isBusy) {
      // With nothing queued, a subscriber that was left to run on may still raise something.
      if (next === this.#queued.length) await this.#subscribers.nextChange();
      else await this.#tell(this.#queued[next++]!, runCall);
    }
  }

  async #tell({ event, progress }: Queued, runCall: RunCall): Promise<void> {
    const { registry, host } = this.#runtime;
    for (const subscriber of registry.subscribersOf(event.type)) {
      while (!progress.mayStart(subscriber.position)) await progress.earlierEventMoved();
      progress.starts(subscriber.position);
      await this.#subscribers.waitFor(this.#runSubscriber(subscriber, event, runCall));
    }
    if (host) {
      while (!progress.mayStart(APP_POSITION)) await progress.earlierEventMoved();
      progress.starts(APP_POSITION);
      await this.#subscribers.waitFor(this.#tellApp(host, event));
    }
    progress.finish();
  }

  async #runSubscriber({ route, line }: Subscriber, event: RaisedEvent, runCall: RunCall): Promise<void> {
    if (route.gate?.isRemoved) return;
    const { id, causationId, spanParent, payload } = event;
    const correlationId = this.#correlationId;
    const place = line.join();
    try {
      if (this.#runtime.state === 'closed') throw closed();
      const frame = new CallFrame(this.#runtime, route, payload, undefined, 0);
      await runCall(
        frame.beginUnit({ id, correlationId, causationId, spanParent, event, eventQueue: this, place }),
      );
    } catch (error) {
      this.#runtime.report(error, { event: event.type.name, subscriber: route.subscriber, correlationId });
    }
    // Middleware, a failure or a timeout may have kept it from reaching the handler.
    place.leave();
  }

  async #tellApp(host: Host, { type, payload }: RaisedEvent): Promise<void> {
    try {
      await host.emit(type, payload);
    } catch (error) {
      this.#runtime.report(error, { event: type.name, correlationId: this.#correlationId });
    }
  }
}
