import { type Entity, MAX_ENTITIES } from '@orrery/ecs';
import type { Cells } from '../schema/cells.js';
import type { Capture } from './capture.js';

/** Says whether a client may see an entity. */
export type Visibility = (entity: Entity) => boolean;

/**
 * By slot, the entities that belong in a view, or 0: the visible ones that have a listed component or are an
 * end of a link between two visible ones. `visible` is asked once about each.
 */
export function findMembers(
  capture: Capture,
  holders: Cells,
  visible: Visibility | undefined,
  members: Cells,
): void {
  const ids = holders.values as Float64Array;
  members.reserve(ids.length);
  const found = (members.values as Float64Array).fill(0);
  if (visible === undefined) found.set(ids);
  else
    for (let slot = 0; slot < ids.length; slot++)
      if (ids[slot] !== 0 && visible(ids[slot] as Entity)) found[slot] = ids[slot]!;

  const answers = new Map<Entity, boolean>();
  const isVisible = (entity: Entity): boolean => {
    const slot = entity & MAX_ENTITIES;
    if (visible === undefined || members.get(slot) === entity) return true;
    if (holders.get(slot) === entity) return false;
    if (!answers.has(entity)) answers.set(entity, visible(entity));
    return answers.get(entity)!;
  };
  for (const { byTarget } of capture.links) {
    for (const [target, sources] of byTarget) {
      if (!isVisible(target)) continue;
      for (const source of sources) {
        if (!isVisible(source)) continue;
        members.set(source & MAX_ENTITIES, source);
        members.set(target & MAX_ENTITIES, target);
      }
    }
  }
}
