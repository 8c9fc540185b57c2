import type { EventType } from '@orrery/events';
import { checkFunction, checkIdentifier, checkOptions, checkType } from './checks.js';
import { duplicate, duplicateHandler, unreachableSubscriber } from './errors/setup.js';
import type { Route } from './route.js';

/** How an event leaves the process. */
export interface ExternalOptions<Payload> {
  /** The identifier of the thing that the event is about. Events of one aggregate are delivered in order. */
  readonly aggregate: (payload: Payload) => string;
  /** Whether `bus.on` and `app.on` subscribers hear it too. Default: true. */
  readonly internal?: boolean;
}

/** Who handles which command and hears which event. Lists are replaced, never edited, so loops are safe. */
export class Registry {
  readonly commands = new Map<object, Route>();
  readonly subscribers = new Map<object, readonly Route[]>();
  /** By the name of the event, which is all that a message has. */
  readonly durable = new Map<string, readonly Route[]>();
  readonly external = new Map<Route['type'], Required<ExternalOptions<never>>>();
  readonly #storedNames = new Map<string, object>();

  /** Returns the stand-in whose place the route took, if any. */
  add(route: Route): Route | undefined {
    const { kind, type, subscriber } = route;
    if (kind === 'command') {
      if (this.commands.has(type)) throw duplicateHandler(type.name);
      this.commands.set(type, route);
    } else if (kind === 'event') {
      if (this.external.get(type)?.internal === false)
        throw unreachableSubscriber(type.name, subscriber!, false);
      this.subscribers.set(type, [...(this.subscribers.get(type) ?? []), route]);
    } else {
      const others = this.durable.get(type.name) ?? [];
      const namesake = others.find((other) => other.subscriber === subscriber);
      if (namesake && !namesake.standIn) {
        throw duplicate(`a durable subscriber "${subscriber}" of "${type.name}"`);
      }
      this.claimName('an external event', type);
      if (namesake) this.replace(namesake, route);
      else this.durable.set(type.name, [...others, route]);
      return namesake;
    }
    return undefined;
  }

  /** Puts a durable subscriber in the place of another of the same name. */
  replace(old: Route, route: Route): void {
    const routes = this.durable.get(old.type.name)!;
    this.durable.set(old.type.name, routes.with(routes.indexOf(old), route));
  }

  delete(route: Route): void {
    if (route.kind === 'command') this.commands.delete(route.type);
    else if (route.kind === 'event') deleteFrom(this.subscribers, route.type, route);
    else deleteFrom(this.durable, route.type.name, route);
  }

  externalize(event: EventType, options: ExternalOptions<never>): void {
    checkType('event', event);
    checkIdentifier('The name of an external event', event.name);
    checkOptions(`"${event.name}"`, options, ['aggregate', 'internal']);
    checkFunction(`The option "aggregate" of "${event.name}"`, options.aggregate);
    const { aggregate, internal = true } = options;
    const listener = this.subscribers.get(event)?.[0];
    if (listener && !internal) throw unreachableSubscriber(event.name, listener.subscriber!, false);
    if (this.external.has(event)) throw duplicate(`the external event "${event.name}"`);
    this.claimName('an external event', event);
    this.external.set(event, { aggregate, internal });
  }

  /** Stored data knows a definition only by its name, so two of one kind must not share it. */
  claimName(kind: string, type: Route['type']): void {
    const label = `${kind} named "${type.name}"`;
    if ((this.#storedNames.get(label) ?? type) !== type) throw duplicate(label);
    this.#storedNames.set(label, type);
  }

  routes(): Route[] {
    return [...this.commands.values(), ...this.subscribers.values(), ...this.durable.values()].flat();
  }
}

function deleteFrom<K>(lists: Map<K, readonly Route[]>, key: K, route: Route): void {
  const rest = lists.get(key)!.filter((other) => other !== route);
  if (rest.length > 0) lists.set(key, rest);
  else lists.delete(key);
}
