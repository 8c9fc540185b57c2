// Who handles which command, who hears which event, and which events leave the process.
import type { EventType } from '@orrery/events';
import { checkDefinition, checkFlag, checkIdentifier } from './checks.js';
import { identityOf } from './command-identity.js';
import { check, duplicate, duplicateHandler, unreachableSubscriber } from './errors/setup.js';
import type { Placed } from './leaving/places.js';
import type { Registration } from './leaving/registrations.js';
import type { Route } from './route.js';
import { DurableRoutes } from './routes/durable-routes.js';
import type { Listing } from './routes/listing.js';
import { Subscribers } from './routes/subscribers.js';

/** How an event leaves the process. */
export interface ExternalOptions<Payload> {
  /** The identifier of the thing that the event is about. Events of one aggregate are delivered in order. */
  readonly aggregate: (payload: Payload) => string;
  /** Whether `bus.on` and `app.on` subscribers hear it too. Default: true. */
  readonly internal?: boolean;
}

/** The same, with its default filled in. */
export type External = Required<ExternalOptions<never>>;

/** The routes and external events of one bus. */
export class Registry {
  readonly subscribers = new Subscribers();
  readonly durable: DurableRoutes;
  readonly #handlers = new Map<object, Route>();
  readonly #external = new Map<object, External>();
  /** Stored data knows a definition only by its name, so two of one kind must not share it. */
  readonly #externalByName = new Map<string, EventType>();
  readonly #idempotentByName = new Map<string, object>();

  constructor(onDurableChange: () => void) {
    this.durable = new DurableRoutes(onDurableChange);
  }

  handlerOf(command: Route['type']): Route | undefined {
    return this.#handlers.get(command) ?? this.#handlers.get(identityOf(command));
  }

  externalOptionsOf(event: object): External | undefined {
    return this.#external.get(event);
  }

  externalEvents(): EventType[] {
    return [...this.#externalByName.values()];
  }

  externalNamed(eventName: string): EventType | undefined {
    return this.#externalByName.get(eventName);
  }

  routes(): Route[] {
    return [...this.#handlers.values(), ...this.subscribers.all(), ...this.durable.all()];
  }

  /** The name of an event that cannot work without a store, if there is one. */
  eventThatNeedsStore(): string | undefined {
    return this.#externalByName.keys().next().value ?? this.durable.all()[0]?.type.name;
  }

  add(route: Route, rank: Placed['rank']): Listing {
    const { kind, type, subscriber } = route;
    if (kind === 'command') return this.#addHandler(route);
    if (kind === 'durable') {
      this.#checkOwnsName(type);
      return this.durable.add(route);
    }
    if (this.#external.get(type)?.internal === false)
      throw unreachableSubscriber(type.name, subscriber!, false);
    return this.subscribers.add(route, rank);
  }

  externalize(event: EventType, options: ExternalOptions<never>): Registration {
    checkDefinition('event', event);
    checkIdentifier('The name of an external event', event.name);
    const { aggregate, internal = true } = check.options(`"${event.name}"`, options, [
      'aggregate',
      'internal',
    ]);
    check.function(`The option "aggregate" of "${event.name}"`, aggregate);
    checkFlag(`The option "internal" of "${event.name}"`, internal);
    const external = { aggregate, internal };
    const list = (): void => {
      const [listener] = this.subscribers.of(event);
      if (listener && !internal) throw unreachableSubscriber(event.name, listener.route.subscriber!, false);
      if (this.#external.has(event)) throw duplicate(`the external event "${event.name}"`);
      this.#checkOwnsName(event);
      this.#external.set(event, external);
      this.#externalByName.set(event.name, event);
    };
    list();
    return {
      detach: () => {
        if (this.#external.get(event) !== external) return;
        this.#external.delete(event);
        this.#externalByName.delete(event.name);
      },
      reattach: list,
      leave: (departure) => void departure.externals.set(event, external),
    };
  }

  /** Notes that a command's name is about to be stored with an idempotency key. */
  claimIdempotent(route: Route): void {
    const type = identityOf(route.type);
    // A handler that has left must not keep the name from its successor.
    if (this.#handlers.get(type) !== route) return;
    const holder = this.#idempotentByName.get(type.name) ?? type;
    if (holder !== type) throw duplicate(`an idempotent command named "${type.name}"`);
    this.#idempotentByName.set(type.name, type);
  }

  #addHandler(route: Route): Listing {
    const type = identityOf(route.type);
    const list = (): void => {
      if (this.#handlers.has(type)) throw duplicateHandler(type.name);
      this.#handlers.set(type, route);
    };
    list();
    return {
      detach: () => {
        if (this.#handlers.get(type) !== route) return;
        this.#handlers.delete(type);
        if (this.#idempotentByName.get(type.name) === type) this.#idempotentByName.delete(type.name);
      },
      reattach: list,
    };
  }

  #checkOwnsName(event: Route['type']): void {
    const { name } = event;
    const holder =
      this.#externalByName.get(name) ?? this.durable.of(name).find((route) => !route.isPlaceholder)?.type;
    if (holder && holder !== event) throw duplicate(`an external event named "${name}"`);
  }
}
