import { bundle, component, query, World } from '@orrery/ecs';
import type { Workload } from '../../harness/case.js';
import { movers, Position, Velocity } from '../ecs/orrery/worlds.js';
import { hasTag, TAG_COUNT } from './tags.js';

/** Spawns `size` bodies one by one into a new world, with no room reserved. */
export function spawning(size: number): Workload {
  return spawningInto(size, undefined);
}

function spawningInto(size: number, kept: World[] | undefined): Workload {
  const Body = bundle(Position, Velocity);
  let count = 0;
  return {
    step() {
      const world = new World();
      for (let i = 0; i < size; i++) world.spawn(Body);
      count = world.query(movers).count;
      kept?.push(world);
    },
    read: () => [count],
  };
}

/** The same with every world kept, so that none can reuse the pages of the one before. */
export function spawningAfresh(size: number): Workload {
  return spawningInto(size, []);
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
