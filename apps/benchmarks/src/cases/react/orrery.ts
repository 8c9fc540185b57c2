import { App, Stage, system } from '@orrery/app';
import { component, type Entity, ecsPlugin, mut, query, World } from '@orrery/ecs';
import { AppProvider, useComponent } from '@orrery/react';
import { createElement } from 'react';
import type { Workload } from '../../harness/case.js';
import { scoreList } from './score-list.js';
import { forEachRaised } from './scores.js';

const Score = component('Score', { points: 'f64' });

function listWith(size: number, useScore: (entity: Entity) => number): Promise<Workload> {
  const app = new App().addPlugins(ecsPlugin());
  const entities = app.resource(World).spawnMany(size, Score);
  let frame = 0;
  const raise = system('raise', { scores: query({ score: mut(Score) }) }, ({ scores }) =>
    forEachRaised(size, frame++, (index) => scores.at(entities[index]!)!.score.points++),
  );
  app.addSystems(Stage.Update, raise);
  return scoreList({
    entities,
    provide: (list) => createElement(AppProvider, { app }, list),
    useScore,
    frame: () => app.update(1 / 60),
    close: () => app.stop(),
  });
}

/** Each row takes its component's values. */
export function values(size: number): Promise<Workload> {
  return listWith(size, (entity) => useComponent(entity, Score)!.points);
}

/** Each row has a selector, written in place. */
export function selector(size: number): Promise<Workload> {
  return listWith(size, (entity) => useComponent(entity, Score, (score) => score.points)!);
}
