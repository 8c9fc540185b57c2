// Delivers the outbox of an in-memory store to one started bus, or to its transport.
import type { Bus } from '../bus.js';
import type { DurableSubscriber, RetryOptions } from '../durable-options.js';
import { deadLetter, deliveryFailed, noSubscriber } from '../errors/memory.js';
import { isError } from '../messages/built-ins.js';
import { isPermanentFailure, type Message } from '../messages/message.js';
import type { Clock } from './clock.js';
import type { Lane, Stream } from './lane.js';

/** What one bus does for its store, from its start to its stop. */
export class Relay {
  readonly bus: Bus;
  readonly #clock: Clock;
  readonly #retry: Required<RetryOptions>;
  readonly #attempts = new Map<Lane, Set<Promise<void>>>();
  readonly #abort = new AbortController();

  constructor(bus: Bus, clock: Clock, retry: Required<RetryOptions>) {
    this.bus = bus;
    this.#clock = clock;
    this.#retry = retry;
  }

  /** Whether the bus has anywhere to send messages. */
  get isActive(): boolean {
    return this.bus.transport !== undefined || this.bus.durableSubscribers().length > 0;
  }

  /** The subscribers that this relay itself feeds with a message. */
  subscribersOf({ event }: Message): DurableSubscriber[] {
    return this.bus.transport ? [] : this.bus.durableSubscribers().filter((each) => each.event === event);
  }

  /** Whether a subscriber of this bus hears a message: the lane's own, if it has one. */
  hears(lane: Lane, message: Message): boolean {
    return this.subscribersOf(message).some(
      ({ subscriber }) => subscriber === (lane.subscriber ?? subscriber),
    );
  }

  /** Begins an attempt on the stream's first message, if this bus serves the lane and has room. Never rejects. */
  attempt(lane: Lane, stream: Stream): Promise<void> | undefined {
    const subscribers = this.bus.transport ? [] : this.bus.durableSubscribers();
    const own = subscribers.find(({ subscriber }) => subscriber === lane.subscriber);
    if (lane.subscriber === undefined ? !this.isActive : !own) return undefined;
    const running = this.#attempts.get(lane) ?? new Set();
    if (running.size >= (own?.concurrency ?? Infinity)) return undefined;
    lane.ready.delete(stream);
    const attempt: Promise<void> = this.#send(lane, stream, own?.retry).then(
      () => void running.delete(attempt),
    );
    this.#attempts.set(lane, running.add(attempt));
    return attempt;
  }

  /** Waits for the attempts under way, and aborts them at the deadline. */
  async stop(deadline: AbortSignal): Promise<void> {
    deadline.addEventListener('abort', () => this.#abort.abort(deadline.reason), { once: true });
    await Promise.all([...this.#attempts.values()].flatMap((running) => [...running]));
  }

  async #send(lane: Lane, stream: Stream, retry: RetryOptions | undefined): Promise<void> {
    const { bus } = this;
    const { signal } = this.#abort;
    const { message } = stream.entries[0]!;
    const attempt = stream.attempts + 1;
    const failed: string[] = [];
    try {
      if (bus.transport) {
        await bus.transport.ready?.(signal);
        await bus.transport.send(message, signal);
      } else {
        const { subscriber } = lane;
        if (!this.hears(lane, message)) throw noSubscriber(message.event);
        const onFailure = (name: string): void => void failed.push(name);
        await bus.deliver(message, {
          signal,
          attempt,
          subscriber,
          shared: subscriber === undefined,
          onFailure,
        });
      }
      lane.advance(stream);
    } catch (error) {
      // An attempt that a closing bus cut short does not count.
      if (signal.aborted) lane.ready.add(stream);
      else this.#fail(lane, stream, error, lane.subscriber === undefined ? failed : [lane.subscriber], retry);
    }
  }

  #fail(
    lane: Lane,
    stream: Stream,
    error: unknown,
    failed: readonly string[],
    retry: RetryOptions = {},
  ): void {
    const { message } = stream.entries[0]!;
    const { maxAttempts, minBackoff, maxBackoff } = { ...this.#retry, ...retry };
    // As on Postgres, a transport reports its own outages, and they use up no attempt.
    if (this.bus.transport && Object(error).outage === true) {
      this.#clock.setAlarm(this.#clock.now + minBackoff, () => lane.ready.add(stream));
      return;
    }
    const attempts = ++stream.attempts;
    if (isPermanentFailure(error) || attempts >= maxAttempts) {
      const audience = this.subscribersOf(message)
        .filter((each) =>
          lane.subscriber === undefined ? !each.independent : each.subscriber === lane.subscriber,
        )
        .map((each) => each.subscriber);
      stream.verdict = { error: describe(error), failed, audience };
    } else {
      const backoff = Math.min(minBackoff * 2 ** (attempts - 1), Math.max(maxBackoff, retry.minBackoff ?? 0));
      this.#clock.setAlarm(this.#clock.now + backoff, () => lane.ready.add(stream));
    }
    const report = stream.verdict ? deadLetter : deliveryFailed;
    this.bus.report(report(message, attempts, error), {
      event: message.event,
      subscriber: failed[0],
      correlationId: message.headers['correlation-id'],
    });
  }
}

function describe(error: unknown): string {
  try {
    return isError(error) ? error.message : String(error);
  } catch {
    return '[unreadable error]';
  }
}
