// The outbox of an in-memory store: sorts committed messages into lanes, and has the relays attempt them.
import type { Message } from '../messages/message.js';
import type { Clock } from './clock.js';
import { type Entry, Lane, type Stream } from './lane.js';
import type { Relay } from './relay.js';

/** The messages that have not been delivered, and the work on them that is under way. */
export class Outbox {
  /** One for each started bus. */
  readonly relays = new Set<Relay>();
  readonly #clock: Clock;
  /** They wait here until a bus has started that can say who subscribes. */
  #unsorted: Entry[] = [];
  readonly #lanes = new Map<string | undefined, Lane>();
  readonly #work = new Set<Promise<unknown>>();
  #isWakeQueued = false;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** A message counts once for each lane that has it. */
  get size(): number {
    const unsorted = this.#unsorted.filter(({ lanes }) => lanes.size === 0).length;
    return this.streams().reduce((sum, { stream }) => sum + stream.entries.length, unsorted);
  }

  streams(): { lane: Lane; stream: Stream }[] {
    return [...this.#lanes.values()].flatMap((lane) =>
      [...lane.streams.values()].map((stream) => ({ lane, stream })),
    );
  }

  append(message: Message): void {
    this.#unsorted.push({ message, createdAt: new Date(this.#clock.now), lanes: new Set() });
  }

  /** Gives the messages that wait in the shared lane to any independent subscriber that has come since. */
  sortAgain(): void {
    const shared = [...(this.#lanes.get(undefined)?.streams.values() ?? [])];
    this.#unsorted = [...shared.flatMap(({ entries }) => entries), ...this.#unsorted];
    this.wake();
  }

  /** Looks for work soon. Not at once, so that no subscriber starts inside another unit's commit. */
  wake(): void {
    if (this.#isWakeQueued) return;
    this.#isWakeQueued = true;
    queueMicrotask(() => {
      this.#isWakeQueued = false;
      this.#startWork();
    });
  }

  /** Resolves when nothing is under way and nothing is due. */
  async flush(): Promise<void> {
    for (this.#startWork(); this.#work.size > 0; this.#startWork()) await Promise.all(this.#work);
  }

  #startWork(): void {
    if (this.relays.size === 0) return;
    for (const work of this.#clock.ringDue()) this.track(work);
    if (![...this.relays].some(({ isActive }) => isActive)) return;
    for (const entry of this.#unsorted.splice(0)) this.#sort(entry);
    for (const lane of this.#lanes.values()) {
      for (const stream of lane.ready) if (!this.#attempt(lane, stream)) break;
    }
  }

  #attempt(lane: Lane, stream: Stream): boolean {
    const { message } = stream.entries[0]!;
    const relays = [...this.relays];
    const subscribed = relays.filter((relay) => relay.hears(lane, message));
    for (const relay of subscribed.length > 0 ? subscribed : relays) {
      const attempt = relay.attempt(lane, stream);
      if (!attempt) continue;
      this.track(attempt);
      return true;
    }
    return false;
  }

  /** A message that nobody subscribes to goes to the shared lane: to the transport, or to fail there. */
  #sort(entry: Entry): void {
    const subscribers = [...this.relays].flatMap((relay) => relay.subscribersOf(entry.message));
    const names = subscribers.map(({ independent, subscriber }) => (independent ? subscriber : undefined));
    for (const name of names.length > 0 ? names : [undefined]) {
      if (!this.#lanes.has(name)) this.#lanes.set(name, new Lane(name));
      this.#lanes.get(name)!.add(entry);
    }
  }

  /** Has `flush` wait for some work. Whoever began it reports its failure. */
  track(work: unknown): void {
    const tracked: Promise<void> = Promise.allSettled([work]).then(() => {
      this.#work.delete(tracked);
      this.wake();
    });
    this.#work.add(tracked);
  }
}
