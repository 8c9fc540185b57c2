import { bundle, component, query, World } from '@orrery/ecs';
import type { Workload } from '../../harness/case.js';
import { movers, Position, Velocity } from '../ecs/orrery/worlds.js';
import { hasTag, TAG_COUNT } from './tags.js';

/** Spawns `size` bodies one by one into a new world, with no room reserved. */
export function spawning(size: number): Workload {
  const Body = bundle(Position, Velocity);
  let count = 0;
  return {
    step() {
      const world = new World();
      for (let i = 0; i < size; i++) world.spawn(Body);
      count = world.query(movers).count;
    },
    read: () => [count],
  };
}

/** Makes `size` tables in a new world. Half of the queries see them appear, and half come afterwards. */
export function matching(size: number): Workload {
  const tags = Array.from({ length: TAG_COUNT }, (_, tag) => component(`Tag${tag}`));
  const kinds = Array.from({ length: size }, (_, table) => tags.filter((_, tag) => hasTag(table, tag)));
  let counts: number[] = [];
  return {
    step() {
      const world = new World();
      const early = tags.map((tag) => world.query(query({ pos: Position }, { with: [tag] })));
      for (const kind of kinds) world.spawn(Position, ...kind);
      const late = tags.map((tag) => world.query(query({ pos: Position }, { without: [tag] })));
      counts = [...early, ...late].map(({ count }) => count);
    },
    read: () => counts,
  };
}
