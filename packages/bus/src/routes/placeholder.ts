// Keeps the messages of a durable subscriber from being lost while its stop or plugin is removed.
import { subscriberRemoved } from '../errors/events.js';
import type { Route } from '../route.js';
import { createRoute } from '../route-builder.js';

/**
 * What holds the place of a removed durable subscriber, so that its messages are not acknowledged
 * unheard. It is a route like any other, so the inbox still passes those that were committed.
 */
export function createPlaceholder({ type, subscriber, delivery }: Route): Route {
  const refuse = (): never => {
    throw subscriberRemoved(type.name, subscriber!);
  };
  return { ...createRoute('durable', type, {}, refuse, { subscriber, delivery }), isPlaceholder: true };
}
