// A match from its start to game over, and the order of the work in each of its steps.
import {
  definePlugin,
  inState,
  onEnter,
  Stage,
  state,
  system,
  systemSet,
  Time,
  type Timer,
  tickOnce,
  timer,
} from '@orrery/app';
import { key } from '@orrery/containers';
import { DespawnOnExit, query } from '@orrery/ecs';
import { Ship } from './components.js';

export const Game = state('Game', ['menu', 'playing', 'over']);

/** Whatever has this is gone when the match ends or starts again. */
export const InPlay = DespawnOnExit.of(Game, 'playing');

const playing = inState(Game, 'playing');
const input = systemSet('input');
const steer = systemSet('steer', { after: input, runIf: playing });
const move = systemSet('move', { after: steer });
const fight = systemSet('fight', { after: move, runIf: playing });
const settle = systemSet('settle', { after: fight, runIf: playing });

/** The parts of a fixed step, in order. */
export const Step = { input, steer, move, fight, settle };

/** What the players of a match share. */
export interface Match {
  score: number;
  /** The shards collected since a ship was last hurt. */
  streak: number;
  wave: number;
  nextWave: Timer;
  /** The players who have been given a ship. */
  launched: number[];
  /** Runs while no ship is left, so that the last one is seen to blow up. */
  ending: Timer;
}

function newMatch(): Match {
  return { score: 0, streak: 0, wave: 0, nextWave: timer(8), launched: [], ending: timer(1.3) };
}

export const Match = key('Match', newMatch);

/** What each bounty is multiplied by. */
export const multiplierOf = ({ streak }: Match): number => 1 + Math.floor(streak / 10);

const beginMatch = system(
  'beginMatch',
  { match: Match },
  ({ match }) => void Object.assign(match, newMatch()),
);

const endMatch = system(
  'endMatch',
  { ships: query({}, { with: [Ship] }), match: Match, game: Game, time: Time },
  ({ ships, match, game, time }) => {
    if (ships.count > 0) match.ending.elapsed = 0;
    else if (tickOnce(match.ending, time.delta)) game.set('over');
  },
  { inSet: Step.settle },
);

export const matchPlugin = definePlugin({
  name: 'match',
  requires: [Game],
  build(app) {
    app.initResource(Match).registerType(Game, Match);
    app.addSystems(onEnter(Game, 'playing'), beginMatch).addSystems(Stage.FixedUpdate, endMatch);
  },
});
