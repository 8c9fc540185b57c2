import { component, type Entity, mut, query, World } from '@orrery/ecs';
import { Publisher, Replica } from '@orrery/replica';
import { healthOf, type Scene, STEP } from './scene.js';

const Position = component('Position', { x: 'f32', y: 'f32' });
const Health = component('Health', { points: 'u8' });
const positions = query({ pos: mut(Position) });

export const COMPONENTS = [Position, Health];

/** A server's world, and what moves its entities. */
export function serverOf(size: number, stride: number): { world: World; entities: Entity[]; move(): void } {
  const world = new World();
  const entities = Array.from({ length: size }, (_, i) =>
    world.spawn(Position({ x: i, y: -i }), Health({ points: healthOf(i) })),
  );
  const live = world.query(positions);
  const move = (): void => {
    for (const { pos, length } of live.chunks()) {
      const { x, y } = pos;
      for (let i = 0; i < length; i += stride) {
        x[i]! += STEP;
        y[i]! += STEP;
      }
    }
  };
  return { world, entities, move };
}

export function readClient(world: World, replica: Replica, entities: readonly Entity[]): number[] {
  return entities.flatMap((entity) => {
    const local = replica.localOf(entity)!;
    const { x, y } = world.get(local, Position)!;
    return [x, y, world.get(local, Health)!.points];
  });
}

function sceneWith(client: World, size: number, stride: number): Scene {
  const { world, entities, move } = serverOf(size, stride);
  const publisher = new Publisher(world, COMPONENTS);
  const feed = publisher.connect();
  const replica = new Replica(client, COMPONENTS);
  const send = (): number => {
    publisher.capture();
    const packet = feed.packet();
    feed.acknowledge(replica.apply(packet));
    return packet.length;
  };
  send();
  return { move, send, read: () => readClient(client, replica, entities) };
}

export function scene(size: number, stride: number): Scene {
  return sceneWith(new World(), size, stride);
}

/** The client has a filter on changes, so each write there is stamped. */
export function watched(size: number, stride: number): Scene {
  const client = new World();
  client.query(query({}, { changed: [Position] }));
  return sceneWith(client, size, stride);
}
