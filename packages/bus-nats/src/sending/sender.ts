import { errors } from '@nats-io/transport-node';
import { isPermanentFailure, type Message, permanentFailure, type Transport } from '@orrery/bus';
import type { Diagnostic } from '@orrery/diagnostics';
import { hasCode } from '../connection/classify.js';
import type { Link } from '../connection/link.js';
import type { Session } from '../connection/session.js';
import { ChangeNotifier, pause } from '../connection/waiting.js';
import { full, tooLarge, unavailable } from '../errors.js';
import { CONDITION_SIZE } from '../storing/careful-writer.js';
import { storedSize, type Write } from '../storing/room.js';
import { pack, sizeOf } from '../wire/packet.js';
import { subjectOf } from '../wire/subjects.js';

/** How much may be sent and not yet confirmed. The client would buffer without limit. */
const MAX_BYTES_IN_FLIGHT = 8 * 2 ** 20;
const PROBE_INTERVAL = 500;
/** The server's codes for a message that is over the stream's limit, and for headers that are over theirs. */
const TOO_LARGE = [10054, 10097];
/** More than a write can grow by on its way to the server. */
const SLACK = 300;

/** Publishes to JetStream, and holds the relay back while JetStream takes nothing. */
export class Sender implements Transport {
  readonly features = { independent: true };
  readonly #link: Link;
  readonly #confirmed = new ChangeNotifier();
  #bytesInFlight = 0;
  /** The last write that failed through no fault of its own. */
  #failed: Write | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  async send(message: Message, signal: AbortSignal): Promise<void> {
    const { session } = this.#link;
    if (!session) throw asOutage(unavailable());
    while (this.#bytesInFlight >= MAX_BYTES_IN_FLIGHT) await this.#confirmed.wait(signal);
    signal.throwIfAborted();
    const { name, subjects } = session.stream.config;
    const subject = subjectOf(name, subjects.length, message.aggregate, message.event);
    const write = { subject, packet: pack(message) };
    const outage = await this.#store(session, write);
    if (!outage) return this.#link.recovered('sending');
    this.#failed = write;
    // A lost connection is the link's to report.
    if (!session.connection.isClosed()) this.#link.report('sending', outage);
    throw asOutage(outage);
  }

  /** After a failure, waits until that message would fit. It sends nothing: only the relay knows what is still due. */
  async ready(signal: AbortSignal): Promise<void> {
    for (;;) {
      const session = await this.#link.ready(signal);
      const failed = this.#failed;
      if (!failed) return;
      await pause(PROBE_INTERVAL, signal);
      signal.throwIfAborted();
      const room = await session.stream.room().catch(() => session.repair());
      if (room?.take(failed, CONDITION_SIZE) || storedSize(failed) + SLACK > capacityOf(session))
        this.#failed = undefined;
    }
  }

  /** Gives the outage that kept a write from being stored, and rejects if the message itself is at fault. */
  async #store(session: Session, write: Write): Promise<Diagnostic | undefined> {
    const { stream } = session;
    const size = sizeOf(write.packet);
    this.#bytesInFlight += size;
    try {
      await stream.verify();
      if (size > stream.maxPacketSize) throw permanentFailure(tooLarge(size, stream.maxPacketSize));
      if ((await stream.write(write)) !== 'full') return undefined;
      // What an empty stream would refuse must not hold up the relay for ever.
      const capacity = Math.min(capacityOf(session), await accountCapacityOf(session));
      const limit = Math.max(capacity - SLACK - (storedSize(write) - size), 0);
      if (size > limit) throw permanentFailure(tooLarge(size, limit));
      return full(stream.config.name);
    } catch (error) {
      if (hasCode(error, ...TOO_LARGE)) throw permanentFailure(error);
      const forbidden = (error as Error).cause instanceof errors.PermissionViolationError;
      if (forbidden || isPermanentFailure(error)) throw error;
      return unavailable(error);
    } finally {
      this.#bytesInFlight -= size;
      this.#confirmed.notify();
    }
  }
}

/** The mark tells a relay to count no attempt. */
function asOutage(error: Diagnostic): Diagnostic {
  return Object.assign(error, { outage: true });
}

/** The server writes "no limit" as -1 or 0. */
function asLimit(bytes: number | undefined): number {
  return bytes !== undefined && bytes > 0 ? bytes : Infinity;
}

function capacityOf({ stream }: Session): number {
  return asLimit(stream.config.max_bytes);
}

/** A user may lack the permission to ask, and then nothing is known. */
async function accountCapacityOf({ manager, stream }: Session): Promise<number> {
  const account = await manager.getAccountInfo().catch(() => undefined);
  const replicas = stream.config.num_replicas;
  const tier = account?.tiers?.[`R${replicas}` as 'R1'];
  return tier ? asLimit(tier.limits.max_storage) : asLimit(account?.limits.max_storage) / replicas;
}
