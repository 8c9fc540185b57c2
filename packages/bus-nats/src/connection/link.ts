import type { Bus } from '@orrery/bus';
import type { Diagnostic } from '@orrery/diagnostics';
import { unavailable } from '../errors.js';
import type { Settings } from '../options.js';
import { Session } from './session.js';
import { aborted, ChangeNotifier, pause } from './waiting.js';

const [FIRST_RETRY, LAST_RETRY] = [100, 2000];
/** How long the last acknowledgements get to reach the server. */
const FLUSH_TIMEOUT = 1000;

/**
 * Keeps a session open for as long as the bus runs. The client's own reconnection is not used, since
 * the server that comes back may have lost its streams, and nothing may be sent before they are checked.
 */
export class Link {
  readonly #bus: Bus;
  readonly #settings: Settings;
  readonly #closing = new AbortController();
  readonly #changed = new ChangeNotifier();
  #session: Session | undefined;
  #reported: string | undefined;

  constructor(bus: Bus, settings: Settings) {
    this.#bus = bus;
    this.#settings = settings;
  }

  /** The session, while there is one. */
  get session(): Session | undefined {
    return this.#session?.signal.aborted ? undefined : this.#session;
  }

  /** Tries once. A wrong set-up rejects, but an outage does not: the outbox is there to outlast it. */
  async open(): Promise<void> {
    const failure = await this.#connect();
    if (failure?.severity === 'error') throw failure;
    if (failure) this.report(failure);
    void this.#keepOpen();
  }

  /** Waits for a session. */
  async ready(signal: AbortSignal): Promise<Session> {
    while (!this.session) {
      this.#closing.signal.throwIfAborted();
      await this.#changed.wait(signal);
    }
    return this.session;
  }

  /** An outage fails everything, and is worth one report. */
  report(error: Diagnostic): void {
    if (this.#reported !== error.code && !this.#closing.signal.aborted) this.#bus.report(error);
    this.#reported = error.code;
  }

  /** Notes that the outage is over, so that the next one is reported. */
  recovered(): void {
    this.#reported = undefined;
  }

  async close(): Promise<void> {
    this.#closing.abort(unavailable());
    this.#changed.notify();
    const { session } = this;
    if (!session) return;
    await Promise.race([session.connection.flush().catch(() => {}), pause(FLUSH_TIMEOUT, session.signal)]);
    await session.connection.close();
  }

  async #keepOpen(): Promise<void> {
    const { signal } = this.#closing;
    for (let wait = FIRST_RETRY; ; wait = Math.min(2 * wait, LAST_RETRY)) {
      if (this.#session) {
        await aborted(this.#session.signal);
        this.report(this.#session.signal.reason);
        this.#session = undefined;
        wait = FIRST_RETRY;
      }
      await pause(wait * (0.5 + Math.random() / 2), signal);
      if (signal.aborted) return;
      const failure = await this.#connect();
      if (failure) this.report(failure);
    }
  }

  async #connect(): Promise<Diagnostic | undefined> {
    try {
      this.#session = await Session.open(this.#settings);
    } catch (error) {
      return error as Diagnostic;
    }
    if (this.#closing.signal.aborted) await this.#session.connection.close();
    this.recovered();
    this.#changed.notify();
    return undefined;
  }
}
