import { type EntityEvent, type EntityListener, type Observation, World } from '@orrery/ecs';
import type { EventType, SubscriberFunction } from '@orrery/events';
import { useEffect, useInsertionEffect, useRef } from 'react';
import { check } from '../errors.js';
import { useProvided } from '../provider.js';
import type { Watcher } from '../watch/watcher.js';

type Handler = (payload: never, detail: never) => unknown;

/**
 * Subscribes to an event of the app while the component is mounted. The handler of the latest render is called.
 *
 * @example
 * ```tsx
 * import { event } from '@orrery/events';
 * import { useEvent } from '@orrery/react';
 * import { useState } from 'react';
 *
 * const Said = event<string>('Said');
 *
 * export function Subtitle() {
 *   const [line, setLine] = useState('');
 *   useEvent(Said, (text) => setLine(text));
 *   return <p>{line}</p>;
 * }
 * ```
 */
export function useEvent<Payload, Data>(
  event: EventType<Payload, Data>,
  handler: NoInfer<SubscriberFunction<Payload, Data>>,
): void;
/** Listens for an entity event, whichever entity it is aimed at. */
export function useEvent<Payload>(
  event: EntityEvent<Payload>,
  handler: NoInfer<EntityListener<Payload>>,
): void;
export function useEvent(event: EventType | EntityEvent<unknown>, handler: Handler): void {
  if (typeof event !== 'object' || event === null || !('data' in event || 'bubbles' in event))
    throw check.badArgument('The event', 'what event() or entityEvent() returned', event);
  check.function('The handler', handler);
  const { watcher } = useProvided();
  const latest = useRef(handler);
  // The earliest effect of a commit, and one of which a server does not warn.
  useInsertionEffect(() => {
    latest.current = handler;
  });
  useEffect(() => {
    const call = (payload: unknown, detail: unknown): unknown =>
      latest.current(payload as never, detail as never);
    if ('bubbles' in event) return listenToWorld(watcher, event, call);
    const subscribed = new AbortController();
    const { app } = watcher;
    // A component may mount during the build of a plugin, and outlast it.
    app.outsidePlugins(() => app.on(event, call, { signal: subscribed.signal }));
    return () => subscribed.abort();
  }, [watcher, event]);
}

/** Listens to whichever world the app has. */
function listenToWorld(
  watcher: Watcher,
  event: EntityEvent<unknown>,
  listener: EntityListener<unknown>,
): () => void {
  let world: World | undefined = watcher.resource(World);
  const listen = (): Observation | undefined => watcher.app.outsidePlugins(() => world?.on(event, listener));
  let observation = listen();
  const stopLooking = watcher.subscribe(() => {
    const current = watcher.app.findResource(World);
    if (current === world) return;
    observation?.unsubscribe();
    world = current;
    observation = listen();
  });
  return () => {
    stopLooking();
    observation?.unsubscribe();
  };
}
