import type { Core } from '../change/core.js';
import { type Observation, observation } from '../change/observe.js';
import { type Entity, NO_ENTITY } from '../entity.js';
import { check, deadEntity } from '../errors.js';
import { ancestors } from '../hierarchy.js';
import type { Observer } from '../storage/store.js';
import { checkEvent, type EntityEvent, type EntityListener } from './entity-event.js';

/** One call of `emit`. */
interface Emission {
  readonly target: Entity;
  readonly payload: unknown;
  stop(): void;
}

/** Adds a listener to an entity or, with none, to the whole world. */
export function listen<Payload>(
  core: Core,
  entity: Entity | undefined,
  event: EntityEvent<Payload>,
  listener: EntityListener<Payload>,
): Observation {
  checkEvent(event);
  check.function('A listener', listener);
  if (entity !== undefined) {
    if (!core.index.isAlive(entity)) throw deadEntity(entity);
    core.archetypes.linked = true;
  }
  const run = (current: Entity, emission: unknown): unknown => {
    const { target, payload, stop } = emission as Emission;
    return listener(payload as Payload, { target, current, stop });
  };
  const observer: Observer = { run, live: true };
  const { listeners } = core;
  const owner = entity ?? NO_ENTITY;
  listeners.set(owner, event, [...listeners.of(owner, event), observer]);
  return observation(core, observer, () =>
    listeners.set(
      owner,
      event,
      listeners.of(owner, event).filter((other) => other.live),
    ),
  );
}

/** Calls the listeners of an entity, of its ancestors and of the world. Returns false if the entity is dead. */
export function emit(core: Core, target: Entity, event: EntityEvent<unknown>, payload: unknown): boolean {
  checkEvent(event);
  if (!core.index.isAlive(target)) return false;
  const { notices, listeners, replacements } = core;
  let stopped = false;
  const stop = (): void => {
    stopped = true;
  };
  const emission: Emission = { target, payload, stop };
  const mark = notices.failures.length;
  for (const owner of [target, ...(event.bubbles ? ancestors(core, target, event.bubbles) : []), NO_ENTITY]) {
    // After a load, the rest of the path would be other entities.
    if (stopped || replacements !== core.replacements) break;
    for (const listener of listeners.of(owner, event))
      notices.call(listener, owner || target, emission, false);
  }
  notices.rethrow(mark);
  return true;
}
