import { describeValue, keepIdentity } from '@orrery/diagnostics/checks';
import { isRelation, type Relation } from '../definition/relation.js';
import type { Entity } from '../entity.js';
import { check } from '../errors.js';

declare const payloadType: unique symbol;

/** Options of `entityEvent`. */
export interface EntityEventOptions {
  /** After the entity that it is aimed at, the event goes to its ancestors along this relation. */
  readonly bubbles?: Relation;
}

/** An event that is aimed at an entity. Its identity is the event; its name only serves messages. */
export class EntityEvent<Payload = void> {
  declare readonly [payloadType]?: Payload;

  /** @internal */
  constructor(
    readonly name: string,
    readonly bubbles: Relation | undefined,
  ) {}
}

/** Where an event is on its way. */
export interface EventPath {
  /** The entity that it was aimed at. */
  readonly target: Entity;
  /** The entity that the listener is on. For a listener of the whole world, the target. */
  readonly current: Entity;
  /** Lets it go no further than the remaining listeners of `current`. */
  stop(): void;
}

/** The last argument of `emit`, which an event with no payload leaves out. */
export type PayloadArguments<Payload> = undefined extends Payload
  ? [payload?: NoInfer<Payload>]
  : [payload: NoInfer<Payload>];

/** Hears of an entity event. */
export type EntityListener<Payload = void> = (payload: Payload, path: EventPath) => void;

/**
 * Defines an event that `world.emit` aims at an entity.
 *
 * @example
 * ```ts
 * import { ChildOf, entityEvent, World } from '@orrery/ecs';
 *
 * const Hit = entityEvent<number>('Hit', { bubbles: ChildOf });
 * const world = new World();
 * const ship = world.spawn();
 * world.on(ship, Hit, (damage) => console.log(`The ship takes ${damage}`));
 * world.emit(world.spawn(ChildOf.to(ship)), Hit, 5);
 * ```
 */
export function entityEvent<Payload = void>(
  name: string,
  options: EntityEventOptions = {},
): EntityEvent<Payload> {
  if (typeof name !== 'string' || name === '')
    throw check.badArgument('The name of an event', 'a string that is not empty', name);
  const { bubbles } = check.options(`event ${describeValue(name)}`, options, ['bubbles']);
  if (bubbles !== undefined && !isRelation(bubbles))
    throw check.badArgument('bubbles', 'a relation', bubbles);
  return keepIdentity('entity event', new EntityEvent(name, bubbles));
}

/** Throws unless a value is an entity event. */
export function checkEvent(event: unknown): void {
  if (!(event instanceof EntityEvent))
    throw check.badArgument('The event', 'what entityEvent() returned', event);
}
