import { Emitter, type EventQueue, type EventType } from '@orrery/events';
import type { App } from '../app.js';
import { Jobs } from '../schedule/jobs.js';

/** One event in one app. */
export interface Channel {
  readonly emitter: Emitter<unknown, unknown>;
  /** Tells subscribers of a payload that a system sent. */
  readonly deliver: (payload: unknown) => void;
  /** There only while a system reads the event, so that nothing piles up unread. */
  queue?: EventQueue<unknown>;
  readers: number;
  fixedReaders: number;
}

/** The events of one app: its subscribers, and the queues that its systems read. */
export class Events {
  /** What systems sent in this update, in order. */
  readonly outbox: Jobs;
  readonly #channels = new Map<EventType, Channel>();
  readonly #list: Channel[] = [];
  readonly #app: App;

  constructor(app: App) {
    this.#app = app;
    this.outbox = new Jobs(app.failures.report);
  }

  channel(type: EventType): Channel {
    let channel = this.#channels.get(type);
    if (!channel) {
      const emitter = new Emitter(type);
      const deliver = (payload: unknown): void => {
        if (emitter.listenerCount) this.#app.track(emitter.emit(payload));
      };
      channel = { emitter, deliver, queue: undefined, readers: 0, fixedReaders: 0 };
      this.#channels.set(type, channel);
      this.#list.push(channel);
    }
    return channel;
  }

  emit(type: EventType, payload: unknown): Promise<unknown> {
    const { queue, emitter } = this.channel(type);
    queue?.send(payload);
    this.#app.tracers.event(type);
    return emitter.emit(payload);
  }

  /** Ages the queues. One with a reader in `FixedUpdate` ages only in frames that had a step. */
  endFrame(stepped: boolean): void {
    for (let i = 0; i < this.#list.length; i++) {
      const { queue, fixedReaders } = this.#list[i]!;
      if (stepped || !fixedReaders) queue?.update();
    }
  }
}
