import { setMaxListeners } from 'node:events';
import type { Bus } from '@orrery/bus';
import { onAbort } from '@orrery/diagnostics/checks';
import { classify } from '../connection/classify.js';
import type { Link } from '../connection/link.js';
import type { Session } from '../connection/session.js';
import { aborted, pause, untilSettled } from '../connection/waiting.js';
import type { ConsumerSettings } from '../options.js';
import { Attempts } from './attempts.js';
import { keepInbox } from './keep-inbox.js';
import { SHARED } from './lanes.js';
import { Siding } from './siding.js';
import { Subscribers } from './subscribers.js';
import type { Surroundings } from './surroundings.js';
import { Workers } from './workers.js';

const SET_UP_PAUSE = 1000;

/** Feeds the durable subscribers of a bus, through one session after another. */
export class Consumer {
  readonly #around: Surroundings;
  readonly #settings: ConsumerSettings;
  readonly #stopping = new AbortController();
  #workers: Workers | undefined;
  #running: Promise<void> | undefined;

  constructor(bus: Bus, link: Link, settings: ConsumerSettings) {
    const stopping = this.#stopping.signal;
    setMaxListeners(0, stopping);
    const subscribers = new Subscribers(bus, settings);
    const attempts = new Attempts(bus, settings, subscribers, stopping);
    this.#around = { bus, link, subscribers, attempts, stopping };
    this.#settings = settings;
  }

  /** Makes all that it needs on the server, so that what the server refuses shows at the start. */
  async prepare(session: Session): Promise<void> {
    const siding = await Siding.of(session, this.#settings);
    for (const partition of siding.partitions) await siding.providePartition(partition);
    for (const lane of [SHARED, ...this.#around.subscribers.independentLanes()])
      await siding.provideTickets(lane);
  }

  start(): void {
    this.#running = this.#run();
  }

  subscribersChanged(): void {
    this.#workers?.subscribersChanged();
  }

  /** Lets the deliveries under way finish, until the deadline. */
  async stop(deadline: AbortSignal): Promise<void> {
    this.#stopping.abort();
    const stopWatchingDeadline = onAbort(deadline, () => this.#around.attempts.abort(deadline.reason));
    await this.#running;
    stopWatchingDeadline();
  }

  async #run(): Promise<void> {
    const { link, stopping } = this.#around;
    const working = new Set<Promise<unknown>>();
    while (!stopping.aborted) {
      const session = await link.ready(stopping).catch(() => undefined);
      if (!session) break;
      // A slow subscriber may outlast its session, and must not keep the next one waiting.
      const work = this.#serve(session).finally(() => working.delete(work));
      working.add(work);
      await Promise.race([work, aborted(session.signal)]);
    }
    await Promise.all(working);
  }

  async #serve(session: Session): Promise<void> {
    const { bus, link, stopping } = this.#around;
    try {
      const siding = await Siding.of(session, this.#settings);
      // Until the store has heard of this consumer, it prunes its inbox by age alone. The workers report a failure.
      await untilSettled(keepInbox(bus, siding), stopping);
      this.#workers = new Workers(this.#around, this.#settings, siding);
      await this.#workers.run();
    } catch (error) {
      if (!session.connection.isClosed()) link.report('consuming', classify(error));
      await pause(SET_UP_PAUSE, stopping);
      if (!stopping.aborted) await session.repair();
    }
  }
}
