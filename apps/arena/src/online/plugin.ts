import { App, chain, definePlugin, Stage, statePlugin, system, Time, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { Commands, component, query, World } from '@orrery/ecs';
import { LocalPlayer } from '../controls/pad.js';
import { Position, Previous } from '../simulation/components.js';
import { Collected, Destroyed, Struck, Upgraded } from '../simulation/events.js';
import { IDLE, Inputs } from '../simulation/inputs.js';
import { Game, Match, Step } from '../simulation/match.js';
import { remember } from '../simulation/motion.js';
import { Link, stayConnected } from './link.js';
import { Prediction } from './prediction.js';
import { Notice, Scoreboard } from './protocol.js';
import { Session } from './session.js';

/** The session of the latest socket that has opened. */
export const Online = key<{ session?: Session }>('Online', () => ({}));

const Announced = component('Announced');

const follow = system(
  'follow',
  { online: Online, inputs: Inputs, player: LocalPlayer, time: Time, app: App },
  ({ online: { session }, inputs, player, time, app }) => {
    if (!session) return;
    session.step(inputs[player] ?? IDLE, time.delta);
    if (session.player !== undefined && session.player !== player)
      app.insertResource(LocalPlayer, session.player);
  },
  { after: [Step.input, remember] },
);

/** `Previous` does not travel, since it is where this page drew a thing. */
const placeNewcomers = system(
  'placeNewcomers',
  { newcomers: query({ pos: Position }, { without: [Previous] }), commands: Commands },
  ({ newcomers, commands }) => {
    for (const { pos, entity } of newcomers) commands.add(entity, Previous({ x: pos.x, y: pos.y }));
  },
);

const readScoreboard = system(
  'readScoreboard',
  { boards: query({ board: Scoreboard }), match: Match },
  ({ boards, match }) => {
    for (const { board } of boards)
      Object.assign(match, { score: board.score, streak: board.streak, wave: board.wave });
  },
);

const announce = system(
  'announce',
  {
    notices: query({ notice: Notice }, { without: [Announced] }),
    struck: writer(Struck),
    destroyed: writer(Destroyed),
    collected: writer(Collected),
    upgraded: writer(Upgraded),
    commands: Commands,
  },
  ({ notices, struck, destroyed, collected, upgraded, commands }) => {
    for (const { notice, entity } of notices) {
      const { event, x, y, shape, player } = notice;
      if (event === Struck.name) struck.send({ x, y, shape });
      else if (event === Destroyed.name) destroyed.send({ x, y, shape });
      else if (event === Collected.name) collected.send({ x, y, shape });
      else if (event === Upgraded.name) upgraded.send({ x, y, player });
      commands.add(entity, Announced);
    }
  },
);

/** Takes the place of `simulationPlugin`: the same world, resources and events, but from the server at `url`. */
export const onlinePlugin = definePlugin({
  name: 'online',
  build(app, { url }: { readonly url: string }) {
    app.addPlugins(statePlugin(Game, 'playing')).initResources(Online, Link, Inputs, Match, LocalPlayer);
    app.addSystems(Stage.FixedUpdate, remember, chain(follow, placeNewcomers, readScoreboard, announce));
    const prediction = new Prediction();
    app.onShutdown(() => prediction.close());
    app.onStartup((_, signal) =>
      stayConnected(url, app.resource(Link), signal, (send) => {
        const session = new Session(app.resource(World), prediction, send);
        app.resource(Online).session = session;
        return (packet) => session.receive(packet);
      }),
    );
  },
});
