// Carries an app's events: from `emit` and from writers, to subscribers and to readers.
import {
  Emitter,
  EventQueue,
  type EventReader,
  type EventType,
  OrderedDispatcher,
  type SubscribeOptions,
  type Subscriber,
} from '@orrery/events';
import type { Reporter } from '../report/reporter.js';
import { JobQueue } from '../schedule/job-queue.js';
import type { Scopes } from '../scope/scopes.js';
import type { ParamBinding } from '../system/param.js';
import type { Tracers } from '../trace/tracers.js';
import { EmitOrder } from './emit-order.js';
import type { EventWriter } from './event-params.js';
import { Subscribers } from './subscribers.js';

/** One event in one app: its subscribers, and the queue that systems read. */
interface Channel {
  readonly emitter: Emitter<unknown, unknown>;
  readonly subscribers: Subscribers;
  /** There only while a system reads the event, so that nothing piles up unread. */
  queue: EventQueue<unknown> | undefined;
  readers: number;
  writers: number;
  /** How many of the readers are in `FixedUpdate`. */
  fixedReaders: number;
  /** The readers whose plugins are starting. */
  readonly waiting: Set<ParamBinding>;
}

/** A reader's binding, which the reader of a replacement carries on from. */
interface ReaderBinding<Payload> extends ParamBinding<EventReader<Payload>> {
  readonly channel: Channel;
  reader: EventReader<Payload>;
}

/** Sees every event first, and stands in for the readers of `FixedUpdate`. */
export interface EventTap {
  /** Returns whether it keeps the event from subscribers and other readers. */
  take(type: EventType, payload: unknown): boolean;
  readerFor<Payload>(type: EventType<Payload>, usual: EventReader<Payload>): EventReader<Payload>;
  /** Calls subscribers. What they send is no part of the step that is running, whose replay will not call them. */
  aside<T>(callSubscribers: () => T): T;
  drop(): void;
}

/** Carries the events of one app from `emit` and from writers to subscribers and readers. */
export class Channels {
  /** There while something drives the fixed steps. */
  tap: EventTap | undefined = undefined;
  readonly #channels = new Map<EventType, Channel>();
  /** The channels that have a queue. `undefined` after a change, until the next frame lists them again. */
  #queued: Channel[] | undefined;
  /** What systems have sent and subscribers have yet to hear, in order. */
  readonly #undelivered: JobQueue;
  #sendOrder: OrderedDispatcher | undefined;
  #emitOrder: EmitOrder | undefined;
  readonly #tracers: Pick<Tracers, 'event'>;
  readonly #scopes: Scopes;

  constructor(reporter: Reporter, tracers: Pick<Tracers, 'event'>, scopes: Scopes) {
    this.#scopes = scopes;
    this.#undelivered = new JobQueue(reporter);
    this.#tracers = tracers;
  }

  subscribe(
    type: EventType,
    subscriber: Subscriber<unknown, unknown>,
    options: SubscribeOptions | undefined,
  ): void {
    this.#channel(type).subscribers.add(subscriber, options);
  }

  /** The events that it carries. */
  types(): EventType[] {
    return [...this.#channels.keys()];
  }

  emit(type: EventType, payload: unknown): Promise<unknown> {
    if (this.tap?.take(type, payload)) return Promise.resolve();
    const { queue, emitter } = this.#channel(type);
    queue?.send(payload);
    this.#tracers.event(type);
    this.#emitOrder ??= new EmitOrder();
    const order = this.#emitOrder;
    return this.tap ? this.tap.aside(() => order.emit(emitter, payload)) : order.emit(emitter, payload);
  }

  hasListeners(type: EventType): boolean {
    const channel = this.#channels.get(type);
    return channel !== undefined && (channel.readers > 0 || channel.emitter.listenerCount > 0);
  }

  bindWriter<Payload>(type: EventType<Payload>): ParamBinding<EventWriter<Payload>> {
    const channel = this.#channel(type);
    const { emitter } = channel;
    const deliver = (payload: Payload): unknown => {
      if (emitter.listenerCount === 0) return undefined;
      this.#sendOrder ??= new OrderedDispatcher();
      return this.#sendOrder.dispatch(emitter, payload);
    };
    const writer: EventWriter<Payload> = {
      send: (payload) => {
        if (this.tap?.take(type, payload)) return;
        channel.queue?.send(payload);
        this.#undelivered.push(deliver, payload);
        this.#tracers.event(type);
      },
    };
    channel.writers++;
    return {
      get: () => writer,
      dispose: () => {
        channel.writers--;
        this.#dropIfUnused(type);
      },
    };
  }

  bindReader<Payload>(type: EventType<Payload>, inFixedSteps: boolean): ParamBinding<EventReader<Payload>> {
    const channel = this.#channel(type);
    this.#countReader(channel, inFixedSteps, 1);
    const binding: ReaderBinding<Payload> = {
      channel,
      reader: channel.queue!.reader() as EventReader<Payload>,
      get: () => (inFixedSteps && this.tap ? this.tap.readerFor(type, binding.reader) : binding.reader),
      memory: () => binding.get(),
      takeOver(previous) {
        if ((previous as Partial<ReaderBinding<Payload>>).channel === channel)
          binding.reader = (previous as ReaderBinding<Payload>).reader;
      },
      setWaiting: (isWaiting) => void channel.waiting[isWaiting ? 'add' : 'delete'](binding),
      dispose: () => {
        channel.waiting.delete(binding);
        this.#countReader(channel, inFixedSteps, -1);
        this.#dropIfUnused(type);
      },
    };
    return binding;
  }

  /** Tells subscribers what systems have sent. */
  deliver(): void {
    this.#undelivered.drain();
  }

  /** Discards what readers have yet to read, and what subscribers have yet to hear from systems. */
  drop(): void {
    for (const { queue } of this.#channels.values()) queue?.clear();
    this.#undelivered.cancel();
    this.tap?.drop();
  }

  /** Ages the queues. One with a reader in `FixedUpdate` ages only in frames that had a fixed step, and none while a reader waits. */
  endFrame(hadFixedStep: boolean): void {
    this.#queued ??= [...this.#channels.values()].filter(({ queue }) => queue);
    const queued = this.#queued;
    for (let i = 0; i < queued.length; i++) {
      const { queue, fixedReaders, waiting } = queued[i]!;
      if ((hadFixedStep || fixedReaders === 0) && waiting.size === 0) queue!.update();
    }
  }

  #channel(type: EventType): Channel {
    let channel = this.#channels.get(type);
    if (!channel) {
      const emitter = new Emitter(type);
      channel = {
        emitter,
        subscribers: new Subscribers(emitter, this.#scopes, () => this.#dropIfUnused(type)),
        queue: undefined,
        readers: 0,
        writers: 0,
        fixedReaders: 0,
        waiting: new Set(),
      };
      this.#channels.set(type, channel);
    }
    return channel;
  }

  #dropIfUnused(type: EventType): void {
    const channel = this.#channels.get(type);
    if (channel?.writers === 0 && !channel.subscribers.hasPlugins && !this.hasListeners(type))
      this.#channels.delete(type);
  }

  #countReader(channel: Channel, inFixedSteps: boolean, change: 1 | -1): void {
    channel.readers += change;
    if (inFixedSteps) channel.fixedReaders += change;
    channel.queue = channel.readers > 0 ? (channel.queue ?? new EventQueue()) : undefined;
    this.#queued = undefined;
  }
}
