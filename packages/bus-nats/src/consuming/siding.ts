import { JetStreamApiError, type MsgRequest, type StoredMsg } from '@nats-io/jetstream';
import type { Message } from '@orrery/bus';
import type { Session } from '../connection/session.js';
import { pack, unpack } from '../wire/packet.js';
import { digest } from '../wire/subjects.js';

/** A message in a siding, and its place there. */
export interface Held {
  readonly sequence: number;
  readonly message: Message;
}

/** Asks for the first held message of an aggregate to be dealt with. Its deliveries count the attempts. */
export interface Ticket {
  readonly aggregate: string;
  readonly sequence: number;
  /** `wait`: an attempt has just failed, so begin with the backoff. */
  readonly action: 'deliver' | 'wait' | 'discard';
}

/**
 * The stream in which a service keeps the aggregates that cannot go on, so that their partitions can.
 * An aggregate's messages queue on one subject. The first has a ticket, or else a dead letter's record.
 */
export class Siding {
  readonly name: string;
  readonly #session: Session;

  constructor(session: Session) {
    this.name = session.layout.group!.tickets.stream_name;
    this.#session = session;
  }

  /** The message that holds an aggregate up, if any does. */
  async first(aggregate: string): Promise<Held | undefined> {
    const stored = await this.find(this.queueOf(aggregate));
    return stored && { sequence: stored.seq, message: unpack({ data: stored.data, headers: stored.header }) };
  }

  /** Puts a message at the end of its aggregate's queue. */
  async hold(message: Message): Promise<void> {
    const { data, headers } = pack(message);
    await this.#session.client.publish(this.queueOf(message.aggregate), data, { headers });
  }

  /** With `once`, the server drops a second ticket for the same message. */
  async issue(ticket: Ticket, once: boolean): Promise<void> {
    const options = once ? { msgID: `ticket ${ticket.sequence}` } : {};
    await this.#session.client.publish(`${this.name}.ticket`, JSON.stringify(ticket), options);
  }

  /** The first entry on the matching subjects, from a sequence number on. */
  async find(filter: string, from = 1): Promise<StoredMsg | undefined> {
    // Servers have known this request since 2.9, but the client's type lacks it.
    const request = { next_by_subj: filter, seq: from } as MsgRequest;
    return (await this.#session.manager.streams.getMessage(this.name, request)) ?? undefined;
  }

  /** Deletes an entry, which another process may have done already. */
  async delete(sequence: number): Promise<void> {
    const { streams } = this.#session.manager;
    try {
      await streams.deleteMessage(this.name, sequence, false);
    } catch (error) {
      const gone =
        error instanceof JetStreamApiError && !(await streams.getMessage(this.name, { seq: sequence }));
      if (!gone) throw error;
    }
  }

  /** How many entries the matching subjects have. */
  async count(filter: string): Promise<number> {
    const { state } = await this.#session.manager.streams.info(this.name, { subjects_filter: filter });
    return Object.values(state.subjects ?? {}).reduce((sum, count) => sum + count, 0);
  }

  queueOf(aggregate: string): string {
    return `${this.name}.held.${digest(aggregate)}`;
  }
}
