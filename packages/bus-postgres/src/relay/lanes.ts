import type { Bus, Transport } from '@orrery/bus';
import type { Database } from '../driver/database.js';
import type { Driver } from '../driver/driver.js';
import type { RelaySettings } from '../options.js';
import { Claims } from '../outbox/claims.js';
import { subscribersWithStreams } from '../outbox/copies.js';
import type { Fences } from '../transaction/fences.js';
import { ConnectionBudget } from './connection-budget.js';
import { Copier } from './copier.js';
import { transportCourier } from './courier.js';
import type { MakeClaims } from './offers.js';
import type { Outages } from './outages.js';
import { Relay } from './relay.js';
import { SubscriberCourier, type Surroundings } from './subscriber-courier.js';
import { Subscribers } from './subscribers.js';

const MAX_BATCH = 1000;

/** What the lanes of a process are made from. */
export interface LanesParts {
  readonly bus: Bus;
  readonly database: Database;
  readonly driver: Driver;
  readonly fences: Fences;
  readonly outages: Outages;
  readonly settings: RelaySettings;
}

/** The relays of one process: that of the shared lane, and one for each independent subscriber. */
export class Lanes {
  /** What the bus had when they opened. */
  readonly transport: Transport | undefined;
  readonly #parts: LanesParts;
  readonly #surroundings: Surroundings;
  /** By subscriber. The shared lane has none. */
  readonly #relays = new Map<string | undefined, Relay>();
  /** A transport takes every message, and its consumers keep the subscribers apart. */
  readonly #copier: Copier | undefined;
  readonly #stopping = new AbortController();

  constructor(parts: LanesParts) {
    const { bus, database, driver, fences, outages, settings } = parts;
    const subscribers = new Subscribers(bus);
    subscribers.refresh();
    this.transport = bus.transport;
    this.#parts = parts;
    this.#surroundings = { bus, subscribers, fences, budget: new ConnectionBudget(() => driver.size) };
    const wakeLane = (subscriber: string): void => this.#relays.get(subscriber)?.wake();
    if (!bus.transport)
      this.#copier = new Copier(
        database,
        subscribers,
        { pollInterval: settings.pollInterval, outages },
        wakeLane,
      );
    this.#open(undefined);
    this.refresh();
  }

  /** Aborts when they begin to stop. */
  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  /** Grows for as long as there is work. */
  get progress(): number {
    return [...this.#relays.values()].reduce((sum, { claimed }) => sum + claimed, this.#copier?.copied ?? 0);
  }

  /** Hears that the shared lane has new messages. */
  readonly wake = (): void => {
    this.#copier?.poller.wake();
    this.#relays.get(undefined)!.wake();
  };

  /** Only a transport takes messages as fast as they are moved, and needs no copies made first. */
  async offer(make: MakeClaims): Promise<boolean> {
    return this.transport !== undefined && this.#relays.get(undefined)!.offer(make);
  }

  wakeAll(): void {
    this.wake();
    for (const relay of this.#relays.values()) relay.wake();
  }

  /** Follows the bus's subscribers. */
  refresh(): void {
    const { subscribers } = this.#surroundings;
    subscribers.refresh();
    if (this.#copier) for (const { subscriber } of subscribers.independent) this.#open(subscriber);
    this.wake();
  }

  /** Opens the lanes of subscribers that are no longer independent, or now have a transport, but have messages left. */
  async openLeftovers(): Promise<void> {
    const others = this.#surroundings.subscribers.names.filter((name) => !this.#relays.has(name));
    if (others.length === 0) return;
    for (const name of await subscribersWithStreams(this.#parts.database, others)) this.#open(name);
  }

  /** Flushes each lane once. One lane's deliveries may leave work for another. */
  async flush(): Promise<void> {
    await this.#copier?.poller.flush();
    await Promise.all(Array.from(this.#relays.values(), (relay) => relay.flush()));
  }

  async stop(deadline: AbortSignal): Promise<void> {
    this.#stopping.abort();
    await Promise.all([
      this.#copier?.poller.stop(),
      ...Array.from(this.#relays.values(), (relay) => relay.stop(deadline)),
    ]);
  }

  #open(subscriber: string | undefined): void {
    if (this.signal.aborted || this.#relays.has(subscriber)) return;
    const { bus, database, outages } = this.#parts;
    const claims = new Claims(database, subscriber);
    const transport = subscriber === undefined ? this.transport : undefined;
    const lane = subscriber === undefined ? { copier: this.#copier } : { subscriber };
    const courier = transport
      ? transportCourier(transport)
      : new SubscriberCourier(this.#surroundings, claims, lane);
    const settings = (): Required<RelaySettings> => this.#settingsOf(subscriber, transport !== undefined);
    this.#relays.set(subscriber, new Relay(bus, { subscriber, claims, courier, settings }, outages));
  }

  #settingsOf(subscriber: string | undefined, hasTransport: boolean): Required<RelaySettings> {
    const { settings, driver } = this.#parts;
    const [own] = subscriber === undefined ? [] : this.#surroundings.subscribers.inLane(subscriber);
    const { maxAttempts = settings.maxAttempts, minBackoff, maxBackoff } = own?.retry ?? {};
    // Subscribers take connections, and calls need some too.
    const concurrency =
      own?.concurrency ?? settings.concurrency ?? (hasTransport ? MAX_BATCH : Math.ceil(driver.size / 2));
    return {
      lease: settings.lease,
      pollInterval: settings.pollInterval,
      concurrency,
      batchSize: settings.batchSize ?? Math.min(8 * concurrency, MAX_BATCH),
      maxAttempts,
      minBackoff: minBackoff ?? settings.minBackoff,
      // A subscriber's own least wait counts for more than the relay's greatest.
      maxBackoff: maxBackoff ?? Math.max(settings.maxBackoff, minBackoff ?? 0),
    };
  }
}
