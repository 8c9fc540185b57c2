import { definePlugin, reader, Stage, system, Time } from '@orrery/app';
import { computePlugin, output, rowKernel } from '@orrery/compute';
import { key } from '@orrery/containers';
import { Commands, component, mut, query } from '@orrery/ecs';
import { event } from '@orrery/events';

/** The size of the playing field. `y` grows downwards. */
export const FIELD = { width: 960, height: 640 };
const GRAVITY = 900;

/** Where a ball is, and how fast it moves. */
export const Ball = component(
  'Ball',
  { x: 'f32', y: 'f32', vx: 'f32', vy: 'f32', radius: 'f32' },
  { defaults: { radius: 16 } },
);

/** How often the balls have hit the floor. */
export const Score = key('Score', () => ({ bounces: 0 }));

/** Asks for one more ball. */
export const DropBall = event('DropBall');

// The body is compiled, and runs for each ball on SIMD and threads. `uses` lists the outside names in it.
const fly = rowKernel(
  'fly',
  query({ ball: mut(Ball) }),
  { dt: 'f32', bounces: output.sum },
  ({ ball }, { dt, bounces }) => {
    ball.vy += GRAVITY * dt;
    ball.x += ball.vx * dt;
    ball.y += ball.vy * dt;
    if (ball.x < ball.radius) ball.vx = Math.abs(ball.vx);
    if (ball.x > FIELD.width - ball.radius) ball.vx = -Math.abs(ball.vx);
    if (ball.y > FIELD.height - ball.radius) {
      ball.y = FIELD.height - ball.radius;
      ball.vy = -GRAVITY;
      bounces.add(1);
    }
  },
  { uses: () => [FIELD, GRAVITY] },
);

const move = system('move', { fly, time: Time, score: Score }, ({ fly, time, score }) => {
  score.bounces += fly({ dt: time.delta }).bounces;
});

const setUp = system('setUp', { commands: Commands }, ({ commands }) => {
  for (const place of [1, 2, 3]) commands.spawn(Ball({ x: 240 * place, y: 120 * place, vx: 150 }));
});

const drop = system('drop', { requests: reader(DropBall), commands: Commands }, ({ requests, commands }) => {
  for (const _ of requests) commands.spawn(Ball({ x: FIELD.width / 2, vx: 600 * Math.random() - 300 }));
});

/** The rules of the game. They need no browser, so tests and servers can run them. */
export const gamePlugin = definePlugin({
  name: 'game',
  requires: [computePlugin],
  build(app) {
    app.initResource(Score).registerType(Ball, Score);
    app.addSystems(Stage.Startup, setUp).addSystems(Stage.FixedUpdate, move).addSystems(Stage.Update, drop);
  },
});
