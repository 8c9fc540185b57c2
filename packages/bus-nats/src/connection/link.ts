import type { Bus } from '@orrery/bus';
import type { Diagnostic } from '@orrery/diagnostics';
import { unavailable } from '../errors.js';
import type { Settings } from '../options.js';
import { classify } from './classify.js';
import { Session } from './session.js';
import { aborted, ChangeNotifier, pause } from './waiting.js';

const [FIRST_RETRY, LAST_RETRY] = [100, 2000];
/** How long the last acknowledgements get to reach the server. */
const FLUSH_TIMEOUT = 1000;

/** What can fail, and recover, by itself. */
type Part = 'connection' | 'sending' | 'consuming' | 'siding' | 'upkeep';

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
  /** The code of the last report of each part that is failing. */
  readonly #reported = new Map<Part, string | undefined>();
  readonly #noticed = new Set<string>();

  constructor(bus: Bus, settings: Settings) {
    this.#bus = bus;
    this.#settings = settings;
  }

  /** The session, while there is one. */
  get session(): Session | undefined {
    return this.#session?.signal.aborted ? undefined : this.#session;
  }

  /** Tries once, with `prepare`. A wrong set-up rejects, but an outage does not: the outbox is there to outlast it. */
  async open(prepare: (session: Session) => unknown): Promise<void> {
    let failure = await this.#connect();
    try {
      if (this.#session) await prepare(this.#session);
    } catch (error) {
      failure = classify(error);
      await this.#session?.connection.close();
    }
    if (failure?.severity === 'error') throw failure;
    if (failure) this.report('connection', failure);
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
  report(part: Part, error: Diagnostic): void {
    if (this.#reported.get(part) !== error.code && !this.#closing.signal.aborted) this.#bus.report(error);
    this.#reported.set(part, error.code);
  }

  /** Notes that the outage is over, so that the next one is reported. */
  recovered(part: Part): void {
    this.#reported.delete(part);
  }

  async close(): Promise<void> {
    this.#closing.abort(unavailable());
    this.#changed.notify();
    const { session } = this;
    if (!session) return;
    await Promise.race([session.connection.flush().catch(() => {}), pause(FLUSH_TIMEOUT, session.signal)]);
    await session.connection.close();
  }

  readonly #notice = (finding: Diagnostic): void => {
    const text = `${finding.message} ${finding.cause}`;
    if (!this.#noticed.has(text)) this.#bus.report(finding);
    this.#noticed.add(text);
  };

  async #keepOpen(): Promise<void> {
    const { signal } = this.#closing;
    for (let wait = FIRST_RETRY; ; wait = Math.min(2 * wait, LAST_RETRY)) {
      if (this.#session) {
        await aborted(this.#session.signal);
        this.report('connection', this.#session.signal.reason);
        this.#session = undefined;
        wait = FIRST_RETRY;
      }
      await pause(wait * (0.5 + Math.random() / 2), signal);
      if (signal.aborted) return;
      const failure = await this.#connect();
      if (failure) this.report('connection', failure);
    }
  }

  async #connect(): Promise<Diagnostic | undefined> {
    try {
      this.#session = await Session.open(this.#settings, this.#notice, this.#closing.signal);
    } catch (error) {
      return classify(error);
    }
    if (this.#closing.signal.aborted) await this.#session.connection.close();
    this.recovered('connection');
    this.#changed.notify();
    return undefined;
  }
}
