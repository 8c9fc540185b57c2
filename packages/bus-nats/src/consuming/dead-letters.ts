import type { StoredMsg } from '@nats-io/jetstream';
import type { Message } from '@orrery/bus';
import { full } from '../errors.js';
import { checkRange } from '../options.js';
import type { Held } from '../wire/held.js';
import { digest } from '../wire/subjects.js';
import { describeFailure, type Failure } from './failure.js';
import { type Lane, SHARED } from './lanes.js';
import { Queues } from './queues.js';
import type { Siding } from './siding.js';

/** A message that a consumer gave up on. */
export interface DeadLetter {
  readonly message: Message;
  /** The subscriber that failed, or the first of several. Unknown if the message kept ending its process. */
  readonly subscriber?: string | undefined;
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
  readonly subscriber?: string | undefined;
  /** All that failed, where `subscriber` is the first. */
  readonly failed?: readonly string[];
  /** Those for whom it was tried. */
  readonly subscribers?: readonly string[];
}

/** An entry, with the message that it is about. */
export interface Found extends Entry {
  readonly position: number;
  readonly queues: Queues;
  readonly held: Held;
}

/** The dead letters of one service. Each step leaves a held message with a ticket, an entry or both. */
export class DeadLetters {
  readonly #siding: Siding;

  constructor(siding: Siding) {
    this.#siding = siding;
  }

  /** False if there is no room. */
  async add(lane: Lane, held: Held, attempts: number, failure: Failure): Promise<boolean> {
    const { message, sequence } = held;
    const { subscriber, subscribers, causes } = failure;
    const failed = causes.map(([name]) => name);
    const error = describeFailure(failure);
    const entry: Entry = {
      aggregate: message.aggregate,
      sequence,
      attempts,
      error,
      subscriber,
      failed,
      subscribers,
    };
    const packet = { data: Buffer.from(JSON.stringify(entry)), headers: {} };
    const subject = this.#subjectOf(lane, message);
    return (await this.#siding.stream.write({ subject, packet })) !== 'full';
  }

  /** Leaves a message only its newest entry. Two processes may have given it up at once. */
  async dropEarlier(lane: Lane, { message }: Held): Promise<void> {
    const [siding, subject] = [this.#siding, this.#subjectOf(lane, message)];
    const newest = (await siding.findLast(subject))?.seq ?? 0;
    for (let old = await siding.find(subject); old && old.seq < newest; old = await siding.find(subject))
      await siding.delete(old.seq);
  }

  /** Where the entry of a held message is, if it has one. */
  async positionOf(lane: Lane, { message, sequence }: Held): Promise<number | undefined> {
    const stored = await this.#siding.findLast(this.#subjectOf(lane, message));
    return stored?.json<Entry>().sequence === sequence ? stored.seq : undefined;
  }

  async list({ limit = 100, after = 0 }: DeadLetterPage): Promise<DeadLetter[]> {
    checkRange({ limit }, 1, 10_000);
    checkRange({ after }, 0, Number.MAX_SAFE_INTEGER);
    const letters: DeadLetter[] = [];
    for await (const { held, queues, subscriber, attempts, error, position } of this.#find('*', after)) {
      const { message } = held;
      const waiting = Math.max((await queues.length(message.aggregate)) - 1, 0);
      if (letters.push({ message, subscriber, attempts, error, waiting, position }) === limit) break;
    }
    return letters;
  }

  /** The dead letters of one message: one for each lane that gave up on it. */
  async of(messageId: string): Promise<Found[]> {
    const letters: Found[] = [];
    for await (const letter of this.#find(digest(messageId), 0)) letters.push(letter);
    return letters;
  }

  /** Issues the ticket that carries out an operator's decision. False if another decision was first. */
  async decide(letter: Found, action: 'deliver' | 'discard'): Promise<boolean> {
    const { aggregate, sequence, subscribers, position, queues } = letter;
    const publish = () =>
      queues.publish({ aggregate, sequence, action, subscribers }, `decision ${position}`);
    let outcome = await publish();
    await this.#siding.delete(position);
    // In a full account, the entry's room is all there is. If even that is gone, the queue is mended later.
    if (outcome === 'full') outcome = await publish();
    if (outcome === 'full') throw full(this.#siding.name);
    return outcome === 'stored';
  }

  #subjectOf(lane: Lane, { id }: Message): string {
    return this.#siding.subject(lane, `dead.${digest(id)}`);
  }

  /** The entries of all lanes, oldest first. One that has outlived its message is deleted. */
  async *#find(token: string, after: number): AsyncGenerator<Found> {
    const siding = this.#siding;
    const filters = [SHARED, '*'].map((lane) => siding.subject(lane, `dead.${token}`));
    const next = await Promise.all(filters.map((filter) => siding.find(filter, after + 1)));
    for (;;) {
      const [stored] = next
        .filter((each): each is StoredMsg => each !== undefined)
        .sort((a, b) => a.seq - b.seq);
      if (!stored) return;
      const entry = stored.json<Entry>();
      const queues = new Queues(siding, siding.laneOfSubject(stored.subject));
      const held = await queues.first(entry.aggregate);
      if (held?.sequence === entry.sequence) yield { ...entry, position: stored.seq, queues, held };
      else await siding.delete(stored.seq);
      const index = next.indexOf(stored);
      next[index] = await siding.find(filters[index]!, stored.seq + 1);
    }
  }
}
