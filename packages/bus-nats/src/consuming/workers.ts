import { setMaxListeners } from 'node:events';
import type { ConsumerInfo, JsMsg } from '@nats-io/jetstream';
import { onAbort } from '@orrery/diagnostics/checks';
import { classify, ifMissing } from '../connection/classify.js';
import { ChangeNotifier, pause } from '../connection/waiting.js';
import type { ConsumerSettings } from '../options.js';
import { isDisconnection } from './database-failure.js';
import { Handling } from './handling.js';
import { keepInbox } from './keep-inbox.js';
import { type Lane, SHARED } from './lanes.js';
import { restoreTickets, reviveTickets } from './mending.js';
import { pull } from './pull.js';
import type { Siding } from './siding.js';
import type { Surroundings } from './surroundings.js';

const OUTAGE_PAUSE = 500;
const FIRST_INTERVAL = 1000;
const LANE_INTERVAL = 5000;
const UPKEEP_INTERVAL = 60_000;

/** One consumer on the server, and what is done with its messages. */
interface Source {
  provide(): Promise<ConsumerInfo>;
  handle(delivery: JsMsg): Promise<void>;
  concurrency(): number;
}

/** Pulls messages during one session. It asks for one only when it can start on it, so a backlog stays on the server. */
export class Workers {
  readonly #around: Surroundings;
  readonly #settings: ConsumerSettings;
  readonly #siding: Siding;
  readonly #handling: Handling;
  readonly #ending = new AbortController();
  readonly #changed = new ChangeNotifier();
  readonly #lanes = new Set<Lane>();
  readonly #tasks = new Set<Promise<unknown>>();

  constructor(around: Surroundings, settings: ConsumerSettings, siding: Siding) {
    this.#around = around;
    this.#settings = settings;
    this.#siding = siding;
    this.#handling = new Handling(around, siding);
    setMaxListeners(0, this.#ending.signal);
  }

  /** Works until the session ends or the consumer stops, and what is in hand is done. */
  async run(): Promise<void> {
    const siding = this.#siding;
    const signals = [this.#around.stopping, siding.session.signal];
    const watching = signals.map((signal) => onAbort(signal, () => this.#ending.abort()));
    for (const partition of siding.partitions) {
      this.#serve({
        provide: () => siding.providePartition(partition),
        handle: (delivery) => this.#handling.message(delivery),
        concurrency: () => 1,
      });
    }
    this.#open(SHARED);
    this.subscribersChanged();
    void this.#repeat(Math.min(LANE_INTERVAL, this.#settings.ackWait), () => this.#openFormerLanes());
    void this.#repeat(UPKEEP_INTERVAL, () => this.#mendLanes());
    const inboxInterval = Math.min(UPKEEP_INTERVAL, siding.session.settings.maxAge);
    void this.#repeat(inboxInterval, () => keepInbox(this.#around.bus, siding));
    while (this.#tasks.size > 0) await Promise.all(this.#tasks);
    for (const stopWatching of watching) stopWatching();
  }

  subscribersChanged(): void {
    for (const lane of this.#around.subscribers.independentLanes()) this.#open(lane);
    this.#changed.notify();
  }

  #open(lane: Lane): void {
    if (this.#lanes.has(lane)) return;
    this.#lanes.add(lane);
    this.#serve({
      provide: () => this.#siding.provideTickets(lane),
      handle: (delivery) => this.#handling.ticket(lane, delivery),
      concurrency: () => this.#around.subscribers.policyOf(lane).concurrency,
    });
  }

  /** A subscriber that is not independent here may have messages in its own lane, from before or from another process. */
  async #openFormerLanes(): Promise<void> {
    const { subscribers } = this.#around;
    const siding = this.#siding;
    if ((await siding.stream.look()).state.messages === 0) return;
    for (const lane of new Set(subscribers.all().map((subscriber) => subscribers.laneOf(subscriber)))) {
      if (!this.#lanes.has(lane) && (await siding.find(siding.subject(lane, '>')))) this.#open(lane);
    }
  }

  async #mendLanes(): Promise<void> {
    for (const lane of this.#lanes) {
      await reviveTickets(this.#siding, lane, this.#ending.signal).catch(ifMissing);
      await restoreTickets(this.#siding, lane, this.#ending.signal);
    }
  }

  #start(task: Promise<unknown>): void {
    const tracked = task.finally(() => this.#tasks.delete(tracked));
    this.#tasks.add(tracked);
  }

  /**
   * Runs a job often at first, since a session begins after whatever went wrong, and then at its interval.
   * An outage is left for the pulls and deliveries to report, which meet it too.
   */
  async #repeat(interval: number, job: () => Promise<void>): Promise<void> {
    const { signal } = this.#ending;
    for (let wait = FIRST_INTERVAL; !signal.aborted; wait = Math.min(2 * wait, interval)) {
      const failure = await job().catch(classify);
      await pause(Math.min(wait, interval), signal);
      if (failure?.severity === 'error' && !signal.aborted && !isDisconnection(failure))
        this.#around.link.report('upkeep', failure);
    }
  }

  #serve(source: Source): void {
    this.#start(this.#pullFrom(source));
  }

  async #pullFrom(source: Source): Promise<void> {
    const { signal } = this.#ending;
    let consumer: ConsumerInfo | undefined;
    let inHand = 0;
    const work = async (delivery: JsMsg): Promise<void> => {
      inHand++;
      await this.#keepWhile(delivery, source).catch((error) => this.#recover(error));
      inHand--;
      this.#changed.notify();
    };
    while (!signal.aborted) {
      try {
        while (inHand >= source.concurrency()) await this.#changed.wait(signal);
        consumer ??= await source.provide();
        const delivery = await pull(this.#siding.session, consumer, signal);
        if (delivery) this.#start(work(delivery));
      } catch (error) {
        consumer = undefined;
        await this.#recover(error);
      }
    }
  }

  async #recover(error: unknown): Promise<void> {
    const { session, stream } = this.#siding;
    // Waiting first leaves a lost connection for the link to report.
    await pause(OUTAGE_PAUSE, this.#ending.signal);
    if (this.#ending.signal.aborted) return;
    this.#around.link.report('consuming', classify(error));
    await session.repair();
    await stream.look().catch(() => session.connection.close());
  }

  /** Tells the server that work goes on, and hands the message back if the work is given up. */
  async #keepWhile(delivery: JsMsg, source: Source): Promise<void> {
    const { connection } = this.#siding.session;
    const beat = setInterval(() => connection.isClosed() || delivery.working(), this.#settings.ackWait / 3);
    try {
      await source.handle(delivery);
      this.#around.link.recovered('consuming');
    } catch (error) {
      if (!connection.isClosed()) delivery.nak();
      throw error;
    } finally {
      clearInterval(beat);
    }
  }
}
