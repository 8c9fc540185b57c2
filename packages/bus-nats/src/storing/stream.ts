import type { JetStreamClient, JetStreamManager, PubAck, StreamConfig, StreamInfo } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import type { Diagnostic } from '@orrery/diagnostics';
import { hasCode } from '../connection/classify.js';
import { unavailable } from '../errors.js';
import { headersOf, respell } from '../wire/packet.js';
import { CarefulWriter, CONDITION_SIZE } from './careful-writer.js';
import { hazardsOf, mayDrop } from './hazards.js';
import { Room, type Write } from './room.js';

/** What a stream is reached through. */
export interface Server {
  readonly connection: NatsConnection;
  readonly manager: JetStreamManager;
  notice(finding: Diagnostic): void;
}

/** What became of a write. With `full`, nothing was stored. */
export type Outcome = 'stored' | 'duplicate' | 'full';

/** How many milliseconds the settings of a stream are trusted. An operator can change them at any time. */
const TRUST_TIME = 1000;
/** The stream, the account or the server is at its limit. */
const NO_ROOM = [10077, 10002, 10023, 10047];
/** The length of a UUID with every character escaped. */
const LONGEST_ID = 108;

/** One stream on the server, for as long as a session lasts. A write that it confirms is stored, and evicts nothing. */
export class Stream {
  readonly #server: Server;
  readonly #client: JetStreamClient;
  readonly #isSiding: boolean;
  readonly #careful = new CarefulWriter(
    () => this.room(),
    (write) => this.#publish(write),
  );
  #info: StreamInfo;
  #learnt = 0;
  #looking: Promise<unknown> | undefined;

  constructor(server: Server, info: StreamInfo, { isSiding = false } = {}) {
    this.#server = server;
    this.#client = server.manager.jetstream();
    this.#isSiding = isSiding;
    this.#info = info;
    this.learn(info);
  }

  get config(): StreamConfig {
    return this.#info.config;
  }

  /** The size of the largest packet that the server takes for this stream. */
  get maxPacketSize(): number {
    const limit = this.#server.connection.info?.max_payload ?? Infinity;
    return this.#needsCare() ? limit - CONDITION_SIZE - LONGEST_ID : limit;
  }

  /** Ends the session if the stream was made anew, in which an old acknowledgement would hit another message. */
  learn(info: StreamInfo): StreamInfo {
    if (info.created !== this.#info.created || info.config.subjects.length !== this.config.subjects.length) {
      void this.#server.connection.close();
      throw unavailable();
    }
    this.#info = info;
    this.#learnt = performance.now();
    for (const hazard of hazardsOf(info.config, this.#isSiding)) this.#server.notice(hazard);
    return info;
  }

  async look(): Promise<StreamInfo> {
    return this.learn(await this.#server.manager.streams.info(this.config.name));
  }

  /** Looks, unless that was done a moment ago. */
  verify(): Promise<unknown> | undefined {
    if (performance.now() - this.#learnt < TRUST_TIME) return undefined;
    this.#looking ??= this.look().finally(() => {
      this.#looking = undefined;
    });
    return this.#looking;
  }

  async room(): Promise<Room> {
    return Room.of(this.#server.manager, await this.look());
  }

  async write(write: Write): Promise<Outcome> {
    await this.verify();
    let confirmation = await this.#write(write);
    // A cluster of 2.10.14 to 2.10.29 notes an id before it stores the message, and keeps it if it then refuses.
    if (confirmation?.seq === 0)
      confirmation = await this.#write({ ...write, packet: respell(write.packet) });
    if (confirmation?.seq === 0)
      throw new Error('The server called a message that it has not stored a duplicate.');
    if (!confirmation) return 'full';
    return confirmation.duplicate ? 'duplicate' : 'stored';
  }

  /** A siding with a limit is written with care on any server, since it keeps a reserve. */
  #needsCare(): boolean {
    const { config } = this;
    if (this.#isSiding && (config.max_bytes > 0 || config.max_msgs > 0)) return true;
    return mayDrop(config, this.#server.connection.info?.version ?? '');
  }

  async #write(write: Write): Promise<PubAck | undefined> {
    try {
      return await (this.#needsCare() ? this.#careful.write(write) : this.#publish(write));
    } catch (error) {
      if (hasCode(error, ...NO_ROOM)) return undefined;
      throw error;
    }
  }

  #publish({ subject, packet }: Write): Promise<PubAck> {
    return this.#client.publish(subject, packet.data, { headers: headersOf(packet) });
  }
}
