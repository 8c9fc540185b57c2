// What comes into the arena, and when.
import { definePlugin, every, onEnter, Stage, system, systemSet, Time, tickRepeating } from '@orrery/app';
import { Commands, DespawnOnExit, query } from '@orrery/ecs';
import { Arriving, at, EDGE, Foe, Look, type Point, Position, Ship, Velocity } from './components.js';
import { type FoeName, spawnFoe } from './foes.js';
import { anyDirection, between, Luck } from './luck.js';
import { Game, Match, Step } from './match.js';

/** No squad is aimed at a place this near to a ship. */
const CLEARANCE = 380;
/** No squad comes while there are this many foes. */
const MAX_FOES = 250;

/** The squads of a wave, each with its kind of foe and their number. */
function squadsOf(wave: number): [FoeName, number][] {
  const squads: [FoeName, number][] = [
    ['dart', 4 + 2 * wave],
    ['rock', 1],
    ['dart', 2 + 2 * wave],
    ['rock', 1],
  ];
  if (wave >= 3) squads.push(['hornet', 2 * wave - 3]);
  if (wave % 4 === 0) squads.push(['dreadnought', Math.ceil(wave / 8)]);
  else for (let i = 0; i < Math.floor(wave / 2); i++) squads.push(['gunship', 1]);
  return squads;
}

function anywhere(luck: Luck): Point {
  return { x: between(luck, -1, 1) * (EDGE.x - 130), y: between(luck, -1, 1) * (EDGE.y - 130) };
}

/** Gives up after a few tries, since several ships can cover the whole arena. */
function awayFrom(ships: readonly Point[], luck: Luck): Point {
  for (let tries = 1; ; tries++) {
    const { x, y } = anywhere(luck);
    const isNear = (ship: Point): boolean =>
      (ship.x - x) * (ship.x - x) + (ship.y - y) * (ship.y - y) < CLEARANCE * CLEARANCE;
    if (tries === 20 || !ships.some(isNear)) return { x, y };
  }
}

function warpIn(commands: Commands, luck: Luck, ships: readonly Point[], name: FoeName, count: number): void {
  const middle = awayFrom(ships, luck);
  for (let i = 0; i < count; i++) {
    const offset = anyDirection(luck, between(luck, 30, 110));
    const foe = spawnFoe(commands, luck, name, { x: middle.x + offset.x, y: middle.y + offset.y });
    commands.add(foe, Arriving({ duration: 0.9 + 0.04 * i }));
  }
}

/** The systems that bring new foes. */
export const Reinforcements = systemSet('reinforcements', { inSet: Step.settle });

const ships = query({ pos: Position }, { with: [Ship] });
const foes = query({}, { with: [Foe] });

const sendWaves = system(
  'sendWaves',
  { ships, foes, match: Match, luck: Luck, commands: Commands, time: Time },
  ({ ships, foes, match, luck, commands, time }) => {
    if (ships.count === 0 || foes.count >= MAX_FOES) return;
    if (foes.count === 0) match.nextWave.elapsed = 0;
    else if (tickRepeating(match.nextWave, time.delta) === 0) return;
    const places = ships.toArray().map(({ pos }) => pos);
    for (const [name, count] of squadsOf(++match.wave)) warpIn(commands, luck, places, name, count);
  },
  { inSet: Reinforcements },
);

const sendStragglers = system(
  'sendStragglers',
  { ships, foes, match: Match, luck: Luck, commands: Commands },
  ({ ships, foes, match, luck, commands }) => {
    if (ships.count === 0 || foes.count >= MAX_FOES) return;
    const places = ships.toArray().map(({ pos }) => pos);
    warpIn(commands, luck, places, 'dart', match.wave);
  },
  { inSet: Reinforcements, runIf: every(2.5) },
);

/** Harmless rocks drift behind the screens between matches. */
const scatterRocks = system(
  'scatterRocks',
  { game: Game, luck: Luck, commands: Commands },
  ({ game, luck, commands }) => {
    for (let i = 0; i < 14; i++) {
      commands.spawn(
        Look({ shape: i % 3 ? 'pebble' : 'rock' }),
        Velocity(anyDirection(luck, between(luck, 15, 60))),
        at(anywhere(luck)),
        DespawnOnExit.of(Game, game.current),
      );
    }
  },
);

export const wavesPlugin = definePlugin({
  name: 'waves',
  requires: [Game],
  build(app) {
    app.addSystems(Stage.FixedUpdate, sendWaves, sendStragglers);
    app.addSystems(onEnter(Game, 'menu'), scatterRocks).addSystems(onEnter(Game, 'over'), scatterRocks);
  },
});
