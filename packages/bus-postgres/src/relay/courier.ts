import type { Message, Transport } from '@orrery/bus';
import type { Claim, Entry } from '../outbox/claim.js';

/** One attempt to deliver one message. */
export interface Attempt {
  readonly claim: Claim;
  readonly entry: Entry;
  /** Counts from 1. */
  readonly number: number;
  readonly signal: AbortSignal;
  /** Hears of each durable subscriber that fails. */
  onFailure(subscriber: string, error: unknown): void;
}

/** Where a lane's messages go: to a transport, or to durable subscribers of this process. */
export interface Courier {
  /** Resolves when sending could succeed. */
  ready?(signal: AbortSignal): Promise<void> | undefined;
  /** Does for many claims at once what `send` would have to do for each. Never rejects. */
  prepare?(claims: readonly Claim[]): Promise<void>;
  /** Waits for a message's turn, and gives a way to end that turn. The wait is not held against the message. */
  admit?(message: Message, signal: AbortSignal): Promise<() => void> | undefined;
  /** How many milliseconds the subscribers of a message have asked for, through timeouts of their own. */
  timeNeeded?(message: Message): number;
  /** Whether a delivery keeps the relay from every connection, so that it cannot renew a lease. */
  blocksRenewal?(): boolean;
  send(attempt: Attempt): Promise<void>;
}

export function transportCourier(transport: Transport): Courier {
  return {
    ready: (signal) => transport.ready?.(signal),
    send: ({ entry, signal }) => transport.send(entry.message, signal),
  };
}
