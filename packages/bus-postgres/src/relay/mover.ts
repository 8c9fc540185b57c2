import type { Bus } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import { unstageScript } from '../outbox/append.js';
import { lookAhead, moveDue, readMoved } from '../outbox/delayed.js';
import { BatchLimit } from './batch-limit.js';
import type { Outages } from './outages.js';
import { Poller } from './poller.js';

const BATCH = 2000;
/** How long to leave a due message to the transaction that is replacing or cancelling it. */
const LOCKED_PAUSE = 50;

/** Moves messages into their streams: delayed ones when they are due, and staged ones whose writer could not. */
export class Mover {
  /** How many messages it has moved. */
  moved = 0;
  readonly poller: Poller;
  readonly #bus: Bus;
  readonly #database: Database;
  readonly #onMoved: () => Promise<unknown> | undefined;
  readonly #batchLimit = new BatchLimit();
  readonly #pollInterval: number;
  /** When the next step is planned, by `performance.now()`. */
  #nextStep = Infinity;
  #hasBacklog = false;

  constructor(
    bus: Bus,
    database: Database,
    { pollInterval, outages }: { pollInterval: number; outages: Outages },
    onMoved: () => Promise<unknown> | undefined,
  ) {
    this.#bus = bus;
    this.#database = database;
    this.#onMoved = onMoved;
    this.#pollInterval = pollInterval;
    this.poller = new Poller(() => this.#step(), pollInterval, outages);
  }

  /** Hears that a message will be due in so many milliseconds. */
  readonly expect = (wait: number): void => {
    if (wait < this.#pollInterval && performance.now() + wait < this.#nextStep) this.poller.wake();
  };

  async #step(): Promise<number> {
    this.#nextStep = Infinity;
    if (!this.#hasBacklog) {
      const { wait, staged } = await lookAhead(this.#database, BATCH);
      if (staged.length > 0) await this.#unstage(staged);
      if (wait > 0) {
        this.#nextStep = performance.now() + Math.min(wait, this.#pollInterval);
        return staged.length > 0 ? 0 : wait;
      }
    }
    const hadBacklog = this.#hasBacklog;
    return (await this.#moveDue()) > 0 || hadBacklog ? 0 : LOCKED_PAUSE;
  }

  async #unstage(aggregates: readonly string[]): Promise<void> {
    const database = this.#database;
    await database.run(unstageScript(database.schema, aggregates), { planner: 'in bulk' });
    this.moved += aggregates.length;
    await this.#onMoved();
  }

  async #moveDue(): Promise<number> {
    this.#hasBacklog = false;
    const [moved, limit] = await this.#batchLimit.run(BATCH, (most) => moveDue(this.#database, most));
    this.#hasBacklog = moved.count >= limit;
    if (moved.streams !== null) {
      this.moved += moved.count;
      await this.#onMoved();
      const events = this.#bus.announcedEvents();
      if (events.length > 0) void this.#bus.announce(await readMoved(this.#database, moved, events));
    }
    return moved.count;
  }
}
