import { definePlugin, Stage, system, Time } from '@orrery/app';
import { computePlugin, nearby, random, rowKernel } from '@orrery/compute';
import { key } from '@orrery/containers';
import { component, mut, query, World } from '@orrery/ecs';

/** The size of the sky. Its opposite edges meet. */
export const WIDTH = 1600;
export const HEIGHT = 900;

/** The speed to which a boid returns, in units of the sky each second. */
export const CRUISE = 45;

/** How far a boid sees its mates, and the predator. */
const SIGHT = 8;
const ALARM = 90;

/** How strongly a boid follows each urge. */
const URGE = { align: 5, gather: 14, part: 110, flee: 1500, cruise: 3, wander: 260 };

export const Position = component('Position', { x: 'f32', y: 'f32' });
export const Velocity = component('Velocity', { x: 'f32', y: 'f32' });

/** Where the predator is. */
export const Predator = key('Predator', () => ({ x: WIDTH / 2, y: HEIGHT / 2 }));

const boids = query({ pos: mut(Position), vel: mut(Velocity) });

const wrap = (value: number, size: number): number => value - size * Math.floor(value / size);

const scatter = rowKernel(
  'scatter',
  boids,
  { luck: random },
  ({ pos, vel }, { luck }) => {
    pos.x = WIDTH * luck.next();
    pos.y = HEIGHT * luck.next();
    const heading = 2 * Math.PI * luck.next();
    vel.x = CRUISE * Math.cos(heading);
    vel.y = CRUISE * Math.sin(heading);
  },
  { uses: () => [WIDTH, HEIGHT, CRUISE] },
);

// `mates` shows the others as they were when the run began, so one kernel can both steer and move.
const fly = rowKernel(
  'fly',
  boids,
  {
    mates: nearby(query({ vel: Velocity }), Position),
    luck: random,
    dt: 'f32',
    predatorX: 'f32',
    predatorY: 'f32',
  },
  ({ pos, vel }, { mates, luck, dt, predatorX, predatorY }) => {
    const follow = { x: 0, y: 0 };
    const push = { x: 0, y: 0 };
    let count = 0;
    for (const mate of mates) {
      follow.x += URGE.align * (mate.vel.x - vel.x) + URGE.gather * mate.dx;
      follow.y += URGE.align * (mate.vel.y - vel.y) + URGE.gather * mate.dy;
      const crowding = URGE.part / (mate.distanceSquared + 1);
      push.x -= crowding * mate.dx;
      push.y -= crowding * mate.dy;
      count++;
    }
    if (count > 0) {
      push.x += follow.x / count;
      push.y += follow.y / count;
    }

    const away = { x: pos.x - predatorX, y: pos.y - predatorY };
    const distance = Math.hypot(away.x, away.y) + 1;
    if (distance < ALARM) {
      const fear = URGE.flee * (1 / distance - 1 / ALARM);
      push.x += fear * away.x;
      push.y += fear * away.y;
    }

    const throttle = URGE.cruise * (CRUISE / (Math.hypot(vel.x, vel.y) + 1) - 1);
    vel.x += (push.x + throttle * vel.x + URGE.wander * (luck.next() - 0.5)) * dt;
    vel.y += (push.y + throttle * vel.y + URGE.wander * (luck.next() - 0.5)) * dt;
    pos.x = wrap(pos.x + vel.x * dt, WIDTH);
    pos.y = wrap(pos.y + vel.y * dt, HEIGHT);
  },
  { uses: () => [URGE, ALARM, CRUISE, WIDTH, HEIGHT, wrap] },
);

const move = system('move', { fly, time: Time, predator: Predator }, ({ fly, time, predator }) => {
  fly({
    mates: { radius: SIGHT, period: [WIDTH, HEIGHT] },
    luck: time.frame,
    // A slow frame slows the flock, since a long step would throw it apart.
    dt: Math.min(time.delta, 1 / 30),
    predatorX: predator.x,
    predatorY: predator.y,
  });
});

/** Scatters `count` boids over the sky, and lets them flock and flee. */
export const flockPlugin = definePlugin({
  name: 'flock',
  requires: [computePlugin],
  build(app, { count }: { readonly count: number }) {
    const spawn = system('spawn', { scatter, world: World }, ({ scatter, world }) => {
      world.spawnMany(count, Position, Velocity);
      scatter({ luck: 1 });
    });
    app.initResource(Predator).addSystems(Stage.Startup, spawn).addSystems(Stage.Update, move);
  },
});
