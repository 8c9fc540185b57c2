import { setMaxListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import type { Bus, BusService } from '@orrery/bus';
import { onAbort } from '@orrery/diagnostics/checks';
import type { Database } from '../driver/database.js';
import type { Driver } from '../driver/driver.js';
import { noRelay } from '../errors.js';
import type { RelaySettings } from '../options.js';
import { prune } from '../outbox/prune.js';
import { DUE_SOON, type PostgresStore } from '../transaction/store.js';
import { Lanes } from './lanes.js';
import { Mover } from './mover.js';
import { Outages } from './outages.js';

const PRUNE_INTERVAL = 60_000;
const LEFTOVERS_INTERVAL = 10_000;
const RELISTEN_DELAY = 1000;

/** Opens the database with the bus, and runs the relay and the pruning while the bus runs. */
export class PostgresService implements BusService {
  readonly #bus: Bus;
  readonly #database: Database;
  readonly #store: PostgresStore;
  readonly #outages: Outages;
  readonly #stopped = new AbortController();
  /** Aborts when the time to stop is up. */
  readonly #deadline = new AbortController();
  /** Set once the service has started. */
  #driver: Driver | undefined;
  #mover: Mover | undefined;
  #lanes: Lanes | undefined;
  /** Resolves when the lanes that were told to stop have done so. */
  #retired: Promise<unknown> = Promise.resolve();

  constructor(bus: Bus, database: Database, store: PostgresStore) {
    this.#bus = bus;
    this.#database = database;
    this.#store = store;
    this.#outages = new Outages(bus);
    setMaxListeners(0, this.#deadline.signal);
  }

  async open(): Promise<void> {
    await this.#database.open();
  }

  async start(): Promise<void> {
    const database = this.#database;
    this.#driver = await database.open();
    if (this.#stopped.signal.aborted) return;
    const { relay } = database.settings;
    if (relay) {
      const terms = { pollInterval: relay.pollInterval, outages: this.#outages };
      this.#mover = new Mover(this.#bus, database, terms, {
        wake: () => this.#wakeAnyRelay(),
        offer: (make) => this.#lanes?.offer(make),
      });
      this.#store.onDelay = this.#mover.expect;
      this.subscribersChanged();
    }
    void this.#repeat(PRUNE_INTERVAL, this.#stopped.signal, () => prune(database));
  }

  /** Relays whenever a started bus has somewhere to send messages, and follows its subscribers and its transport. */
  subscribersChanged(): void {
    const [bus, driver, settings] = [this.#bus, this.#driver, this.#database.settings.relay];
    if (!driver || !settings || this.#stopped.signal.aborted) return;
    if (this.#lanes && this.#lanes.transport !== bus.transport) this.#retireLanes();
    if (this.#lanes) this.#lanes.refresh();
    else if (bus.transport || bus.durableSubscribers().length > 0) this.#openLanes(driver, settings);
  }

  async stop(deadline: AbortSignal): Promise<void> {
    const stopWatchingDeadline = onAbort(deadline, () => this.#deadline.abort(deadline.reason));
    this.#stopped.abort();
    this.#store.onDelay = undefined;
    this.#retireLanes();
    await Promise.all([this.#mover?.poller.stop(), this.#retired]);
    stopWatchingDeadline();
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  /** Resolves after a round in which nothing was moved, copied or claimed. */
  async flush(): Promise<void> {
    this.subscribersChanged();
    const [mover, lanes] = [this.#mover, this.#lanes];
    if (!mover || !lanes) throw noRelay();
    await lanes.openLeftovers();
    for (let before = -1; before !== mover.moved + lanes.progress; ) {
      before = mover.moved + lanes.progress;
      await mover.poller.flush();
      await lanes.flush();
    }
  }

  wake(): void {
    this.#lanes?.wakeAll();
  }

  /** The subscribers to which this process would deliver an event in the shared lane. */
  sharingSubscribers(event: string): string[] {
    const subscribers = this.#bus.transport ? [] : this.#bus.durableSubscribers();
    return subscribers
      .filter((each) => each.event === event && !each.independent)
      .map(({ subscriber }) => subscriber);
  }

  #openLanes(driver: Driver, settings: RelaySettings): void {
    const [bus, database, outages] = [this.#bus, this.#database, this.#outages];
    const lanes = new Lanes({ bus, database, driver, settings, outages, fences: this.#store.fences });
    const { signal } = lanes;
    this.#lanes = lanes;
    this.#store.onAppend = lanes.wake;
    void this.#repeat(LEFTOVERS_INTERVAL, signal, () => lanes.openLeftovers());
    const hear = (payload: string): void => {
      if (payload !== DUE_SOON) lanes.wake();
      else this.#mover?.expect(0);
    };
    if (driver.listen)
      void this.#repeat(RELISTEN_DELAY, signal, () => driver.listen!(database.settings.schema, hear, signal));
  }

  /** Their claims keep other lanes off their aggregates, so new ones need not wait for them. */
  #retireLanes(): void {
    this.#retired = Promise.all([this.#retired, this.#lanes?.stop(this.#deadline.signal)]);
    this.#lanes = undefined;
    this.#store.onAppend = undefined;
  }

  #wakeAnyRelay(): Promise<unknown> | undefined {
    if (!this.#lanes) return this.#database.run(`NOTIFY ${this.#database.schema}`);
    this.#lanes.wake();
    return undefined;
  }

  /** Runs a job now, and again after each pause, until the signal aborts. */
  async #repeat(pause: number, signal: AbortSignal, job: () => Promise<unknown>): Promise<void> {
    while (!signal.aborted) {
      await job().catch((error) => signal.aborted || this.#outages.report(job, error));
      this.#outages.ended(job);
      await delay(pause, undefined, { signal, ref: false }).catch(() => {});
    }
  }
}
