// The messages that wait for one independent subscriber, or for all the others together.
import type { Message } from '../messages/message.js';

/** Why a message was given up on. */
export interface Verdict {
  /** The last failure, as text. */
  readonly error: string;
  /** The subscribers that failed: none if it was the transport. */
  readonly failed: readonly string[];
  /** All the subscribers that the failed attempt was for. */
  readonly audience: readonly string[];
}

/** A committed message. */
export interface Entry {
  readonly message: Message;
  readonly createdAt: Date;
  /** The lanes that have been given it. */
  readonly lanes: Set<Lane>;
}

/** The messages of one aggregate in one lane. Only the first is ever attempted. */
export interface Stream {
  readonly entries: Entry[];
  attempts: number;
  /** Set while the first message is a dead letter. */
  verdict: Verdict | undefined;
}

/** One order of delivery, with its own retries and dead letters. */
export class Lane {
  /** The independent subscriber, if it is the lane of one. */
  readonly subscriber: string | undefined;
  readonly streams = new Map<string, Stream>();
  /** The streams whose first message may be attempted now, the longest waiting first. */
  readonly ready = new Set<Stream>();

  constructor(subscriber: string | undefined) {
    this.subscriber = subscriber;
  }

  /** Does nothing if the lane has had the entry before. */
  add(entry: Entry): void {
    if (entry.lanes.has(this)) return;
    entry.lanes.add(this);
    const { aggregate } = entry.message;
    const known = this.streams.get(aggregate);
    if (known) {
      known.entries.push(entry);
    } else {
      const stream = { entries: [entry], attempts: 0, verdict: undefined };
      this.streams.set(aggregate, stream);
      this.ready.add(stream);
    }
  }

  /** Gives the first message a fresh set of attempts. */
  restart(stream: Stream): void {
    stream.attempts = 0;
    stream.verdict = undefined;
    this.ready.add(stream);
  }

  /** Drops the first message, and goes on to the next. */
  advance(stream: Stream): void {
    const { message } = stream.entries.shift()!;
    if (stream.entries.length > 0) this.restart(stream);
    else this.streams.delete(message.aggregate);
  }
}
