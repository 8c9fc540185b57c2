// Starts and closes a bus and its services.
import { isPromiseLike } from '@orrery/diagnostics/checks';
import { abort } from './call/steps/roll-back.js';
import { closed } from './errors/calls.js';
import { check, noStore, tooLate } from './errors/setup.js';
import type { Runtime } from './runtime.js';
import type { Schedules } from './schedules/schedules.js';

/** How long aborted calls get to roll back before their connections are closed. */
const ROLLBACK_GRACE = 1000;

/**
 * Something that starts and ends with a bus, such as a database, a relay or a consumer. Every service
 * finishes one step before any begins the next. `stop` and `close` also run after a failed start.
 */
export interface BusService {
  /** Connects. */
  open?(): unknown;
  /** Begins to bring work to the bus, whose dependencies are now ready. */
  start?(): unknown;
  /** Hears that `bus.durableSubscribers()` may have changed since `start`. */
  subscribersChanged?(): unknown;
  /** Stops bringing work and waits for what it brought. The signal aborts when time is up. */
  stop?(signal: AbortSignal): unknown;
  /** Disconnects, once the bus has drained. */
  close?(): unknown;
}

/** Starts and closes one bus. */
export class Lifecycle {
  readonly #runtime: Runtime;
  readonly #schedules: Schedules;
  readonly #services: BusService[] = [];
  #starting: Promise<void> | undefined;
  #closing: Promise<void> | undefined;

  #isCatchUpQueued = false;

  constructor(runtime: Runtime, schedules: Schedules) {
    this.#runtime = runtime;
    this.#schedules = schedules;
  }

  assertNotStarted(what: string): void {
    if (this.#starting || this.#closing) throw tooLate(what, 'the bus started');
  }

  add(service: BusService): void {
    if (typeof service !== 'object' || service === null || Array.isArray(service) || isPromiseLike(service))
      throw check.badArgument('A service', 'an object', service);
    for (const step of ['open', 'start', 'subscribersChanged', 'stop', 'close'] as const) {
      if (service[step] !== undefined) check.function(`The ${step} of a service`, service[step]);
    }
    this.assertNotStarted('A service');
    this.#services.push(service);
  }

  start(): Promise<void> {
    if (this.#closing) return Promise.reject(closed());
    this.#starting ??= this.#start();
    return this.#starting;
  }

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #start(): Promise<void> {
    const { container, registry, store } = this.#runtime;
    const stored = registry.eventThatNeedsStore();
    if (stored !== undefined && !store) throw noStore(`The external event "${stored}"`);
    for (const route of registry.durableSubscribers()) this.#runtime.assertDeliverable(route);
    this.#schedules.verify();
    this.#runtime.isStarted = true;
    container.verify(
      [...registry.routes(), ...this.#runtime.middleware].flatMap(({ dependencies }) => dependencies ?? []),
    );
    const steps = [
      ...this.#services.map((service) => () => service.open?.()),
      () => container.prepare(),
      ...this.#services.map((service) => () => service.start?.()),
      () => {
        this.#runtime.onChange = () => this.#queueCatchUp();
        this.#tellServices();
        return this.#schedules.run();
      },
    ];
    for (const step of steps) {
      await step();
      if (this.#closing) throw closed();
    }
  }

  #queueCatchUp(): void {
    if (this.#isCatchUpQueued) return;
    this.#isCatchUpQueued = true;
    queueMicrotask(() => {
      this.#isCatchUpQueued = false;
      if (this.#closing) return;
      this.#tellServices();
      this.#runtime.callOrReport(() => this.#schedules.run());
    });
  }

  #tellServices(): void {
    for (const service of this.#services) this.#runtime.callOrReport(() => service.subscribersChanged?.());
  }

  async #close(): Promise<void> {
    this.#schedules.stopAll();
    const runtime = this.#runtime;
    const services = this.#services.toReversed();
    const errors: unknown[] = [];
    const attempt = async (step: () => unknown): Promise<void> => {
      try {
        await step();
      } catch (error) {
        errors.push(error);
      }
    };
    const deadline = new AbortController();
    const drain = async (): Promise<void> => {
      if (services.length > 0) {
        await Promise.all(services.map((service) => attempt(() => service.stop?.(deadline.signal))));
      }
      runtime.refuseNewCalls();
      await runtime.running.emptied();
    };
    const drained = runtime.host ? runtime.host.neededByShutdown(drain()) : drain();
    const inTime = await endsWithin(drained, runtime.settings.drainTimeout);
    runtime.refuseAllWork();
    if (!inTime) {
      for (const frame of runtime.running.toArray()) abort(frame, closed());
      deadline.abort(closed());
      await endsWithin(drained, ROLLBACK_GRACE);
    }
    await runtime.container.dispose();
    for (const service of services) await attempt(() => service.close?.());
    if (errors.length > 1) throw new AggregateError(errors, 'Several services of the bus failed to close.');
    if (errors.length > 0) throw errors[0];
  }
}

function endsWithin(work: Promise<void>, limit: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = limit === Infinity ? undefined : setTimeout(resolve, limit, false);
    void work.then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}
