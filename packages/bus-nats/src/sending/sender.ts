import { JetStreamApiError } from '@nats-io/jetstream';
import { errors } from '@nats-io/transport-node';
import { type Message, permanentFailure, type Transport } from '@orrery/bus';
import { isDiagnostic } from '@orrery/diagnostics';
import type { Link } from '../connection/link.js';
import type { Session } from '../connection/session.js';
import { ChangeNotifier, pause } from '../connection/waiting.js';
import { tooLarge, unavailable } from '../errors.js';
import { pack, sizeOf } from '../wire/packet.js';
import { subjectOf } from '../wire/subjects.js';

/** How much may be sent and not yet confirmed. The client would buffer without limit. */
const MAX_BYTES_IN_FLIGHT = 8 * 2 ** 20;
const PROBE_INTERVAL = 500;
/** The server's codes for a message that is over the stream's limit, and for headers that are over theirs. */
const TOO_LARGE = [10054, 10097];

/** Publishes to JetStream, and holds the relay back while JetStream takes nothing. */
export class Sender implements Transport {
  readonly #link: Link;
  readonly #confirmed = new ChangeNotifier();
  #bytesInFlight = 0;
  /** A message that failed through no fault of its own. */
  #stuck: Message | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  async send(message: Message, signal: AbortSignal): Promise<void> {
    const session = await this.#link.ready(signal);
    while (this.#bytesInFlight >= MAX_BYTES_IN_FLIGHT) await this.#confirmed.wait(signal);
    signal.throwIfAborted();
    try {
      await this.#publish(session, message);
    } catch (error) {
      if (isDiagnostic(error)) throw error;
      if (error instanceof JetStreamApiError && TOO_LARGE.includes(error.code)) throw permanentFailure(error);
      if ((error as Error).cause instanceof errors.PermissionViolationError) throw error;
      this.#stuck = message;
      throw unavailable(error);
    }
  }

  /**
   * Only a publish can tell whether a stream has room again, so the stuck message is the probe. That keeps
   * the order: all before it in its aggregate are stored, and the relay's own retry is a duplicate.
   */
  async ready(signal: AbortSignal): Promise<void> {
    for (;;) {
      const session = await this.#link.ready(signal);
      const probe = this.#stuck;
      if (!probe) return;
      await session.repair();
      const failure = await this.send(probe, signal).catch((error: unknown) => error);
      signal.throwIfAborted();
      if (isDiagnostic(failure) && failure.code === 'ORRERY_BUS_NATS_UNAVAILABLE')
        await pause(PROBE_INTERVAL, signal);
      else this.#stuck = undefined;
    }
  }

  async #publish({ client, connection, layout: { stream } }: Session, message: Message): Promise<void> {
    const packet = pack(message);
    const size = sizeOf(packet);
    const subject = subjectOf(stream.name, stream.subjects.length, message.aggregate, message.event);
    // A stream also counts the subject and a record header. What an empty one refuses would wait for ever.
    const room = stream.max_bytes > 0 ? stream.max_bytes - subject.length - 64 : Infinity;
    const limit = Math.min(connection.info?.max_payload ?? Infinity, room);
    if (size > limit) throw permanentFailure(tooLarge(size, limit));
    this.#bytesInFlight += size;
    try {
      // A confirmation with `duplicate` set is a success too.
      await client.publish(subject, packet.data, { headers: packet.headers });
    } finally {
      this.#bytesInFlight -= size;
      this.#confirmed.notify();
    }
  }
}
