// Adds and removes stops: objects whose handlers run one at a time.
import { onRejection, type Synchronous } from '@orrery/diagnostics/checks';
import { checkIdentifier } from '../checks.js';
import { asyncRegister, check, duplicate, tooLate } from '../errors/setup.js';
import type { Registrations } from '../leaving/registrations.js';
import { registrationOf } from '../leaving/routes.js';
import type { Route, Routes } from '../route.js';
import { RouteBuilder } from '../route-builder.js';
import type { Listing } from '../routes/listing.js';
import type { Runtime } from '../runtime.js';
import { Gate } from './gate.js';

/**
 * An object with private state and several handlers. They run one at a time, so the state is safe
 * across `await`. For the same reason, one of them cannot call another through the bus.
 *
 * @example
 * ```ts
 * import { Bus, command, type Routes, type Stop } from '@orrery/bus';
 *
 * const Next = command<void, number>('Next');
 *
 * class Counter implements Stop {
 *   readonly name = 'counter';
 *   #count = 0;
 *
 *   register(routes: Routes): void {
 *     routes.handle(Next, {}, () => ++this.#count);
 *   }
 * }
 * console.log(await new Bus().addStop(new Counter()).call(Next));
 * ```
 */
export interface Stop {
  readonly name: string;
  /** Registers the handlers and subscribers, synchronously. */
  register(routes: Routes): Synchronous<'The register of a stop cannot be async: await before addStop'>;
}

interface Entry {
  readonly gate: Gate;
  readonly listings: Map<Route, Listing>;
  /** Keeps the stop from leaving with its plugin. */
  readonly disown: () => void;
  removal?: Promise<void>;
}

/** The stops of one bus. */
export class Stops {
  readonly #runtime: Runtime;
  readonly #registrations: Registrations;
  readonly #entries = new Map<Stop, Entry>();
  /** A stop that leaves with its plugin and comes with the next keeps its gate, so old and new calls take turns. */
  readonly #gates = new WeakMap<Stop, Gate>();

  constructor(runtime: Runtime, registrations: Registrations) {
    this.#runtime = runtime;
    this.#registrations = registrations;
  }

  /** Registers all of the stop's handlers, or none. */
  add(stop: Stop): void {
    checkIdentifier('The name of a stop', stop?.name);
    check.function(`The "register" of the stop "${stop.name}"`, stop.register);
    if (this.#entries.has(stop)) throw duplicate(`the stop "${stop.name}"`);
    const known = this.#gates.get(stop);
    const gate = known && !known.isRemoved ? known : new Gate(stop.name, this.#runtime.settings.stallTimeout);
    const listings = this.#register(stop, gate);
    const routes = registrationOf(this.#runtime, listings);
    const disown = this.#registrations.own({
      ...routes,
      detach: () => {
        routes.detach();
        this.#entries.delete(stop);
      },
      reattach: () => {
        routes.reattach();
        this.#entries.set(stop, entry);
      },
    });
    const entry: Entry = { gate, listings, disown };
    this.#gates.set(stop, gate);
    this.#entries.set(stop, entry);
  }

  /** Deregisters the stop at once, and resolves when no call is left in it. */
  async remove<S extends Stop>(stop: S): Promise<S> {
    const entry = this.#entries.get(stop);
    if (!entry) throw check.badArgument('A stop to remove', 'one that was added to this bus');
    entry.disown();
    for (const listing of entry.listings.values()) listing.detach();
    entry.listings.clear();
    entry.removal ??= entry.gate.close().finally(() => delete entry.removal);
    await entry.removal;
    if (this.#entries.get(stop) === entry) this.#entries.delete(stop);
    return stop;
  }

  #register(stop: Stop, gate: Gate): Map<Route, Listing> {
    const listings = new Map<Route, Listing>();
    let registering = true;
    const add = (route: Route): void => {
      if (!registering) throw tooLate(`"${route.name}"`, `the stop "${stop.name}" was registered`);
      listings.set(route, this.#runtime.addRoute(route));
    };
    try {
      const result: unknown = stop.register(new RouteBuilder(add, gate));
      // An async one runs on, and fails at its next registration. The refusal stands for that failure.
      if (onRejection(result, () => {})) throw asyncRegister(stop.name);
      return listings;
    } catch (error) {
      for (const listing of listings.values()) {
        listing.detach();
        listing.erase?.();
      }
      throw error;
    } finally {
      registering = false;
    }
  }
}
