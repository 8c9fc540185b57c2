import type { Bus } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import { unstageScript } from '../outbox/append.js';
import { createLease, type Lease, readClaims } from '../outbox/claim.js';
import { lookAhead, type Moved, moveDue, readMoved, SHARDS } from '../outbox/delayed.js';
import { sharedTables } from '../outbox/lane-tables.js';
import { BatchLimit } from './batch-limit.js';
import type { MakeClaims } from './offers.js';
import type { Outages } from './outages.js';
import { Poller } from './poller.js';

const BATCH = 2000;
/** How long to leave a due message to the transaction that is replacing or cancelling it. */
const LOCKED_PAUSE = 50;

/** Whoever relays what a mover has moved. */
export interface Receiver {
  wake(): Promise<unknown> | undefined;
  offer(make: MakeClaims): Promise<boolean> | undefined;
}

/** Moves messages into their streams: delayed ones when they are due, and staged ones whose writer could not. */
export class Mover {
  /** How many messages it has moved. */
  moved = 0;
  readonly poller: Poller;
  readonly #bus: Bus;
  readonly #database: Database;
  readonly #receiver: Receiver;
  readonly #batchLimit = new BatchLimit();
  readonly #pollInterval: number;
  /** When the next step is planned, by `performance.now()`. */
  #nextStep = Infinity;

  constructor(
    bus: Bus,
    database: Database,
    { pollInterval, outages }: { pollInterval: number; outages: Outages },
    receiver: Receiver,
  ) {
    this.#bus = bus;
    this.#database = database;
    this.#receiver = receiver;
    this.#pollInterval = pollInterval;
    this.poller = new Poller(() => this.#step(), pollInterval, outages);
  }

  /** Hears that a message will be due in so many milliseconds. */
  readonly expect = (wait: number): void => {
    if (wait < this.#pollInterval && performance.now() + wait < this.#nextStep) this.poller.wake();
  };

  async #step(): Promise<number> {
    this.#nextStep = Infinity;
    const { wait, staged } = await lookAhead(this.#database, BATCH);
    if (staged.length > 0) await this.#unstage(staged);
    if (wait > 0) {
      this.#nextStep = performance.now() + Math.min(wait, this.#pollInterval);
      return staged.length > 0 ? 0 : wait;
    }
    const { count, isFull } = await this.#moveDue(undefined);
    if (isFull && this.#database.isServer) await this.#workOffBacklog();
    return count > 0 ? 0 : LOCKED_PAUSE;
  }

  /**
   * One statement keeps one core of the server busy, so the shards are moved side by side until one runs short,
   * or it is time to look for staged messages again.
   */
  async #workOffBacklog(): Promise<void> {
    const nextLook = performance.now() + this.#pollInterval;
    let hasBacklog = true;
    const goesOn = (): boolean => hasBacklog && !this.poller.isStopping && performance.now() < nextLook;
    const loops = SHARDS.map(async (shard) => {
      try {
        while (goesOn() && (await this.#moveDue(shard)).isFull);
      } finally {
        hasBacklog = false;
      }
    });
    await Promise.allSettled(loops);
    await Promise.all(loops);
  }

  async #unstage(aggregates: readonly string[]): Promise<void> {
    const database = this.#database;
    await database.runForRelay(unstageScript(database.schema, aggregates), { planner: 'in bulk' });
    this.moved += aggregates.length;
    await this.#receiver.wake();
  }

  async #moveDue(shard: number | undefined): Promise<{ count: number; isFull: boolean }> {
    const database = this.#database;
    const events = this.#bus.announcedEvents();
    let moved!: Moved;
    let isFull = false;
    const move = async (most: number, lease?: Lease): Promise<void> => {
      const [result, limit] = await this.#batchLimit.run(most, (size) =>
        moveDue(database, size, { shard, lease, isLocating: events.length > 0 }),
      );
      isFull = result.count >= limit;
      moved = result;
    };
    // Making streams that are claimed already saves the relay a third of its work.
    const wasTaken = await this.#receiver.offer(async (limit, duration) => {
      const lease = createLease(duration);
      await move(limit, lease);
      const leased = { described: moved.described, token: lease.token, room: 2 * limit };
      return () => readClaims(database, sharedTables(database.schema), leased);
    });
    if (!wasTaken) await move(BATCH);
    this.moved += moved.count;
    if (moved.count > 0) await this.#receiver.wake();
    if (moved.streams !== null) void this.#bus.announce(await readMoved(database, moved, events));
    return { count: moved.count, isFull };
  }
}
