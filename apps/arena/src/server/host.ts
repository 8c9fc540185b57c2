// Runs one match after another for whoever is in the room.
import {
  chain,
  definePlugin,
  every,
  local,
  reader,
  Stage,
  system,
  Time,
  tickOnce,
  tickRepeating,
  timer,
} from '@orrery/app';
import { Commands, mut, query, World } from '@orrery/ecs';
import { Notice, PACKETS_PER_SECOND, Scoreboard } from '../online/protocol.js';
import { Lifetime, type Point, Ship } from '../simulation/components.js';
import { Collected, Destroyed, Struck, Upgraded } from '../simulation/events.js';
import { Inputs } from '../simulation/inputs.js';
import { Game, Match, Step } from '../simulation/match.js';
import { Room } from './room.js';

const BREAK_SECONDS = 4;
const NOTICE_SECONDS = 0.4;

const writeScoreboard = system(
  'writeScoreboard',
  { boards: query({ board: mut(Scoreboard) }), match: Match, game: Game },
  ({ boards, match: { score, streak, wave }, game }) => {
    for (const { board } of boards)
      Object.assign(board, { score, streak, wave, over: game.current === 'over' });
  },
);

/** It comes before the inputs, when the last step's commands have all been applied. */
const publish = system('publish', { room: Room }, ({ room }) => room.publish(), {
  runIf: every(1 / PACKETS_PER_SECOND),
  before: Step.input,
});

const takeInputs = system(
  'takeInputs',
  { room: Room, inputs: Inputs },
  ({ room, inputs }) => {
    inputs.length = 0;
    for (const guest of room.guests.values()) inputs[guest.player] = guest.inputs.take();
  },
  { inSet: Step.input },
);

const runMatches = system(
  'runMatches',
  { room: Room, game: Game, time: Time, pause: local(() => timer(BREAK_SECONDS)) },
  ({ room, game, time, pause }) => {
    if (game.current !== 'over') pause.elapsed = 0;
    if (room.guests.size === 0) game.set('menu');
    else if (game.current === 'menu') game.set('playing');
    else if (game.current === 'over' && tickRepeating(pause, time.delta) > 0) game.set('playing');
  },
  { inSet: Step.input },
);

/** A player whose ship is lost gets another with the next wave, and a newcomer to that seat gets one at once. */
const relaunch = system(
  'relaunch',
  {
    ships: query({ ship: Ship }),
    room: Room,
    match: Match,
    before: local(() => ({ wave: 0, guests: new Map() as Room['guests'] })),
  },
  ({ ships, room, match, before }) => {
    const flying = ships.toArray().map(({ ship }) => ship.player);
    const mustWait = (player: number): boolean =>
      match.wave === before.wave && room.guests.get(player) === before.guests.get(player);
    match.launched = match.launched.filter((player) => flying.includes(player) || mustWait(player));
    Object.assign(before, { wave: match.wave, guests: new Map(room.guests) });
  },
  { inSet: Step.input },
);

const postNotices = system(
  'postNotices',
  {
    struck: reader(Struck),
    destroyed: reader(Destroyed),
    collected: reader(Collected),
    upgraded: reader(Upgraded),
    notices: query({ life: mut(Lifetime) }, { with: [Notice] }),
    commands: Commands,
    time: Time,
  },
  ({ struck, destroyed, collected, upgraded, notices, commands, time }) => {
    for (const { life, entity } of notices) if (tickOnce(life, time.delta)) commands.despawn(entity);
    const post = (event: string, payloads: Iterable<Point>): void => {
      for (const payload of payloads)
        commands.spawn(Notice({ event, ...payload }), Lifetime({ duration: NOTICE_SECONDS }));
    };
    post(Struck.name, struck);
    post(Destroyed.name, destroyed);
    post(Collected.name, collected);
    post(Upgraded.name, upgraded);
  },
  { after: Step.settle },
);

export const hostPlugin = definePlugin({
  name: 'host',
  requires: [Game],
  build(app) {
    const world = app.resource(World);
    world.spawn(Scoreboard);
    app.insertResource(Room, new Room(world));
    app.addSystems(
      Stage.FixedUpdate,
      chain(writeScoreboard, publish),
      takeInputs,
      runMatches,
      relaunch,
      postNotices,
    );
  },
});
