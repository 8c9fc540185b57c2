import { type Component, component } from '@orrery/ecs';

/**
 * The tag that a `Replica` gives to the entities that it spawns. All others are the client's own.
 *
 * @example
 * ```ts
 * import { query, World } from '@orrery/ecs';
 * import { Replicated } from '@orrery/replica';
 *
 * const world = new World();
 * world.spawn();
 * console.log(world.query(query({}, { without: [Replicated] })).count); // 1
 * ```
 */
export const Replicated: Component<Record<never, never>> = /* @__PURE__ */ component('orrery.Replicated');
