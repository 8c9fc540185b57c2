import { setMaxListeners } from 'node:events';
import type { ConsumerInfo, JsMsg } from '@nats-io/jetstream';
import type { Bus, Message } from '@orrery/bus';
import { onAbort } from '@orrery/diagnostics/checks';
import type { Link } from '../connection/link.js';
import type { Session } from '../connection/session.js';
import { aborted, pause } from '../connection/waiting.js';
import { unavailable, unfinished } from '../errors.js';
import type { ConsumerSettings } from '../options.js';
import { isDisconnection, isOutage } from './database-failure.js';
import { type Attempt, Handling } from './handling.js';

/** How many held messages one process tries at once. */
const TICKET_WORKERS = 4;
/** How long one request for a message waits. */
const PULL_TIME = 5000;
const OUTAGE_PAUSE = 500;

/** Pulls messages for a bus. Each worker asks for one only when it is free, so a backlog stays on the server. */
export class Consumer {
  readonly #bus: Bus;
  readonly #link: Link;
  readonly #settings: ConsumerSettings;
  readonly #stopping = new AbortController();
  readonly #attempts = new Set<AbortController>();
  readonly #running: Promise<void>;
  #databaseDown = false;

  constructor(bus: Bus, link: Link, settings: ConsumerSettings) {
    this.#bus = bus;
    this.#link = link;
    this.#settings = settings;
    setMaxListeners(0, this.#stopping.signal);
    this.#running = this.#run();
  }

  /** Lets the deliveries under way finish, until the deadline. */
  async stop(deadline: AbortSignal): Promise<void> {
    this.#stopping.abort();
    void aborted(deadline).then(() => {
      for (const attempt of this.#attempts) attempt.abort(deadline.reason);
    });
    await this.#running;
  }

  async #run(): Promise<void> {
    const { signal } = this.#stopping;
    const workers = new Set<Promise<unknown>>();
    while (!signal.aborted) {
      const session = await this.#link.ready(signal).catch(() => undefined);
      if (!session) break;
      // A slow subscriber may outlast its session, and must not keep the next one waiting.
      const work = this.#serve(session).finally(() => workers.delete(work));
      workers.add(work);
      await Promise.race([work, aborted(session.signal)]);
    }
    await Promise.all(workers);
  }

  #serve(session: Session): Promise<unknown> {
    const { partitions, tickets } = session.layout.group!;
    const handling = new Handling(this.#bus, this.#settings, session, (message) =>
      this.#attempt(session, message),
    );
    return Promise.all([
      ...partitions.map((source) => this.#work(session, source, (delivery) => handling.message(delivery))),
      ...Array.from({ length: TICKET_WORKERS }, () =>
        this.#work(session, tickets, (delivery) => handling.ticket(delivery)),
      ),
    ]);
  }

  #serves(session: Session): boolean {
    return !this.#stopping.signal.aborted && !session.connection.isClosed();
  }

  async #work(
    session: Session,
    source: ConsumerInfo,
    handle: (delivery: JsMsg) => Promise<void>,
  ): Promise<void> {
    while (this.#serves(session)) {
      try {
        const delivery = await this.#pull(session, source);
        if (delivery) await this.#keepWhile(session, delivery, handle);
        if (this.#serves(session)) this.#link.recovered();
      } catch (error) {
        // Waiting first leaves a lost connection for the link to report.
        await pause(OUTAGE_PAUSE, this.#stopping.signal);
        if (!this.#serves(session)) return;
        this.#link.report(unavailable(error));
        await session.repair();
      }
    }
  }

  async #pull({ client }: Session, source: ConsumerInfo): Promise<JsMsg | undefined> {
    const { signal } = this.#stopping;
    const pull = await client.consumers
      .getConsumerFromInfo(source)
      .fetch({ max_messages: 1, expires: PULL_TIME });
    const stopWatchingSignal = onAbort(signal, () => pull.stop());
    try {
      for await (const delivery of pull) return delivery;
      return undefined;
    } finally {
      stopWatchingSignal();
    }
  }

  /** Tells the server that work goes on, and hands the message back if the work is given up. */
  async #keepWhile(
    session: Session,
    delivery: JsMsg,
    handle: (delivery: JsMsg) => Promise<void>,
  ): Promise<void> {
    const { connection } = session;
    const beat = setInterval(() => connection.isClosed() || delivery.working(), this.#settings.ackWait / 3);
    try {
      await handle(delivery);
    } catch (error) {
      if (!connection.isClosed()) delivery.nak();
      throw error;
    } finally {
      clearInterval(beat);
    }
  }

  /**
   * While the database is down, the message waits here and uses up no attempts. One broken connection may
   * be the start of an outage, and the next try shows whether it was. A second is blamed on the message.
   */
  async #attempt(session: Session, message: Message): ReturnType<Attempt> {
    let disconnections = 0;
    while (this.#serves(session)) {
      const failure = await this.#deliver(message);
      const down = isOutage(failure?.error) || (isDisconnection(failure?.error) && ++disconnections === 1);
      if (down && !this.#databaseDown) this.#bus.report(failure?.error);
      this.#databaseDown = down;
      if (failure && this.#stopping.signal.aborted) break;
      if (!down) return failure;
      await pause(OUTAGE_PAUSE, this.#stopping.signal);
    }
    throw unavailable();
  }

  async #deliver(message: Message): ReturnType<Attempt> {
    const attempt = new AbortController();
    // Not the `timeout` of `deliver`, which would replace each subscriber's own.
    const timer = setTimeout(() => attempt.abort(unfinished()), this.#settings.timeout);
    this.#attempts.add(attempt);
    try {
      await this.#bus.deliver(message, { signal: attempt.signal });
      return undefined;
    } catch (error) {
      return { error };
    } finally {
      clearTimeout(timer);
      this.#attempts.delete(attempt);
    }
  }
}
