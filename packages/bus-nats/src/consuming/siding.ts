import { type ConsumerInfo, JetStreamApiError, type MsgRequest, type StoredMsg } from '@nats-io/jetstream';
import { provideConsumer, provideSiding } from '../connection/provision.js';
import type { Session } from '../connection/session.js';
import type { ConsumerSettings } from '../options.js';
import { Stream } from '../storing/stream.js';
import { partitionFilters } from '../wire/subjects.js';
import { type Lane, SHARED } from './lanes.js';

const sidings = new WeakMap<Session, Promise<Siding>>();

/** The name of the consumer that hands out the tickets of a lane. */
export function ticketConsumerOf(lane: Lane): string {
  return lane === SHARED ? 'tickets' : `tickets_${lane}`;
}

/** The stream in which a service keeps the aggregates that cannot go on, so that their partitions can. */
export class Siding {
  readonly session: Session;
  readonly stream: Stream;
  readonly name: string;
  readonly #settings: ConsumerSettings;

  private constructor(session: Session, stream: Stream, settings: ConsumerSettings) {
    this.session = session;
    this.stream = stream;
    this.name = stream.config.name;
    this.#settings = settings;
  }

  /** The siding of a session, made on first use. A session without one can still send. */
  static of(session: Session, settings: ConsumerSettings): Promise<Siding> {
    const known = sidings.get(session);
    if (known) return known;
    const siding = provideSiding(session.manager, session.settings, settings, session.stream.config).then(
      (info) => new Siding(session, new Stream(session, info, { isSiding: true }), settings),
    );
    siding.catch(() => sidings.delete(session));
    sidings.set(session, siding);
    return siding;
  }

  get partitions(): number[] {
    return [...this.session.stream.config.subjects.keys()];
  }

  /** With one unacknowledged message at most, the server keeps the order, however many processes pull. */
  providePartition(partition: number): Promise<ConsumerInfo> {
    const { name: service, ackWait } = this.#settings;
    const { name: stream, subjects } = this.session.stream.config;
    const filter = partitionFilters(stream, subjects.length)[partition]!;
    const plan = { stream, name: `${service}_${partition}`, filter, limit: 1, ackWait };
    return provideConsumer(this.session.manager, plan);
  }

  findPartition(partition: number): Promise<ConsumerInfo> {
    const { manager, stream } = this.session;
    return manager.consumers.info(stream.config.name, `${this.#settings.name}_${partition}`);
  }

  provideTickets(lane: Lane): Promise<ConsumerInfo> {
    const name = ticketConsumerOf(lane);
    const { ackWait } = this.#settings;
    const plan = { stream: this.name, name, filter: this.subject(lane, 'ticket'), limit: -1, ackWait };
    return provideConsumer(this.session.manager, plan);
  }

  /** A subject of a lane. The lane `*` stands for all but the shared one. */
  subject(lane: Lane, rest: string): string {
    return lane === SHARED ? `${this.name}.${rest}` : `${this.name}.own.${lane}.${rest}`;
  }

  laneOfSubject(subject: string): Lane {
    const [, kind, lane] = subject.split('.');
    return kind === 'own' ? lane! : SHARED;
  }

  /** The first entry on the matching subjects, from a sequence number on. */
  async find(filter: string, from = 1): Promise<StoredMsg | undefined> {
    // Servers have known this request since 2.9, but the client's type lacks it.
    return this.#get({ next_by_subj: filter, seq: from } as MsgRequest);
  }

  findLast(subject: string): Promise<StoredMsg | undefined> {
    return this.#get({ last_by_subj: subject });
  }

  /** Deletes an entry, which another process may have done already. */
  async delete(sequence: number): Promise<void> {
    await this.stream.verify();
    try {
      await this.session.manager.streams.deleteMessage(this.name, sequence, false);
    } catch (error) {
      if (!(error instanceof JetStreamApiError) || (await this.#get({ seq: sequence }))) throw error;
    }
  }

  /** How many entries each of the matching subjects has. */
  async subjects(filter: string): Promise<Record<string, number>> {
    const { state } = await this.session.manager.streams.info(this.name, { subjects_filter: filter });
    return state.subjects ?? {};
  }

  /** How many entries the matching subjects have together. */
  async count(filter: string): Promise<number> {
    return Object.values(await this.subjects(filter)).reduce((sum, count) => sum + count, 0);
  }

  async #get(request: MsgRequest): Promise<StoredMsg | undefined> {
    return (await this.session.manager.streams.getMessage(this.name, request)) ?? undefined;
  }
}
