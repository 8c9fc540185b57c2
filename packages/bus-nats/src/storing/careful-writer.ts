import { setTimeout } from 'node:timers/promises';
import type { PubAck } from '@nats-io/jetstream';
import { hasCode } from '../connection/classify.js';
import { ID } from '../wire/packet.js';
import type { Room, Write } from './room.js';

/** The most that the two headers of a condition add to a packet, besides the id in one of them. */
export const CONDITION_SIZE = 80;
const ROUND_SIZE = 128;
/** The stream's last message has another id, or another sequence number, than was expected. */
const OVERTAKEN = [10070, 10071];
const MAX_JITTER = 4;

interface Waiting {
  readonly write: Write;
  resolve(confirmation: PubAck | undefined): void;
  reject(error: unknown): void;
}

/**
 * Writes to a stream that would drop messages to make room. Each round measures the room, and publishes what fits
 * on the condition that nothing else has been stored since. So no number of processes can overfill the stream.
 */
export class CarefulWriter {
  readonly #measure: () => Promise<Room>;
  readonly #publish: (write: Write) => Promise<PubAck>;
  readonly #waiting: Waiting[] = [];
  #running = false;

  constructor(measure: () => Promise<Room>, publish: (write: Write) => Promise<PubAck>) {
    this.#measure = measure;
    this.#publish = publish;
  }

  /** Gives nothing if there is no room. */
  write(write: Write): Promise<PubAck | undefined> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ write, resolve, reject });
      if (!this.#running) void this.#run();
    });
  }

  async #run(): Promise<void> {
    this.#running = true;
    while (this.#waiting.length > 0) {
      try {
        const overtaken = await this.#round(await this.#measure());
        this.#waiting.unshift(...overtaken);
        // Two processes in step would overtake one another for ever.
        if (overtaken.length > 0) await setTimeout(Math.random() * MAX_JITTER);
      } catch (error) {
        for (const { reject } of this.#waiting.splice(0)) reject(error);
      }
    }
    this.#running = false;
  }

  /** Gives the writes that must be tried again. */
  async #round(room: Room): Promise<Waiting[]> {
    const outcomes: Promise<Waiting[]>[] = [];
    let previous: string | undefined;
    // Each write names the one before it, so a round ends with one that has no id.
    while (this.#waiting.length > 0 && outcomes.length < ROUND_SIZE && (outcomes.length === 0 || previous)) {
      const waiting = this.#waiting.shift()!;
      const write = conditional(waiting.write, room.lastSequence + outcomes.length, previous);
      if (!room.take(write)) {
        waiting.resolve(undefined);
        continue;
      }
      outcomes.push(this.#settle(waiting, write));
      previous = write.packet.headers[ID];
    }
    return (await Promise.all(outcomes)).flat();
  }

  async #settle(waiting: Waiting, write: Write): Promise<Waiting[]> {
    try {
      waiting.resolve(await this.#publish(write));
    } catch (error) {
      if (hasCode(error, ...OVERTAKEN)) return [waiting];
      waiting.reject(error);
    }
    return [];
  }
}

/** The conditions come before any text of a user's, in which an old server would find their names too. */
function conditional(write: Write, sequence: number, previous: string | undefined): Write {
  const headers = {
    'Nats-Expected-Last-Sequence': String(sequence),
    ...(previous && { 'Nats-Expected-Last-Msg-Id': previous }),
    ...write.packet.headers,
  };
  return { ...write, packet: { data: write.packet.data, headers } };
}
