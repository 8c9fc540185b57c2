// Checks the arguments of `handle`, `on` and `onDurable`, and makes routes of them.

import type { EventType } from '@orrery/events';
import { checkDefinition, checkDuration, checkIdentifier, checkSchema } from './checks.js';
import type { Command } from './command.js';
import { type Dependencies, DependencyList } from './dependencies/dependency-list.js';
import { DELIVERY_OPTIONS, readDelivery } from './durable-options.js';
import { check } from './errors/setup.js';
import type { DurableOptions, Route, Routes, SubscriberOptions } from './route.js';
import type { Gate } from './stops/gate.js';

/** Checks one registration and makes its route. */
export function createRoute(
  kind: Route['kind'],
  type: Route['type'],
  dependencies: Dependencies,
  handler: Route['handler'],
  {
    subscriber,
    schema,
    timeout,
    gate,
    delivery = {},
  }: Partial<Pick<Route, 'subscriber' | 'schema' | 'timeout' | 'gate' | 'delivery'>>,
): Route {
  const name = subscriber === undefined ? type.name : `${subscriber} on ${type.name}`;
  const list = new DependencyList(name, dependencies);
  check.function(`The handler of "${name}"`, handler);
  checkSchema(`The schema of "${name}"`, schema);
  checkDuration(`The timeout of "${name}"`, timeout);
  const needsPreparation = kind === 'durable' || schema !== undefined || gate !== undefined;
  return {
    kind,
    type,
    name,
    subscriber,
    dependencies: list,
    handler,
    schema,
    timeout,
    delivery,
    gate,
    needsPreparation,
    isPlaceholder: false,
  };
}

/** The route of a unit of work that the bus runs itself, with no handler, such as that of `bus.raise`. */
export function createOwnRoute(type: Route['type']): Route {
  return createRoute('event', type, {}, () => {}, {});
}

/** Turns registrations into routes, behind a stop's gate if there is one, and hands them to `add`. */
export class RouteBuilder implements Routes {
  readonly #add: (route: Route) => void;
  readonly #gate: Gate | undefined;

  constructor(add: (route: Route) => void, gate?: Gate) {
    this.#add = add;
    this.#gate = gate;
  }

  handle<Input, Output>(
    command: Command<Input, Output, unknown>,
    dependencies: Dependencies,
    handler: Route['handler'],
  ): this {
    checkDefinition('command', command);
    const { schema, timeout } = command;
    this.#add(createRoute('command', command, dependencies, handler, { schema, timeout, gate: this.#gate }));
    return this;
  }

  on(
    event: EventType,
    dependencies: Dependencies,
    handler: Route['handler'],
    options: SubscriberOptions = {},
  ): this {
    checkDefinition('event', event);
    check.options('a subscriber', options, ['name', 'timeout']);
    const { name: subscriber = handler?.name || this.#gate?.name || 'subscriber', timeout } = options;
    checkIdentifier('The name of a subscriber', subscriber);
    this.#add(createRoute('event', event, dependencies, handler, { subscriber, timeout, gate: this.#gate }));
    return this;
  }

  onDurable(
    event: EventType,
    subscriber: string,
    dependencies: Dependencies,
    handler: Route['handler'],
    options: DurableOptions<unknown> = {},
  ): this {
    checkDefinition('event', event);
    checkIdentifier('The name of an external event', event.name);
    checkIdentifier('The name of a durable subscriber', subscriber);
    check.options('a durable subscriber', options, ['schema', ...DELIVERY_OPTIONS]);
    const { schema, timeout } = options;
    const delivery = readDelivery(subscriber, options);
    // A call takes its connection before it enters a stop, or the two could deadlock.
    if (this.#gate && delivery.transaction === false)
      throw check.badArgument(`The option "transaction" of "${subscriber}"`, 'true in a stop', false);
    this.#add(
      createRoute('durable', event, dependencies, handler, {
        subscriber,
        schema,
        timeout,
        delivery,
        gate: this.#gate,
      }),
    );
    return this;
  }
}
