import { addComponent, addEntity, createWorld, query } from 'bitecs';
import { createSoADeserializer, createSoASerializer } from 'bitecs/serialization';
import { healthOf, type Scene, STEP } from './scene.js';

function sideOf(size: number) {
  const world = createWorld();
  const Position = { x: new Float32Array(size + 1), y: new Float32Array(size + 1) };
  const Health = { points: new Uint8Array(size + 1) };
  const entities = Array.from({ length: size }, () => addEntity(world));
  for (const entity of entities) for (const each of [Position, Health]) addComponent(world, entity, each);
  return { world, Position, Health, entities };
}

/**
 * With `diff`, it finds the changes itself. Without, it is told which entities moved and that only their
 * positions did, which no other entrant is.
 */
function sceneWith(size: number, stride: number, diff: boolean): Scene {
  const [server, client] = [sideOf(size), sideOf(size)];
  const { x, y } = server.Position;
  for (const [i, entity] of server.entities.entries()) {
    x[entity] = i;
    y[entity] = -i;
    server.Health.points[entity] = healthOf(i);
  }
  const ids = new Map(server.entities.map((entity, i) => [entity, client.entities[i]!]));
  const buffer = new ArrayBuffer(size * 64 + 1024);
  const connect = (names: readonly ('Position' | 'Health')[]): ((entities: readonly number[]) => number) => {
    const serialize = createSoASerializer(
      names.map((name) => server[name]),
      { diff, buffer, epsilon: 0 },
    );
    const deserialize = createSoADeserializer(
      names.map((name) => client[name]),
      { diff },
    );
    return (entities) => {
      const packet = serialize(entities);
      deserialize(packet, ids);
      return packet.byteLength;
    };
  };
  const sendAll = connect(['Position', 'Health']);
  const sendPositions = connect(['Position']);
  const all = Array.from(query(server.world, [server.Position]));
  const moving = all.filter((_, i) => i % stride === 0);
  sendAll(all);
  return {
    move() {
      for (const entity of moving) {
        x[entity]! += STEP;
        y[entity]! += STEP;
      }
    },
    send: diff ? () => sendAll(all) : () => sendPositions(moving),
    read: () =>
      client.entities.flatMap((entity) => [
        client.Position.x[entity]!,
        client.Position.y[entity]!,
        client.Health.points[entity]!,
      ]),
  };
}

export function diffing(size: number, stride: number): Scene {
  return sceneWith(size, stride, true);
}

export function told(size: number, stride: number): Scene {
  return sceneWith(size, stride, false);
}
