import { setTimeout as delay } from 'node:timers/promises';
import type { Bus, BusService, Transport } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import type { Driver } from '../driver/driver.js';
import { noSubscriber } from '../errors.js';
import { Claims } from '../outbox/claims.js';
import { prune } from '../outbox/prune.js';
import type { PostgresStore } from '../transaction/store.js';
import { Relay } from './relay.js';

const PRUNE_INTERVAL = 60_000;
const MAX_BATCH = 1000;

/** Feeds the bus's own durable subscribers. */
function directTransport(bus: Bus): Transport {
  return {
    async send(message, signal) {
      // Acknowledging would lose a message that only another process can handle.
      if (!bus.durableSubscribers().some(({ event }) => event === message.event))
        throw noSubscriber(message.event);
      await bus.deliver(message, { signal });
    },
  };
}

/** Opens the database with the bus, and runs the relay and the pruning while the bus runs. */
export class PostgresService implements BusService {
  relay: Relay | undefined;
  readonly #bus: Bus;
  readonly #database: Database;
  readonly #store: PostgresStore;
  readonly #stopped = new AbortController();
  /** Set once the service has started. */
  #driver: Driver | undefined;

  constructor(bus: Bus, database: Database, store: PostgresStore) {
    this.#bus = bus;
    this.#database = database;
    this.#store = store;
  }

  async open(): Promise<void> {
    await this.#database.open();
  }

  async start(): Promise<void> {
    this.#driver = await this.#database.open();
    // A stop may bring the first durable subscriber at any time.
    if (this.#database.settings.relay) void this.#repeat(1000, async () => this.ensureRelay());
    void this.#repeat(PRUNE_INTERVAL, () => prune(this.#database));
  }

  async stop(deadline: AbortSignal): Promise<void> {
    this.#stopped.abort();
    this.#store.onAppend = undefined;
    await this.relay?.stop(deadline);
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  /** The relay, which begins as soon as a started bus has somewhere to send messages. */
  ensureRelay(): Relay | undefined {
    const [bus, driver, settings] = [this.#bus, this.#driver, this.#database.settings.relay];
    if (this.relay || !driver || !settings || this.#stopped.signal.aborted) return this.relay;
    if (!bus.transport && bus.durableSubscribers().length === 0) return undefined;
    // Subscribers take connections, and calls need some too.
    const concurrency = settings.concurrency ?? (bus.transport ? MAX_BATCH : Math.ceil(driver.size / 2));
    const batchSize = settings.batchSize ?? Math.min(8 * concurrency, MAX_BATCH);
    const transport = bus.transport ?? directTransport(bus);
    const relay = new Relay(bus, new Claims(this.#database), transport, {
      ...settings,
      concurrency,
      batchSize,
    });
    this.relay = relay;
    this.#store.onAppend = relay.wake;
    const channel = this.#database.settings.schema;
    if (driver.listen)
      void this.#repeat(1000, () => driver.listen!(channel, relay.wake, this.#stopped.signal));
    return relay;
  }

  /** Runs a job now, and again after each pause, until the service stops. */
  async #repeat(pause: number, job: () => Promise<unknown>): Promise<void> {
    const { signal } = this.#stopped;
    while (!signal.aborted) {
      await job().catch((error) => signal.aborted || this.#bus.report(error));
      await delay(pause, undefined, { signal, ref: false }).catch(() => {});
    }
  }
}
