import type { EventType } from '@orrery/events';
import {
  checkDuration,
  checkFunction,
  checkIdentifier,
  checkOptions,
  checkSchema,
  checkType,
} from './checks.js';
import type { Command } from './command.js';
import { type Dependencies, Needs } from './dependencies/needs.js';
import type { DurableOptions, Route, Routes, SubscriberOptions } from './route.js';
import type { Gate } from './stops/gate.js';

/** Checks one registration and makes its route. */
export function createRoute(
  kind: Route['kind'],
  type: Route['type'],
  dependencies: Dependencies,
  run: Route['run'],
  { subscriber, schema, timeout, gate }: Partial<Pick<Route, 'subscriber' | 'schema' | 'timeout' | 'gate'>>,
): Route {
  const name = subscriber === undefined ? type.name : `${subscriber} on ${type.name}`;
  const needs = new Needs(name, dependencies);
  checkFunction(`The handler of "${name}"`, run);
  checkSchema(`The schema of "${name}"`, schema);
  checkDuration(`The timeout of "${name}"`, timeout);
  const direct = kind !== 'durable' && !schema && !gate;
  return { kind, type, name, subscriber, needs, run, schema, timeout, gate, direct, standIn: false };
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
    command: Command<Input, Output>,
    dependencies: Dependencies,
    run: Route['run'],
  ): this {
    checkType('command', command);
    const { schema, timeout } = command;
    this.#add(createRoute('command', command, dependencies, run, { schema, timeout, gate: this.#gate }));
    return this;
  }

  on(event: EventType, dependencies: Dependencies, run: Route['run'], options: SubscriberOptions = {}): this {
    checkType('event', event);
    checkOptions('a subscriber', options, ['name', 'timeout']);
    const { name: subscriber = run?.name || this.#gate?.name || 'subscriber', timeout } = options;
    checkIdentifier('The name of a subscriber', subscriber);
    this.#add(createRoute('event', event, dependencies, run, { subscriber, timeout, gate: this.#gate }));
    return this;
  }

  onDurable(
    event: EventType,
    subscriber: string,
    dependencies: Dependencies,
    run: Route['run'],
    options: DurableOptions<unknown> = {},
  ): this {
    checkType('event', event);
    checkIdentifier('The name of an external event', event.name);
    checkIdentifier('The name of a durable subscriber', subscriber);
    checkOptions('a durable subscriber', options, ['schema', 'timeout']);
    const { schema, timeout } = options;
    this.#add(
      createRoute('durable', event, dependencies, run, { subscriber, schema, timeout, gate: this.#gate }),
    );
    return this;
  }
}
