// The players' ships, which come, fly and go as the inputs say.
import { definePlugin, Stage, system, Time, tickCooldown } from '@orrery/app';
import { Commands, mut, query } from '@orrery/ecs';
import { at, Body, Dash, Heading, Hull, Look, Ship, Velocity } from './components.js';
import { FULL_TILT, Inputs } from './inputs.js';
import { InPlay, Match, Step } from './match.js';
import { mountTurrets, SHIP_TURRET } from './turrets.js';

const SPEED = 390;
/** How fast a ship takes on the velocity that its player asks for. */
const GRIP = 9;
const DASH_SPEED = 1250;
const DASH_SECONDS = 0.2;
const HULL = 4;

const launch = system(
  'launch',
  { inputs: Inputs, match: Match, commands: Commands },
  ({ inputs, match, commands }) => {
    for (const [player, input] of inputs.entries()) {
      if (!input || match.launched.includes(player)) continue;
      match.launched.push(player);
      const place = { x: Math.ceil(player / 2) * (player % 2 ? 120 : -120), y: 0 };
      const ship = commands.spawn(
        Ship({ player, shielded: 1.5 }),
        Hull({ points: HULL, max: HULL }),
        Body({ radius: 13 }),
        Look({ shape: 'ship' }),
        Dash,
        at(place),
        InPlay,
      );
      mountTurrets(commands, ship, place, 2, SHIP_TURRET);
    }
  },
  { inSet: Step.steer },
);

export const pilot = system(
  'pilot',
  {
    ships: query({ ship: mut(Ship), dash: mut(Dash), vel: mut(Velocity), heading: mut(Heading) }),
    inputs: Inputs,
    time: Time,
  },
  ({ ships, inputs, time }) => {
    for (const { ship, dash, vel, heading } of ships) {
      const input = inputs[ship.player];
      if (!input) continue;
      ship.dashing = Math.max(ship.dashing - time.delta, 0);
      ship.shielded = Math.max(ship.shielded - time.delta, 0);
      const tilt = Math.sqrt(input.x * input.x + input.y * input.y);
      if (tilt > 0 && ship.dashing === 0) {
        heading.x = input.x / tilt;
        heading.y = input.y / tilt;
      }
      if (tickCooldown(dash, time.delta, input.dash)) {
        ship.dashing = DASH_SECONDS;
        ship.shielded = Math.max(ship.shielded, 2 * DASH_SECONDS);
      }
      const speed = ship.dashing > 0 ? DASH_SPEED : SPEED * Math.min(tilt / FULL_TILT, 1);
      const grip = ship.dashing > 0 ? 1 : GRIP * time.delta;
      vel.x += (heading.x * speed - vel.x) * grip;
      vel.y += (heading.y * speed - vel.y) * grip;
    }
  },
  { inSet: Step.steer },
);

const withdraw = system(
  'withdraw',
  { ships: query({ ship: Ship }), inputs: Inputs, match: Match, commands: Commands },
  ({ ships, inputs, match, commands }) => {
    for (const { ship, entity } of ships) {
      if (inputs[ship.player]) continue;
      match.launched = match.launched.filter((player) => player !== ship.player);
      commands.despawn(entity);
    }
  },
  { inSet: Step.steer },
);

export const shipsPlugin = definePlugin({
  name: 'ships',
  build: (app) => void app.initResource(Inputs).addSystems(Stage.FixedUpdate, launch, pilot, withdraw),
});
