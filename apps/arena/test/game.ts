import { every, Stage, system } from '@orrery/app';
import { testApp } from '@orrery/app/testing';
import { computePlugin } from '@orrery/compute';
import { ecsPlugin, query, World } from '@orrery/ecs';
import { onTestFinished } from 'vitest';
import { Body, Position, Shard, Ship } from '../src/simulation/components.js';
import { IDLE, Inputs } from '../src/simulation/inputs.js';
import { Game, Match, Step } from '../src/simulation/match.js';
import { simulationPlugin } from '../src/simulation/plugin.js';
import { Reinforcements } from '../src/simulation/waves.js';
import { decide } from './bot.js';

export { IDLE };

/** The simulation without a browser, about to start a match. */
export function createGame({ seed = 1, compute = {}, waves = true } = {}) {
  const test = testApp({
    plugins: [ecsPlugin(), computePlugin({ threads: 1, ...compute }), simulationPlugin({ seed })],
  });
  onTestFinished(() => test.stop());
  const { app } = test;
  const world = app.resource(World);
  if (!waves) app.configureSystems(Reinforcements, { runIf: () => false });
  app.resource(Game).set('playing');
  return {
    ...test,
    world,
    inputs: app.resource(Inputs),
    state: app.resource(Game),
    match: () => app.resource(Match),
    all: (...components) => world.query(query({}, { with: components })).entities(),
  };
}

/** Lets a bot fly the ships of some players. It looks at the world five times a second. */
export function addBots({ app }, players = 1) {
  const params = {
    ships: query({ ship: Ship, pos: Position }),
    bodies: query({ body: Body, pos: Position }),
    shards: query({ pos: Position }, { with: [Shard] }),
    inputs: Inputs,
  };
  const bots = system(
    'bots',
    params,
    ({ ships, bodies, shards, inputs }) => {
      const dangers = bodies
        .toArray()
        .filter(({ body }) => body.hostile)
        .map(({ pos, body }) => ({ ...pos, ...body }));
      for (const { ship, pos } of ships)
        inputs[ship.player] = decide({
          ship: pos,
          dangers,
          shards: shards.toArray().map((shard) => shard.pos),
        });
    },
    { inSet: Step.input, runIf: every(0.2) },
  );
  app.resource(Inputs).push(...Array(players).fill(IDLE));
  app.addSystems(Stage.FixedUpdate, bots);
}
