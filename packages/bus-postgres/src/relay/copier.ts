import type { Database } from '../driver/database.js';
import { leaseExpired } from '../errors.js';
import type { Claim, Entry } from '../outbox/claim.js';
import { copy, isCopied, readStreams, readUncopied, type SharedStream } from '../outbox/copies.js';
import { BatchLimit } from './batch-limit.js';
import type { Outages } from './outages.js';
import { Poller } from './poller.js';
import type { Subscribers } from './subscribers.js';

/** How many streams, and how many of their messages, one statement copies. */
const STREAMS = 500;
const MESSAGES = 2000;

/**
 * Hands messages to the lanes of independent subscribers. It runs ahead of the shared lane, so that no failure there
 * holds them up, and the shared lane makes sure of each message before it passes it, so that none is lost.
 */
export class Copier {
  /** How many streams it has copied from. */
  copied = 0;
  readonly poller: Poller;
  readonly #database: Database;
  readonly #subscribers: Subscribers;
  readonly #onCopied: (subscriber: string) => void;
  readonly #batchLimit = new BatchLimit();
  /** The id of the last stream of the batch before, so that busy streams cannot keep others from their turn. */
  #after = '0';

  constructor(
    database: Database,
    subscribers: Subscribers,
    { pollInterval, outages }: { pollInterval: number; outages: Outages },
    onCopied: (subscriber: string) => void,
  ) {
    this.#database = database;
    this.#subscribers = subscribers;
    this.#onCopied = onCopied;
    this.poller = new Poller(() => this.#step(), pollInterval, outages);
  }

  /** Copies all that some claims cover. Leaves out those that have been taken over. */
  async catchUp(claims: readonly Claim[]): Promise<void> {
    if (this.#subscribers.independent.length === 0) return;
    const isBehind = (claim: Claim): boolean =>
      !claim.entries.every((entry) => this.#hasCopies(claim, entry));
    for (let behind = claims.filter(isBehind); behind.length > 0; behind = behind.filter(isBehind)) {
      const read = await readStreams(
        this.#database,
        behind.map(({ aggregate }) => aggregate),
      );
      const streams = new Map(read.filter(({ dead }) => dead === null).map((stream) => [stream.id, stream]));
      behind = behind.filter((claim) => streams.has(claim.stream));
      for (const claim of behind) claim.cursors = streams.get(claim.stream)!.cursors;
      const cursors = await this.#copy(behind.filter(isBehind).map((claim) => streams.get(claim.stream)!));
      for (const claim of behind) claim.cursors = cursors.get(claim.stream) ?? claim.cursors;
    }
  }

  /** Resolves once each independent subscriber of a message has its copy. */
  async ensureCopied(claim: Claim, entry: Entry): Promise<void> {
    if (this.#hasCopies(claim, entry)) return;
    await this.catchUp([claim]);
    if (!this.#hasCopies(claim, entry)) throw leaseExpired();
  }

  #hasCopies({ cursors }: Claim, { message, position }: Entry): boolean {
    const hearing = this.#subscribers.independent.filter(({ event }) => event === message.event);
    return hearing.length === 0 || isCopied(cursors, hearing, position);
  }

  async #step(): Promise<number> {
    if (this.#subscribers.independent.length === 0) return Infinity;
    const isFirst = this.#after === '0';
    const streams = await readUncopied(this.#database, this.#after, STREAMS);
    this.#after = streams.length < STREAMS ? '0' : streams.at(-1)!.id;
    await this.#copy(streams);
    return isFirst && streams.length === 0 ? Infinity : 0;
  }

  async #copy(streams: readonly SharedStream[]): Promise<Map<string, string>> {
    if (streams.length === 0) return new Map();
    const subscriptions = this.#subscribers.independent.map(({ subscriber, event }) => ({
      subscriber,
      event,
    }));
    const [{ subscribers, cursors }] = await this.#batchLimit.run(MESSAGES, (limit) =>
      copy(this.#database, streams.slice(0, limit), subscriptions, limit),
    );
    this.copied += cursors.size;
    for (const subscriber of subscribers) this.#onCopied(subscriber);
    return cursors;
  }
}
