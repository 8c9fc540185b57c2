// The services of a bus, each taken through its steps once.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { check } from './errors/setup.js';
import type { Registration } from './leaving/registrations.js';

/**
 * Something that starts and ends with a bus, such as a database, a relay or a consumer. Every service
 * finishes one step before any begins the next. `stop` and `close` also run after a failed start.
 */
export interface BusService {
  /** Connects. */
  open?(): unknown;
  /** Begins to bring work to the bus, whose dependencies are now ready. */
  start?(): unknown;
  /** Hears that `bus.durableSubscribers()` or `bus.transport` may have changed since `start`. */
  subscribersChanged?(): unknown;
  /** Stops bringing work and waits for what it brought. The signal aborts when time is up. */
  stop?(signal: AbortSignal): unknown;
  /** Disconnects, once the bus has drained. */
  close?(): unknown;
}

/** One `addService`. The replacement of a plugin may add the same service again. */
export interface Joined {
  readonly service: BusService;
  open?: Promise<unknown>;
  start?: Promise<unknown>;
  outcome?: 'started' | 'failed';
}

/** Refuses what is no service. */
export function checkService(service: BusService): void {
  if (typeof service !== 'object' || service === null || Array.isArray(service) || isPromiseLike(service))
    throw check.badArgument('A service', 'an object', service);
  for (const step of ['open', 'start', 'subscribersChanged', 'stop', 'close'] as const) {
    if (service[step] !== undefined) check.function(`The ${step} of a service`, service[step]);
  }
}

/** The services that a bus has now. */
export class Services {
  /** With those that are detached, which keep their turn. */
  readonly #all = new Set<Joined>();
  readonly #detached = new Set<Joined>();

  /** Oldest first. */
  list(): Joined[] {
    return [...this.#all].filter((joined) => !this.#detached.has(joined));
  }

  add(service: BusService): Registration {
    const joined: Joined = { service };
    this.#all.add(joined);
    return {
      detach: () => this.#detached.add(joined),
      reattach: () => this.#detached.delete(joined),
      leave: (departure) => {
        this.#all.delete(joined);
        this.#detached.delete(joined);
        // A build that threw may have added the very object that stays.
        if (joined.open || !this.list().some((other) => other.service === service))
          departure.services.push(joined);
        return undefined;
      },
    };
  }

  /** Takes a step, unless the service has left or failed. A step that has begun is only waited for. */
  take(step: 'open' | 'start', joined: Joined): Promise<unknown> | undefined {
    if (!this.#all.has(joined) || joined.outcome) return undefined;
    joined[step] ??= new Promise((resolve) => resolve(joined.service[step]?.()));
    return joined[step];
  }
}
