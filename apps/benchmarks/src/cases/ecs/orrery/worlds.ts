import { bundle, type Component, component, mut, query, World } from '@orrery/ecs';
import { put, readBodies, startPosition, startVelocity, take } from '../bodies.js';
import { CROWD, CROWD_FRAMES, CROWD_SIZE } from '../crowd.js';
import { NAMES, readScene, type Scene } from '../scenes.js';

/** A component of a scene. */
export type Cell = Component<{ value: 'i32' }>;

type Triple = Component<{ x: 'f32'; y: 'f32'; z: 'f32' }>;

/** The components of the scenes, by name. */
export const cells = Object.fromEntries(NAMES.map((name) => [name, component(name, { value: 'i32' })])) as {
  readonly [name: string]: Cell;
} & Record<'A' | 'B' | 'C' | 'D' | 'E' | 'Z' | 'Data', Cell>;

/** Where a body is. */
export const Position: Triple = component('Position', { x: 'f32', y: 'f32', z: 'f32' });

/** How a body moves. */
export const Velocity: Triple = component('Velocity', { x: 'f32', y: 'f32', z: 'f32' });

/** Bodies whose position changes. */
export const movers = query({ pos: mut(Position), vel: Velocity });

/** Bodies whose velocity changes too. */
export const fallers = query({ pos: mut(Position), vel: mut(Velocity) });

/** A world, and the way to read its state. */
export interface Populated {
  readonly world: World;
  read(): ArrayLike<number>;
}

/** A world that holds a scene. */
export function sceneWorld(scene: Scene): Populated {
  const world = new World();
  const entities = scene.map((entity) =>
    world.spawn(...Object.entries(entity).map(([name, value]) => cells[name]!({ value }))),
  );
  return { world, read: () => readScene(scene, (i, name) => world.get(entities[i]!, cells[name]!)!.value) };
}

/** A world of bodies. They are spawned one by one with no room reserved, so the tables grow as they go. */
export function bodyWorld(size: number, world: World = new World()): Populated {
  const Body = bundle(Position, Velocity);
  for (let i = 0; i < size; i++) world.spawn(Body);
  const bodies = world.query(fallers);
  for (const { pos, vel, length } of bodies.chunks()) {
    for (let i = 0; i < length; i++) {
      put(pos, i, startPosition(i));
      put(vel, i, startVelocity(i));
    }
  }
  return {
    world,
    read() {
      const { pos, vel, length } = bodies.columns()[0]!;
      return readBodies(length, (i) => [take(pos, i), take(vel, i)]);
    },
  };
}

function runCrowd(): void {
  const world = new World();
  const Marked = component('Marked');
  const Stunned = component('Stunned', { turns: 'u8' }, { storage: 'sparse' });
  const systems = CROWD.map(({ name, field, type }) => {
    const Own = component(name, { [field]: type });
    const item = bundle(Own({ [field]: 1 }));
    const live = world.query(query({ [name]: mut(Own) }));
    const entities = world.spawnMany(CROWD_SIZE, item);
    return () => {
      for (const row of live) row[name]![field]! += 1;
      for (const chunk of live.chunks()) for (let i = 0; i < chunk.length; i++) chunk[name]![field]![i]! -= 1;
      for (const entity of entities) world.add(entity, Marked);
      for (const entity of entities) world.remove(entity, Marked);
      for (const entity of entities) world.add(entity, Stunned);
      for (const entity of entities) world.remove(entity, Stunned);
      live.addAll(Marked);
      live.removeAll(Marked);
      world.despawn(world.spawn(item));
    };
  });
  for (let frame = 0; frame < CROWD_FRAMES; frame++) for (const system of systems) system();
}

runCrowd();
