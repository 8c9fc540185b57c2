import { checkFunction, checkIdentifier } from '../checks.js';
import { asyncRegister, badArgument, duplicate, tooLate } from '../errors/setup.js';
import type { Route, Routes } from '../route.js';
import { RouteBuilder } from '../route-builder.js';
import type { Runtime } from '../runtime.js';
import { Gate } from './gate.js';
import { createStandIn } from './stand-in.js';

/** Anything but a promise. */
type Synchronous =
  // biome-ignore lint/suspicious/noConfusingVoidType: a bare void would also accept a promise
  | void
  | null
  | boolean
  | number
  | bigint
  | string
  | symbol
  | (object & { readonly then?: 'The register of a stop cannot be async: await before addStop' });

/**
 * An object with private state and several handlers. They run one at a time, so the state is safe
 * across `await`. For the same reason, one of them cannot call another through the bus.
 */
export interface Stop {
  readonly name: string;
  /** Registers the handlers and subscribers, synchronously. */
  register(routes: Routes): Synchronous;
}

/** The stops of one bus. */
export class Stops {
  readonly #runtime: Runtime;
  readonly #entries = new Map<Stop, { gate: Gate; routes: Route[]; removal?: Promise<void> }>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Registers all of the stop's handlers, or none. */
  add(stop: Stop): void {
    checkIdentifier('The name of a stop', stop?.name);
    checkFunction(`The "register" of the stop "${stop.name}"`, stop.register);
    if (this.#entries.has(stop)) throw duplicate(`the stop "${stop.name}"`);
    const { registry, settings } = this.#runtime;
    const gate = new Gate(stop.name, settings.stallTimeout);
    /** Each route, with the stand-in that it displaced. */
    const added = new Map<Route, Route | undefined>();
    let registering = true;
    const add = (route: Route): void => {
      if (!registering) throw tooLate(`"${route.name}"`, `the stop "${stop.name}" was registered`);
      added.set(route, registry.add(route));
    };
    try {
      const result: unknown = stop.register(new RouteBuilder(add, gate));
      if (typeof (result as PromiseLike<unknown> | undefined)?.then === 'function') {
        // It runs on, and fails at its next registration.
        Promise.resolve(result).catch(() => {});
        throw asyncRegister(stop.name);
      }
    } catch (error) {
      for (const [route, standIn] of added) {
        if (standIn) registry.replace(route, standIn);
        else registry.delete(route);
      }
      throw error;
    } finally {
      registering = false;
    }
    this.#entries.set(stop, { gate, routes: [...added.keys()] });
  }

  /** Deregisters the stop at once, and resolves when no call is left in it. */
  async remove<S extends Stop>(stop: S): Promise<S> {
    const entry = this.#entries.get(stop);
    if (!entry) throw badArgument('A stop to remove', 'one that was added to this bus');
    const { registry } = this.#runtime;
    for (const route of entry.routes.splice(0)) {
      if (route.kind === 'durable') registry.replace(route, createStandIn(route));
      else registry.delete(route);
    }
    entry.gate.removed = true;
    entry.removal ??= entry.gate.shut().finally(() => delete entry.removal);
    await entry.removal;
    if (this.#entries.get(stop) === entry) this.#entries.delete(stop);
    return stop;
  }
}
