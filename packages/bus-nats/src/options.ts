import type { NodeConnectionOptions } from '@nats-io/transport-node';
import { readConnection } from './connection/client-options.js';
import { readUrl } from './connection/url.js';
import { check } from './errors.js';

/** How a service receives messages. Times are in milliseconds. */
export interface ConsumerOptions {
  /** The service's name. Processes with one name share its messages, and each name gets all messages. */
  readonly name: string;
  /** How long a message stays with a process that has gone silent. Default: 10,000. */
  readonly ackWait?: number;
  /** How long the subscribers of one message may take together. A subscriber's own, if longer, is added. Default: 30,000. */
  readonly timeout?: number;
  /** After this many attempts a message is a dead letter. Default: 20. */
  readonly maxAttempts?: number;
  /** The wait after the first failure. It doubles with each further one. Default: 250. */
  readonly minBackoff?: number;
  /** Default: 300,000. */
  readonly maxBackoff?: number;
}

/** Which NATS to use, and how. The limits of a stream apply when it is created. */
export interface NatsOptions {
  /** Such as `nats://user:password@host:4222`. Separate the servers of a cluster with commas. */
  readonly url: string;
  /** More options for the NATS client, such as `tls` or `authenticator`. */
  readonly connection?: Omit<NodeConnectionOptions, 'servers' | 'port' | 'reconnect' | 'waitOnFirstConnect'>;
  /** Feeds this bus's durable subscribers. `false` leaves them to other processes. */
  readonly consumer?: ConsumerOptions | false;
  /** The name of the stream, and the first token of its subjects. Default: `orrery`. */
  readonly stream?: string;
  /** How many messages one service handles at once, from 1 to 256. Default: what the stream has, or 16. */
  readonly partitions?: number;
  /** How many milliseconds the stream keeps a message, handled or not. Default: 7 days. */
  readonly maxAge?: number;
  /** How much the stream may hold. While it is full, messages wait in the outbox. Default: no limit. */
  readonly maxBytes?: number;
  /** How many servers of a cluster keep each message. Default: 1. */
  readonly replicas?: number;
}

/** The consumer's options with their defaults filled in. */
export type ConsumerSettings = Required<ConsumerOptions>;

/** The options with their defaults filled in. */
export interface Settings extends Required<Pick<NatsOptions, 'stream' | 'maxAge' | 'maxBytes' | 'replicas'>> {
  readonly connection: NodeConnectionOptions;
  readonly consumer: ConsumerSettings | false | undefined;
  readonly partitions: number | undefined;
}

const OPTIONS = [
  'url',
  'connection',
  'consumer',
  'stream',
  'partitions',
  'maxAge',
  'maxBytes',
  'replicas',
] as const;
const CONSUMER_OPTIONS = ['name', 'ackWait', 'timeout', 'maxAttempts', 'minBackoff', 'maxBackoff'] as const;
const DAY = 86_400_000;
/** Timers fire at once when given more than this. */
export const MAX_DELAY = 2 ** 31 - 1;

/** Refuses each option that is given and is not a whole number in the range. */
export function checkRange(options: object, least: number, most: number): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) continue;
    throw check.badArgument(`The option "${name}"`, `a whole number from ${least} to ${most}`, value);
  }
}

function checkName(what: string, name: unknown): void {
  if (typeof name !== 'string' || !/^[a-z\d][\w-]{0,63}$/i.test(name)) {
    throw check.badArgument(
      what,
      'up to 64 letters, digits, hyphens and underscores, starting with a letter or digit',
      name,
    );
  }
}

function readConsumer(options: ConsumerOptions): ConsumerSettings {
  check.options('the consumer', options, CONSUMER_OPTIONS);
  checkName('The name in the option "consumer"', options.name);
  const { name, ackWait = 10_000, timeout = 30_000, maxAttempts = 20 } = options;
  const { minBackoff = 250, maxBackoff = 300_000 } = options;
  checkRange({ ackWait }, 100, MAX_DELAY);
  checkRange({ timeout, maxAttempts, minBackoff, maxBackoff }, 1, MAX_DELAY);
  return { name, ackWait, timeout, maxAttempts, minBackoff, maxBackoff };
}

/** Checks the options and fills in their defaults. */
export function readSettings(options: NatsOptions): Settings {
  const address = readUrl(check.options('NATS', options, OPTIONS).url);
  const { connection, consumer, stream = 'orrery', partitions } = options;
  const { maxAge = 7 * DAY, maxBytes = Infinity, replicas = 1 } = options;
  checkName('The option "stream"', stream);
  checkRange({ partitions }, 1, 256);
  checkRange({ replicas }, 1, 5);
  if (maxAge !== Infinity) checkRange({ maxAge }, 100, 36_500 * DAY);
  if (maxBytes !== Infinity) checkRange({ maxBytes }, 1, Number.MAX_SAFE_INTEGER);
  return {
    ...{ stream, partitions, maxAge, maxBytes, replicas },
    connection: readConnection(address, connection ?? {}),
    consumer: consumer === undefined || consumer === false ? consumer : readConsumer(consumer),
  };
}
