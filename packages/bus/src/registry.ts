// Who handles which command, who hears which event, and which events leave the process.
import type { EventType } from '@orrery/events';
import { checkDefinition, checkFlag, checkIdentifier } from './checks.js';
import { type DeliveryOptions, type DurableSubscriber, laneOf } from './durable-options.js';
import {
  check,
  conflictingSubscriber,
  duplicate,
  duplicateHandler,
  unreachableSubscriber,
} from './errors/setup.js';
import type { Route } from './route.js';

/** How an event leaves the process. */
export interface ExternalOptions<Payload> {
  /** The identifier of the thing that the event is about. Events of one aggregate are delivered in order. */
  readonly aggregate: (payload: Payload) => string;
  /** Whether `bus.on` and `app.on` subscribers hear it too. Default: true. */
  readonly internal?: boolean;
}

/** The same, with its default filled in. */
export type External = Required<ExternalOptions<never>>;

/** An in-process subscriber of one event. */
export interface Subscriber {
  readonly route: Route;
  /** Rises with each registration, so it gives the order in which subscribers run. */
  readonly position: number;
}

/** The routes of one bus. The lists that it gives are copies, so a loop over one is safe from registrations. */
export class Registry {
  readonly #handlers = new Map<object, Route>();
  readonly #subscribers = new Map<object, Map<Route, Subscriber>>();
  /** By the name of the event, which is all that a message has, and then by that of the subscriber. */
  readonly #durable = new Map<string, Map<string | undefined, Route>>();
  readonly #external = new Map<Route['type'], External>();
  readonly #externalByName = new Map<string, EventType>();
  /** The options of each name among the durable subscribers. A placeholder follows those of its namesakes. */
  readonly #lanes = new Map<string | undefined, DeliveryOptions>();
  readonly #storedNames = new Map<string, object>();
  readonly #onDurableChange: () => void;
  #nextPosition = 0;

  constructor(onDurableChange: () => void) {
    this.#onDurableChange = onDurableChange;
  }

  handlerOf(command: object): Route | undefined {
    return this.#handlers.get(command);
  }

  subscribersOf(event: object): Subscriber[] {
    return [...(this.#subscribers.get(event)?.values() ?? [])];
  }

  durableSubscribersOf(eventName: string): Route[] {
    return [...(this.#durable.get(eventName)?.values() ?? [])];
  }

  externalOptionsOf(event: Route['type']): External | undefined {
    return this.#external.get(event);
  }

  durableSubscribers(): Route[] {
    return [...this.#durable.values()].flatMap((routes) => [...routes.values()]);
  }

  externalEvents(): EventType[] {
    return [...this.#externalByName.values()];
  }

  externalNamed(eventName: string): EventType | undefined {
    return this.#externalByName.get(eventName);
  }

  laneOf(durable: Route): DeliveryOptions {
    return this.#lanes.get(durable.subscriber)!;
  }

  /** What a relay or consumer is told of a durable subscriber. */
  describe(route: Route): DurableSubscriber {
    const { independent, retry, concurrency, ...own } = route.delivery;
    return { event: route.type.name, subscriber: route.subscriber!, ...this.laneOf(route), ...own };
  }

  routes(): Route[] {
    const subscribers = [...this.#subscribers.values()].flatMap((routes) => [...routes.keys()]);
    return [...this.#handlers.values(), ...subscribers, ...this.durableSubscribers()];
  }

  /** The name of an event that cannot work without a store, if there is one. */
  eventThatNeedsStore(): string | undefined {
    return this.#external.keys().next().value?.name ?? this.#durable.keys().next().value;
  }

  /** Returns the placeholder whose place the route took, if any. */
  add(route: Route): Route | undefined {
    const { kind, type, subscriber } = route;
    if (kind === 'durable') return this.#addDurable(route);
    if (kind === 'command') {
      if (this.#handlers.has(type)) throw duplicateHandler(type.name);
      this.#handlers.set(type, route);
    } else {
      if (this.#external.get(type)?.internal === false)
        throw unreachableSubscriber(type.name, subscriber!, false);
      groupOf(this.#subscribers, type).set(route, { route, position: this.#nextPosition++ });
    }
    return undefined;
  }

  /** Puts a durable subscriber in the place of the one that has its name. */
  replaceDurable(route: Route): void {
    groupOf(this.#durable, route.type.name).set(route.subscriber, route);
    if (!route.isPlaceholder || !this.#liveNamesakeOf(route))
      this.#lanes.set(route.subscriber, laneOf(route.delivery));
    this.#onDurableChange();
  }

  delete(route: Route): void {
    if (route.kind === 'command') this.#handlers.delete(route.type);
    else if (route.kind === 'event') deleteFromGroup(this.#subscribers, route.type, route);
    else deleteFromGroup(this.#durable, route.type.name, route.subscriber);
  }

  externalize(event: EventType, options: ExternalOptions<never>): void {
    checkDefinition('event', event);
    checkIdentifier('The name of an external event', event.name);
    const { aggregate, internal = true } = check.options(`"${event.name}"`, options, [
      'aggregate',
      'internal',
    ]);
    check.function(`The option "aggregate" of "${event.name}"`, aggregate);
    checkFlag(`The option "internal" of "${event.name}"`, internal);
    const [listener] = this.subscribersOf(event);
    if (listener && !internal) throw unreachableSubscriber(event.name, listener.route.subscriber!, false);
    if (this.#external.has(event)) throw duplicate(`the external event "${event.name}"`);
    this.claimName('an external event', event);
    this.#external.set(event, { aggregate, internal });
    this.#externalByName.set(event.name, event);
  }

  /** Stored data knows a definition only by its name, so two of one kind must not share it. */
  claimName(kind: string, type: Route['type']): void {
    const label = `${kind} named "${type.name}"`;
    if ((this.#storedNames.get(label) ?? type) !== type) throw duplicate(label);
    this.#storedNames.set(label, type);
  }

  #addDurable(route: Route): Route | undefined {
    const { type, subscriber } = route;
    const existing = this.#durable.get(type.name)?.get(subscriber);
    if (existing && !existing.isPlaceholder)
      throw duplicate(`a durable subscriber "${subscriber}" of "${type.name}"`);
    const namesake = this.#liveNamesakeOf(route);
    if (namesake && JSON.stringify(laneOf(namesake.delivery)) !== JSON.stringify(laneOf(route.delivery)))
      throw conflictingSubscriber(subscriber!, [namesake.type.name, type.name]);
    this.claimName('an external event', type);
    this.replaceDurable(route);
    return existing;
  }

  #liveNamesakeOf({ subscriber }: Route): Route | undefined {
    for (const routes of this.#durable.values()) {
      const route = routes.get(subscriber);
      if (route && !route.isPlaceholder) return route;
    }
    return undefined;
  }
}

function groupOf<Group, Key, Value>(groups: Map<Group, Map<Key, Value>>, group: Group): Map<Key, Value> {
  if (!groups.has(group)) groups.set(group, new Map());
  return groups.get(group)!;
}

function deleteFromGroup<Group, Key>(groups: Map<Group, Map<Key, unknown>>, group: Group, key: Key): void {
  groups.get(group)?.delete(key);
  if (groups.get(group)?.size === 0) groups.delete(group);
}
