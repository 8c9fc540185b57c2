import { Emitter, type EventQueue, type EventType } from '@orrery/events';

/** The queue of an event that systems read. */
export interface Inbox {
  readonly queue: EventQueue<unknown>;
  readers: number;
  fixedReaders: number;
}

/** The subscribers of one event in one app. */
export interface Channel extends Emitter<unknown, unknown> {
  /** There only while a system reads the event, so that nothing piles up unread. */
  inbox?: Inbox | undefined;
}

/** The events of one app: its subscribers, and the queues that its systems read. */
export class Events {
  readonly inboxes: Inbox[] = [];
  readonly #channels = new Map<EventType, Channel>();

  channel(type: EventType): Channel {
    if (!this.#channels.has(type)) this.#channels.set(type, new Emitter(type));
    return this.#channels.get(type)!;
  }

  /** Ages the queues. One with a reader in `FixedUpdate` ages only in frames that had a step. */
  endFrame(stepped: boolean): void {
    for (let i = 0; i < this.inboxes.length; i++) {
      const { queue, fixedReaders } = this.inboxes[i]!;
      if (stepped || !fixedReaders) queue.update();
    }
  }
}
