import type { JetStreamManager, StreamInfo } from '@nats-io/jetstream';
import { type Packet, sizeOf } from '../wire/packet.js';
import { discardsBySubject, needsConsumer } from './hazards.js';

/** Something to store. */
export interface Write {
  readonly subject: string;
  readonly packet: Packet;
  /** The part of the stream's limits that it must leave free. */
  readonly reserve?: number;
}

/** What a file store adds to each message, besides its subject. */
const RECORD_OVERHEAD = 34;

/** The bytes that a write takes from the stream's `max_bytes`. */
export function storedSize({ subject, packet }: Write): number {
  return RECORD_OVERHEAD + subject.length + sizeOf(packet);
}

/** What a stream could take at one moment without dropping anything. */
export class Room {
  readonly #info: StreamInfo;
  /** The filters of the consumers, if the stream keeps only what one of them waits for. */
  readonly #filters: readonly string[] | undefined;
  readonly #bySubject: Map<string, number>;
  #bytes: number;
  #messages: number;

  private constructor(info: StreamInfo, filters: string[] | undefined) {
    this.#info = info;
    this.#filters = filters;
    this.#bySubject = new Map(Object.entries(info.state.subjects ?? {}));
    this.#bytes = info.state.bytes;
    this.#messages = info.state.messages;
  }

  static async of(manager: JetStreamManager, info: StreamInfo): Promise<Room> {
    const { config } = info;
    const filters: string[] | undefined = needsConsumer(config) ? [] : undefined;
    if (filters) {
      for await (const consumer of manager.consumers.list(config.name))
        filters.push(consumer.config.filter_subject ?? '');
    }
    const counted =
      discardsBySubject(config) && (await manager.streams.info(config.name, { subjects_filter: '>' }));
    return new Room(counted || info, filters);
  }

  /** The room is there for as long as this is the stream's last message. */
  get lastSequence(): number {
    return this.#info.state.last_seq;
  }

  /** Counts a write as stored, or gives false if it does not fit. */
  take(write: Write, furtherBytes = 0): boolean {
    const { subject, reserve = 0 } = write;
    const { max_bytes, max_msgs, max_msgs_per_subject } = this.#info.config;
    const within = (amount: number, limit: number): boolean => limit <= 0 || amount <= limit * (1 - reserve);
    const bytes = this.#bytes + storedSize(write) + furtherBytes;
    const onSubject = (this.#bySubject.get(subject) ?? 0) + 1;
    // The server refuses a message that would fill it to the last byte.
    if (!within(bytes + 1, max_bytes) || !within(this.#messages + 1, max_msgs)) return false;
    if (!within(onSubject, max_msgs_per_subject)) return false;
    if (this.#filters && !this.#filters.includes(subject.replace(/[^.]*$/, '*'))) return false;
    this.#bytes = bytes;
    this.#messages++;
    this.#bySubject.set(subject, onSubject);
    return true;
  }
}
