import { definePlugin, Stage, system, Time, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { Commands, component, ecsPlugin, mut, query } from '@orrery/ecs';
import { event } from '@orrery/events';

/** How high an entity is, and how fast it falls. */
export const Height = component('Height', { y: 'f32', speed: 'f32' });

/** Sent when an entity reaches the ground. */
export const Landed = event<{ speed: number }>('Landed');

const Gravity = key<number>('Gravity');

const fall = system(
  'fall',
  {
    balls: query({ h: mut(Height) }),
    gravity: Gravity,
    time: Time,
    commands: Commands,
    landed: writer(Landed),
  },
  ({ balls, gravity, time, commands, landed }) => {
    for (const { h, entity } of balls) {
      h.speed += gravity * time.delta;
      h.y -= h.speed * time.delta;
      if (h.y > 0) continue;
      landed.send({ speed: h.speed });
      commands.despawn(entity);
    }
  },
);

/** Lets everything that has a `Height` fall, and despawns it when it lands. */
export const physicsPlugin = definePlugin({
  name: 'physics',
  requires: [ecsPlugin],
  build(app, options: { gravity: number }) {
    app.insertResource(Gravity, options.gravity).addSystems(Stage.FixedUpdate, fall);
  },
});
