import { setMaxListeners } from 'node:events';
import {
  JetStreamApiError,
  type JetStreamClient,
  type JetStreamManager,
  jetstreamManager,
} from '@nats-io/jetstream';
import { connect, errors, type NatsConnection } from '@nats-io/transport-node';
import { isDiagnostic } from '@orrery/diagnostics';
import { refused, unavailable } from '../errors.js';
import type { Settings } from '../options.js';
import { type Layout, provision } from './provision.js';

/** A server that has gone silent is noticed after three pings. */
const CONNECTION_DEFAULTS = { timeout: 5000, pingInterval: 5000, noAsyncTraces: true };
/** The codes of a cluster whose leader, stream or consumer is offline at the moment. */
const OFFLINE = [10008, 10118, 10119];

/** One connection, with the streams and consumers in place. It never reconnects: a new session follows it. */
export class Session {
  readonly connection: NatsConnection;
  readonly manager: JetStreamManager;
  readonly client: JetStreamClient;
  readonly layout: Layout;
  /** Aborts when the connection has closed. */
  readonly signal: AbortSignal;
  readonly #settings: Settings;
  #repairing: Promise<void> | undefined;

  private constructor(
    connection: NatsConnection,
    manager: JetStreamManager,
    layout: Layout,
    settings: Settings,
  ) {
    const closed = new AbortController();
    setMaxListeners(0, closed.signal);
    void connection.closed().then((cause) => closed.abort(unavailable(cause)));
    this.connection = connection;
    this.manager = manager;
    this.client = manager.jetstream();
    this.layout = layout;
    this.signal = closed.signal;
    this.#settings = settings;
  }

  /** Rejects with a warning if trying again may help, and with an error if the set-up is wrong. */
  static async open(settings: Settings): Promise<Session> {
    let connection: NatsConnection | undefined;
    try {
      connection = await connect({ ...CONNECTION_DEFAULTS, ...settings.connection, reconnect: false });
      const manager = await jetstreamManager(connection, { checkAPI: false });
      return new Session(connection, manager, await provision(manager, settings), settings);
    } catch (error) {
      await connection?.close();
      throw isDiagnostic(error) ? error : isRefusal(error) ? refused(error) : unavailable(error);
    }
  }

  /** Puts back a stream or consumer that was deleted, and ends the session if it has no place there any more. */
  repair(): Promise<void> {
    this.#repairing ??= provision(this.manager, this.#settings)
      .then(({ stream }) => stream.subjects.length === this.layout.stream.subjects.length)
      .catch(() => false)
      .then(async (same) => {
        if (!same) await this.connection.close();
        this.#repairing = undefined;
      });
    return this.#repairing;
  }
}

function isRefusal(error: unknown): boolean {
  if (error instanceof JetStreamApiError) return !OFFLINE.includes(error.code);
  const { AuthorizationError, InvalidArgumentError, PermissionViolationError } = errors;
  const kinds = [AuthorizationError, InvalidArgumentError, PermissionViolationError];
  const { name, cause } = Object(error) as Error;
  return (
    name === 'JetStreamNotEnabled' || kinds.some((kind) => error instanceof kind || cause instanceof kind)
  );
}
