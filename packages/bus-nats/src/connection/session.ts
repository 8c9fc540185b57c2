import { setMaxListeners } from 'node:events';
import { type JetStreamManager, jetstreamManager, type StreamInfo } from '@nats-io/jetstream';
import { errors, type NatsConnection } from '@nats-io/transport-node';
import type { Diagnostic } from '@orrery/diagnostics';
import { onAbort } from '@orrery/diagnostics/checks';
import { unavailable } from '../errors.js';
import type { Settings } from '../options.js';
import { type Server, Stream } from '../storing/stream.js';
import { classify } from './classify.js';
import { dial } from './dial.js';
import { provideStream } from './provision.js';

/** Says something about the server's set-up, once however often it is found. */
export type Notice = (finding: Diagnostic) => void;

/** One connection, with the stream in place. It never reconnects: a new session follows it. */
export class Session implements Server {
  readonly connection: NatsConnection;
  readonly manager: JetStreamManager;
  readonly notice: Notice;
  readonly settings: Settings;
  readonly stream: Stream;
  /** Aborts when the connection has closed. */
  readonly signal: AbortSignal;
  #repairing: Promise<void> | undefined;

  private constructor(server: Server, stream: StreamInfo, settings: Settings) {
    const closed = new AbortController();
    setMaxListeners(0, closed.signal);
    void server.connection.closed().then((cause) => closed.abort(unavailable(cause)));
    this.connection = server.connection;
    this.manager = server.manager;
    this.notice = server.notice;
    this.settings = settings;
    this.stream = new Stream(server, stream);
    this.signal = closed.signal;
    void this.#watch();
  }

  /** Rejects with a warning if trying again may help, and with an error if the set-up is wrong. */
  static async open(settings: Settings, notice: Notice, signal: AbortSignal): Promise<Session> {
    const connection = await dial(settings.connection, signal);
    const stopWatchingSignal = onAbort(signal, () => void connection.close());
    try {
      const manager = await jetstreamManager(connection, { checkAPI: false });
      return new Session({ connection, manager, notice }, await provideStream(manager, settings), settings);
    } catch (error) {
      await connection.close();
      throw classify(error);
    } finally {
      stopWatchingSignal();
    }
  }

  /** Ends the session if its stream is gone or no longer fits. The next one puts it back. */
  repair(): Promise<void> {
    this.#repairing ??= provideStream(this.manager, this.settings)
      .then((info) => void this.stream.learn(info))
      .catch(() => this.connection.close())
      .finally(() => {
        this.#repairing = undefined;
      });
    return this.#repairing;
  }

  async #watch(): Promise<void> {
    for await (const status of this.connection.status()) {
      // The client would first wait for its writes to drain, which they never do into a silent connection.
      if (status.type === 'staleConnection') void this.connection.close();
      // A limit such as that on subscriptions is told in this way alone.
      if (status.type === 'error' && status.error instanceof errors.ProtocolError)
        this.notice(unavailable(status.error));
    }
  }
}
