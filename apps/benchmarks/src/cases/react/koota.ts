import { createWorld, trait } from 'koota';
import { useTrait, WorldProvider } from 'koota/react';
import { createElement } from 'react';
import type { Workload } from '../../harness/case.js';
import { scoreList } from './score-list.js';
import { forEachRaised } from './scores.js';

const Score = trait({ points: 0 });

/** `set` on just the entities that change spares koota the comparisons of `updateEach`. */
export function koota(size: number): Promise<Workload> {
  const world = createWorld();
  const entities = Array.from({ length: size }, () => world.spawn(Score));
  let frame = 0;
  const raise = (index: number): void => {
    const entity = entities[index]!;
    entity.set(Score, { points: entity.get(Score)!.points + 1 });
  };
  return scoreList({
    entities,
    provide: (list) => createElement(WorldProvider, { world, children: list }),
    useScore: (entity) => useTrait(entity, Score)!.points,
    frame: () => forEachRaised(size, frame++, raise),
    close: () => world.destroy(),
  });
}
