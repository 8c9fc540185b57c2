// Adds and removes stops: objects whose handlers run one at a time.
import { onRejection, type Synchronous } from '@orrery/diagnostics/checks';
import { checkIdentifier } from '../checks.js';
import { asyncRegister, check, duplicate, tooLate } from '../errors/setup.js';
import type { Route, Routes } from '../route.js';
import { RouteBuilder } from '../route-builder.js';
import type { Runtime } from '../runtime.js';
import { Gate } from './gate.js';
import { createPlaceholder } from './placeholder.js';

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
    check.function(`The "register" of the stop "${stop.name}"`, stop.register);
    if (this.#entries.has(stop)) throw duplicate(`the stop "${stop.name}"`);
    const { registry, settings } = this.#runtime;
    const gate = new Gate(stop.name, settings.stallTimeout);
    /** Each route, with the placeholder that it displaced. */
    const added = new Map<Route, Route | undefined>();
    let registering = true;
    const add = (route: Route): void => {
      if (!registering) throw tooLate(`"${route.name}"`, `the stop "${stop.name}" was registered`);
      added.set(route, this.#runtime.addRoute(route));
    };
    try {
      const result: unknown = stop.register(new RouteBuilder(add, gate));
      // An async one runs on, and fails at its next registration. The refusal stands for that failure.
      if (onRejection(result, () => {})) throw asyncRegister(stop.name);
    } catch (error) {
      for (const [route, placeholder] of added) {
        if (placeholder) registry.replaceDurable(placeholder);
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
    if (!entry) throw check.badArgument('A stop to remove', 'one that was added to this bus');
    const { registry } = this.#runtime;
    for (const route of entry.routes.splice(0)) {
      if (route.kind === 'durable') registry.replaceDurable(createPlaceholder(route));
      else registry.delete(route);
    }
    entry.removal ??= entry.gate.close().finally(() => delete entry.removal);
    await entry.removal;
    if (this.#entries.get(stop) === entry) this.#entries.delete(stop);
    return stop;
  }
}
