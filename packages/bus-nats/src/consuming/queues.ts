import type { Message } from '@orrery/bus';
import type { Outcome } from '../storing/stream.js';
import { type Held, packHeld, unpackHeld } from '../wire/held.js';
import { ID } from '../wire/packet.js';
import { digest } from '../wire/subjects.js';
import { type Lane, SHARED } from './lanes.js';
import type { Siding } from './siding.js';

/** Asks for the first held message of an aggregate to be dealt with. Its deliveries count the attempts. */
export interface Ticket {
  readonly aggregate: string;
  readonly sequence: number;
  /** `wait`: an attempt has just failed, so begin with the backoff. */
  readonly action: 'deliver' | 'wait' | 'discard';
  /** The attempt that its first delivery stands for. With `wait`, that one has failed. Default: 1. */
  readonly failures?: number;
  /** With `discard`, those for whom the message was given up. Default: all to whom it is owed. */
  readonly subscribers?: readonly string[] | undefined;
}

/** How the id of a ticket begins, unless an operator's decision issued it. */
export const AUTOMATIC = 'ticket';
/** The part of a limited siding that messages leave to the tickets and records which get them out again. */
const RESERVE = 1 / 8;

/** The held messages of one lane. An aggregate's queue on one subject, and the first has a ticket or is a dead letter. */
export class Queues {
  readonly siding: Siding;
  readonly lane: Lane;

  constructor(siding: Siding, lane: Lane) {
    this.siding = siding;
    this.lane = lane;
  }

  /** The message that holds an aggregate up, if any does. */
  async first(aggregate: string): Promise<Held | undefined> {
    const stored = await this.siding.find(this.subjectOf(aggregate));
    return stored && unpackHeld(stored);
  }

  async last(aggregate: string): Promise<Held | undefined> {
    const stored = await this.siding.findLast(this.subjectOf(aggregate));
    return stored && unpackHeld(stored);
  }

  length(aggregate: string): Promise<number> {
    return this.siding.count(this.subjectOf(aggregate));
  }

  /** Puts a message at the end of its aggregate's queue, unless it is there. False if there is no room. */
  async hold(message: Message, apart: readonly Lane[]): Promise<boolean> {
    const { stream } = this.siding;
    const isShared = this.lane === SHARED;
    if (!isShared && (await this.last(message.aggregate))?.message.id === message.id) return true;
    const packet = packHeld(message, isShared ? apart : 'own lane', stream.maxPacketSize);
    const subject = this.subjectOf(message.aggregate);
    return (await stream.write({ subject, packet, reserve: RESERVE })) !== 'full';
  }

  /** Issues the ticket of a first message. The server drops a second one. False if there is no room. */
  async issue({ message, sequence }: Held, failures = 0): Promise<boolean> {
    const action = failures > 0 ? ({ action: 'wait', failures } as const) : ({ action: 'deliver' } as const);
    const ticket = { aggregate: message.aggregate, sequence, ...action };
    return (await this.publish(ticket, `${AUTOMATIC} ${sequence}`)) !== 'full';
  }

  /** Issues a ticket for an attempt that was cut short, in place of the one at `replaced`. False if there is no room. */
  async reissue({ message, sequence }: Held, attempt: number, replaced: number): Promise<boolean> {
    const ticket = { aggregate: message.aggregate, sequence, action: 'deliver', failures: attempt } as const;
    return (await this.publish(ticket, `${AUTOMATIC} ${sequence} for ${replaced}`)) !== 'full';
  }

  publish(ticket: Ticket, id: string): Promise<Outcome> {
    const packet = { data: Buffer.from(JSON.stringify(ticket)), headers: { [ID]: id } };
    return this.siding.stream.write({ subject: this.siding.subject(this.lane, 'ticket'), packet });
  }

  subjectOf(aggregate: string): string {
    return this.siding.subject(this.lane, `held.${digest(aggregate)}`);
  }
}
