import type { StoredMsg } from '@nats-io/jetstream';
import type { Message } from '@orrery/bus';
import type { Session } from '../connection/session.js';
import { check } from '../errors.js';
import { checkRange } from '../options.js';
import { digest } from '../wire/subjects.js';
import { type Held, Siding } from './siding.js';

/** A message that a consumer gave up on. */
export interface DeadLetter {
  readonly message: Message;
  readonly attempts: number;
  /** The last failure, as text. */
  readonly error: string;
  /** How many later messages of its aggregate wait behind it. */
  readonly waiting: number;
  /** Its place among the dead letters, for `after`. */
  readonly position: number;
}

/** One page of dead letters, oldest first. */
export interface DeadLetterPage {
  /** Default: 100. */
  readonly limit?: number;
  /** The position of the last dead letter on the page before. */
  readonly after?: number;
}

/** What is stored about a dead letter. Its message stays at the head of its aggregate's queue. */
interface Entry {
  readonly aggregate: string;
  readonly sequence: number;
  readonly attempts: number;
  readonly error: string;
}

const MAX_ERROR_LENGTH = 2000;

function describe(error: unknown, depth = 0): string {
  if (!(error instanceof Error)) return typeof error === 'object' ? 'An object was thrown.' : String(error);
  const cause = error.cause === undefined || depth > 4 ? '' : describe(error.cause, depth + 1);
  const text = String(error.message);
  return text.endsWith(cause) ? text : `${text}: ${cause}`;
}

/** The dead letters of one service. Each step leaves a held message with a ticket, an entry or both. */
export class DeadLetters {
  readonly #session: Session;
  readonly #siding: Siding;

  constructor(session: Session) {
    this.#session = session;
    this.#siding = new Siding(session);
  }

  async add({ message, sequence }: Held, attempts: number, cause: unknown): Promise<void> {
    const subject = this.#subjectOf(message.id);
    const earlier = await this.#siding.find(subject);
    const error = describe(cause)
      .slice(0, MAX_ERROR_LENGTH)
      .replace(/[\p{Cc}\p{Cs}]/gu, ' ');
    const entry: Entry = { aggregate: message.aggregate, sequence, attempts, error };
    await this.#session.client.publish(subject, JSON.stringify(entry));
    if (earlier) await this.#siding.delete(earlier.seq);
  }

  /** Removes the entry that a crash or a second ticket may have left for a message that is done. */
  async forget(id: string): Promise<void> {
    const stored = await this.#siding.find(this.#subjectOf(id));
    if (stored) await this.#siding.delete(stored.seq);
  }

  count(): Promise<number> {
    return this.#siding.count(`${this.#siding.name}.dead.*`);
  }

  async list({ limit = 100, after = 0 }: DeadLetterPage): Promise<DeadLetter[]> {
    checkRange({ limit }, 1, 10_000);
    checkRange({ after }, 0, Number.MAX_SAFE_INTEGER);
    const siding = this.#siding;
    const letters: DeadLetter[] = [];
    for (let position = after; letters.length < limit; ) {
      const stored = await siding.find(`${siding.name}.dead.*`, position + 1);
      if (!stored) break;
      position = stored.seq;
      const held = await this.#heldFor(stored);
      if (!held) continue;
      const { aggregate, attempts, error } = stored.json<Entry>();
      const waiting = Math.max((await siding.count(siding.queueOf(aggregate))) - 1, 0);
      letters.push({ message: held.message, attempts, error, waiting, position });
    }
    return letters;
  }

  /** Issues a ticket for a dead letter. Tells whether there was one. */
  async resolve(id: string, action: 'deliver' | 'discard'): Promise<boolean> {
    if (typeof id !== 'string') throw check.badArgument('The id of a dead letter', 'the id of its message');
    const stored = await this.#siding.find(this.#subjectOf(id));
    const held = stored && (await this.#heldFor(stored));
    if (!held) return false;
    await this.#siding.issue({ aggregate: held.message.aggregate, sequence: held.sequence, action }, false);
    await this.#siding.delete(stored.seq);
    return true;
  }

  /** The message of an entry. An entry that has outlived its message is deleted. */
  async #heldFor(stored: StoredMsg): Promise<Held | undefined> {
    const { aggregate, sequence } = stored.json<Entry>();
    const held = await this.#siding.first(aggregate);
    if (held?.sequence === sequence) return held;
    await this.#siding.delete(stored.seq);
    return undefined;
  }

  #subjectOf(id: string): string {
    return `${this.#siding.name}.dead.${digest(id)}`;
  }
}
