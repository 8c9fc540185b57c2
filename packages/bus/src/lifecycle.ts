// Starts and closes a bus, and the services that come and go with plugins while it runs.
import type { CallFrame } from './call/call-frame.js';
import { abort } from './call/steps/roll-back.js';
import { closed } from './errors/calls.js';
import { noStore, tooLate } from './errors/setup.js';
import type { Departure } from './leaving/departure.js';
import type { Registration } from './leaving/registrations.js';
import type { Runtime } from './runtime.js';
import type { Schedules } from './schedules/schedules.js';
import { type BusService, checkService, type Joined, Services } from './services.js';
import { Shutdown } from './shutdown.js';

/** Starts and closes one bus. */
export class Lifecycle {
  readonly #runtime: Runtime;
  readonly #schedules: Schedules;
  readonly #services = new Services();
  #starting: Promise<void> | undefined;
  #closing: Promise<void> | undefined;
  /** The departures that have services or a store, which go one at a time. Never rejects. */
  #departures: Promise<unknown> | undefined;
  #isCatchUpQueued = false;

  constructor(runtime: Runtime, schedules: Schedules) {
    this.#runtime = runtime;
    this.#schedules = schedules;
  }

  /** Only a plugin may add a service, a store or a transport to a started bus. */
  assertMayAdd(what: string): void {
    if (this.#closing || (this.#starting && !this.#runtime.host?.isInPlugin()))
      throw tooLate(what, 'the bus started');
  }

  add(service: BusService): Registration {
    checkService(service);
    this.assertMayAdd('A service');
    if (this.#starting) this.#runtime.host!.afterStartup(() => this.#startNewcomers());
    return this.#services.add(service);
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

  /** Waits for the calls that use what has left, and ends it. */
  seeOff(departure: Departure): Promise<void> {
    if (departure.services.length === 0 && !departure.takesStore) return this.#seeOff(departure);
    const ended = Promise.resolve(this.#departures).then(() => this.#seeOff(departure));
    const last: Promise<unknown> = ended
      .catch(() => {})
      .then(() => {
        if (this.#departures === last) this.#departures = undefined;
      });
    this.#departures = last;
    return ended;
  }

  async #start(): Promise<void> {
    const runtime = this.#runtime;
    const { container, registry } = runtime;
    this.#verifyFeatures();
    container.verify(
      [...registry.routes(), ...runtime.middleware].flatMap(({ dependencies }) => dependencies ?? []),
    );
    runtime.isStarted = true;
    await this.#startServices(() => container.prepare());
    runtime.onChange = () => this.#queueCatchUp();
    await this.#catchUp();
    if (this.#closing) throw closed();
  }

  async #startNewcomers(): Promise<void> {
    await this.#starting;
    if (this.#closing) return;
    await this.#startServices(() => this.#verifyFeatures());
    await this.#catchUp();
  }

  #verifyFeatures(): void {
    const runtime = this.#runtime;
    const stored = runtime.registry.eventThatNeedsStore();
    if (stored !== undefined && !runtime.storeSlot.registered)
      throw noStore(`The external event "${stored}"`);
    for (const route of runtime.registry.durable.all()) runtime.assertDeliverable(route);
    this.#schedules.verify();
  }

  async #startServices(between: () => unknown): Promise<void> {
    while (this.#departures) await this.#departures;
    const services = this.#services.list();
    const take = (step: 'open' | 'start', joined: Joined) => async (): Promise<void> => {
      try {
        await this.#services.take(step, joined);
        if (step === 'start') joined.outcome ??= 'started';
      } catch (error) {
        joined.outcome = 'failed';
        throw error;
      }
    };
    const steps = [
      ...services.map((each) => take('open', each)),
      between,
      ...services.map((each) => take('start', each)),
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
      this.#runtime.callOrReport(() => this.#catchUp());
    });
  }

  /** Has the services and the schedules follow the registrations. */
  async #catchUp(): Promise<void> {
    if (this.#closing) return;
    for (const { service, outcome } of this.#services.list())
      if (outcome === 'started') this.#runtime.callOrReport(() => service.subscribersChanged?.());
    await this.#schedules.run();
  }

  async #seeOff(departure: Departure): Promise<void> {
    const runtime = this.#runtime;
    const shutdown = new Shutdown(departure.services, runtime.settings.drainTimeout);
    let endHandover: (() => void) | undefined;
    let holders: CallFrame[] = [];
    const holdStoreBack = (): void => {
      if (!departure.takesStore || endHandover) return;
      endHandover = runtime.storeSlot.beginHandover();
      this.#schedules.stopAll();
      holders = runtime.running.toArray().filter((call) => !call.isPlain && call.bookkeeping.scope);
    };
    const drain = async (): Promise<void> => {
      await Promise.all([shutdown.stopServices(), departure.unused()]);
      holdStoreBack();
      await Promise.all(holders.map(({ unit }) => unit.ended()));
    };
    await shutdown.wait(drain(), () => {
      holdStoreBack();
      for (const call of holders) abort(call, closed());
    });
    // A call that is still under way keeps its dependencies.
    if (departure.isInUse) void departure.unused().then(() => runtime.container.disposeLeft(departure));
    else await runtime.container.disposeLeft(departure);
    await shutdown.closeServices();
    if (endHandover) {
      await this.#openForNextStore();
      endHandover();
      runtime.onChange?.();
    }
    shutdown.throwFailures();
  }

  /** A failure is left for `#startNewcomers`, which finds it again. */
  async #openForNextStore(): Promise<void> {
    if (!this.#starting || this.#closing) return;
    for (const joined of this.#services.list()) await this.#services.take('open', joined)?.catch(() => {});
  }

  async #close(): Promise<void> {
    const runtime = this.#runtime;
    this.#schedules.stopAll();
    const shutdown = new Shutdown(this.#services.list().reverse(), runtime.settings.drainTimeout);
    const drain = async (): Promise<void> => {
      const stopping = shutdown.stopServices();
      if (stopping) await stopping;
      runtime.refuseNewCalls();
      await runtime.running.emptied();
    };
    await shutdown.wait(runtime.host ? runtime.host.neededByShutdown(drain()) : drain(), () => {
      runtime.refuseAllWork();
      for (const frame of runtime.running.toArray()) abort(frame, closed());
    });
    runtime.refuseAllWork();
    await this.#departures;
    await runtime.container.dispose();
    await shutdown.closeServices();
    shutdown.throwFailures();
  }
}
