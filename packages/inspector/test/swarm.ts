import { App, definePlugin, Stage, system, Time, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { ChildOf, component, ecsPlugin, mut, query, World } from '@orrery/ecs';
import { event } from '@orrery/events';

export const MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>';

export const Position = component('Position', { x: 'f32', y: 'f32' });
const Velocity = component('Velocity', { x: 'f32', y: 'f32' });
export const Queen = component('Queen', { name: 'string', age: 'u8', awake: 'bool' });
export const Settings = key('Settings');
const Marked = component(MARKUP, { [MARKUP]: 'string' });
const Buzzed = event(MARKUP);

/** An app that moves only its queen, with markup in every kind of name. The queen is entity 1. */
export function swarm(size) {
  const hive = definePlugin({
    name: MARKUP,
    requires: [ecsPlugin],
    build(app) {
      const world = app.resource(World);
      const queen = world.spawn(Position, Velocity({ x: 60 }), Queen({ name: 'Ada', age: 3 }));
      world.spawn(Marked({ [MARKUP]: MARKUP }), ChildOf({ target: queen }));
      world.spawnMany(size - 2, Position({ x: 0.1 }), Velocity);
      const queens = query({ pos: mut(Position), vel: Velocity }, { with: [Queen] });
      app
        .insertResource(Settings, { wind: 2, [MARKUP]: MARKUP })
        .insertResource(key(MARKUP), MARKUP)
        .addSystems(
          Stage.FixedUpdate,
          system('fly', { queens, time: Time }, ({ queens, time }) => {
            for (const { pos, vel } of queens) pos.x += vel.x * time.delta;
          }),
        )
        .addSystems(
          Stage.Update,
          system(MARKUP, { buzzed: writer(Buzzed) }, ({ buzzed }) => buzzed.send(undefined)),
        );
    },
  });
  return new App().addPlugins(ecsPlugin(), hive());
}
