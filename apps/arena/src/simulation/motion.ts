import { definePlugin, Stage, system, Time, tickOnce } from '@orrery/app';
import { rowKernel } from '@orrery/compute';
import { Commands, maybe, mut, query } from '@orrery/ecs';
import { Arriving, Body, Bullet, EDGE, Lifetime, Position, Previous, Velocity } from './components.js';
import { Step } from './match.js';

export const remember = system(
  'remember',
  { things: query({ pos: Position, previous: mut(Previous) }) },
  ({ things }) => {
    for (const { pos, previous } of things.chunks()) {
      previous.x.set(pos.x);
      previous.y.set(pos.y);
    }
  },
  { before: Step.steer },
);

const glide = rowKernel(
  'glide',
  query({ pos: mut(Position), vel: Velocity }, { without: [Arriving] }),
  { dt: 'f32' },
  ({ pos, vel }, { dt }) => {
    pos.x += vel.x * dt;
    pos.y += vel.y * dt;
  },
);

const bounce = rowKernel(
  'bounce',
  query({ pos: mut(Position), vel: mut(Velocity), body: maybe(Body) }, { without: [Bullet] }),
  {},
  ({ pos, vel, body }) => {
    const radius = body?.radius ?? 8;
    if (Math.abs(pos.x) > EDGE.x - radius) {
      pos.x = Math.sign(pos.x) * (EDGE.x - radius);
      vel.x = -Math.sign(pos.x) * Math.abs(vel.x);
    }
    if (Math.abs(pos.y) > EDGE.y - radius) {
      pos.y = Math.sign(pos.y) * (EDGE.y - radius);
      vel.y = -Math.sign(pos.y) * Math.abs(vel.y);
    }
  },
  { uses: () => [EDGE] },
);

const move = system(
  'move',
  { glide, bounce, time: Time },
  ({ glide, bounce, time }) => {
    glide({ dt: time.delta });
    bounce({});
  },
  { inSet: Step.move },
);

/** A turret can reach over a wall, and its bullets must outlive their first step. */
const OVERHANG = 50;

const expire = system(
  'expire',
  { mortals: query({ life: mut(Lifetime), pos: Position }), commands: Commands, time: Time },
  ({ mortals, commands, time }) => {
    for (const { life, pos, entity } of mortals) {
      const escaped = Math.abs(pos.x) > EDGE.x + OVERHANG || Math.abs(pos.y) > EDGE.y + OVERHANG;
      if (tickOnce(life, time.delta) || escaped) commands.despawn(entity);
    }
  },
  { inSet: Step.settle },
);

export const motionPlugin = definePlugin({
  name: 'motion',
  build: (app) => void app.addSystems(Stage.FixedUpdate, remember, move, expire),
});
