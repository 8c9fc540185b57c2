import { definePlugin, Stage, system, Time, writer } from '@orrery/app';
import { computePlugin, output, rowKernel } from '@orrery/compute';
import { key } from '@orrery/containers';
import { Commands, component, mut, query, World } from '@orrery/ecs';
import { event } from '@orrery/events';

/** How high an entity is, and how fast it falls. */
export const Height = component('Height', { y: 'f32', speed: 'f32' });

/** Sent when an entity reaches the ground. */
export const Landed = event<{ speed: number }>('Landed');

const Gravity = key<number>('Gravity');

// The body is compiled, and runs for each entity on SIMD and threads.
const drop = rowKernel(
  'drop',
  query({ h: mut(Height) }),
  { gravity: 'f32', dt: 'f32', grounded: output.entities },
  ({ h, entity }, { gravity, dt, grounded }) => {
    h.speed += gravity * dt;
    h.y -= h.speed * dt;
    if (h.y <= 0) grounded.add(entity);
  },
);

const fall = system(
  'fall',
  { drop, gravity: Gravity, time: Time, world: World, commands: Commands, landed: writer(Landed) },
  ({ drop, gravity, time, world, commands, landed }) => {
    for (const ball of drop({ gravity, dt: time.delta }).grounded) {
      landed.send({ speed: world.get(ball, Height)!.speed });
      commands.despawn(ball);
    }
  },
);

/** Lets everything that has a `Height` fall, and despawns it when it lands. */
export const physicsPlugin = definePlugin({
  name: 'physics',
  requires: [computePlugin],
  build(app, options: { gravity: number }) {
    app.insertResource(Gravity, options.gravity).addSystems(Stage.FixedUpdate, fall);
  },
});
