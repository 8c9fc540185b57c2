// The unit of work: a top-level call or a subscriber with its nested calls, which commit or roll back together.
import type { Baggage } from '../call/baggage.js';
import type { CallFrame } from '../call/call-frame.js';
import type { Instances } from '../dependencies/instances.js';
import type { EventQueue } from '../events/event-queue.js';
import type { Turn } from '../events/place.js';
import type { RaisedEvent } from '../events/raise.js';
import type { Departure } from '../leaving/departure.js';
import type { StoreTransaction } from '../messages/store.js';
import type { Settings } from '../settings.js';
import { Journal } from './journal.js';

/** What a unit of work is given by whatever started it: a caller, an event or a message. */
export interface UnitOrigin {
  /** The id of the event or message. A call makes its own. */
  readonly id?: string;
  readonly correlationId?: string | undefined;
  readonly causationId?: string | undefined;
  readonly idempotencyKey?: string | undefined;
  readonly baggage?: Baggage | undefined;
  /** Which delivery of its message this is, from 1. */
  readonly attempt?: number | undefined;
  /** The trace context that the unit's span continues. */
  readonly spanParent?: Readonly<Record<string, string>> | undefined;
  /** Replaces the bus's option of that name. */
  readonly trace?: Settings['trace'];
  /** For an in-process subscriber: the event, the queue that it came from, and its turn among that subscriber's. */
  readonly event?: RaisedEvent;
  readonly eventQueue?: EventQueue;
  readonly turn?: Turn | undefined;
  /** A last statement, which may throw to have the unit rolled back. */
  readonly beforeCommit?: ((transaction: StoreTransaction) => Promise<void>) | undefined;
  /** Tells a delivery that its subscriber has committed, before the clean-up and the events. */
  readonly onCommit?: () => void;
}

/** What all frames of one unit of work share. */
export class Unit {
  readonly origin: UnitOrigin;
  readonly journal = new Journal();
  readonly trace: Settings['trace'];
  /** How many nested calls the trace has been offered. */
  tracedCalls = 0;
  /** The dependencies with the lifetime `'call'`. */
  instances: Instances | undefined;
  /** What has left the bus while this unit was using it, the earliest first. */
  departures: readonly Departure[] | undefined;
  /** Whether all its handlers have returned, and its dependencies are disposed. */
  hasEnded = false;
  readonly #root: CallFrame;
  #ownEventQueue: EventQueue | undefined;
  #frames = 0;
  #onEnd: (() => void)[] | undefined;

  constructor(root: CallFrame, origin: UnitOrigin) {
    this.#root = root;
    this.origin = origin;
    this.trace = origin.trace ?? root.runtime.settings.trace;
  }

  get correlationId(): string {
    return this.origin.correlationId ?? this.#root.id;
  }

  /** Where the unit's events go at its commit. A subscriber's join the queue of the event that it heard. */
  get eventQueue(): EventQueue {
    if (this.origin.eventQueue) return this.origin.eventQueue;
    this.#ownEventQueue ??= this.#root.runtime.createEventQueue(this.correlationId);
    return this.#ownEventQueue;
  }

  /** The queue that this unit began, if it has raised an event and is no subscriber's. */
  get ownEventQueue(): EventQueue | undefined {
    return this.#ownEventQueue;
  }

  /** Counts a frame in. */
  join(): void {
    this.#frames++;
  }

  /** Counts a frame out. The last one disposes the unit's dependencies. */
  leave(): Promise<void> | undefined {
    if (--this.#frames > 0) return undefined;
    return this.instances ? this.instances.dispose().then(() => this.#end()) : this.#end();
  }

  /** Resolves when `hasEnded`. */
  async ended(): Promise<void> {
    if (this.hasEnded) return;
    await new Promise<void>((resolve) => {
      this.#onEnd = [...(this.#onEnd ?? []), resolve];
    });
  }

  /** The unit has committed with these events. Queueing them at this moment puts all events in the order of their commits. */
  committed(events: readonly RaisedEvent[]): void {
    for (const event of events) if (event.internal) this.eventQueue.add(event);
    this.origin.onCommit?.();
  }

  #end(): undefined {
    this.hasEnded = true;
    this.departures = undefined;
    if (this.#onEnd) for (const resolve of this.#onEnd) resolve();
  }
}
