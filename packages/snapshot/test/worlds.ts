import { crc32 } from 'node:zlib';
import { App } from '@orrery/app';
import { key, ref } from '@orrery/containers';
import { ChildOf, component, ecsPlugin, query, World } from '@orrery/ecs';
import { codec } from '@orrery/snapshot';

export const Position = component('Position', { x: 'f32', y: 'f32' });
export const Frozen = component('Frozen');
export const Burning = component('Burning', { heat: 'u8' }, { storage: 'sparse' });
export const Follows = component('Follows', { leader: 'entity' });
export const Every = component('Every', {
  f32: 'f32',
  f64: 'f64',
  i8: 'i8',
  i16: 'i16',
  i32: 'i32',
  u8: 'u8',
  u16: 'u16',
  u32: 'u32',
  i64: 'i64',
  u64: 'u64',
  bool: 'bool',
  string: 'string',
});
export const PathRef = ref('Path');
export const Route = component('Route', { path: PathRef });
export const Settings = key('Settings');
export const pathCodec = codec(PathRef, {
  encode: (path) => [...path],
  decode: (stops, entity) => new Set(stops.map((stop) => entity(stop))),
});
export const COMPONENTS = [Position, Frozen, Burning, Follows, Every, ChildOf, Route];

/** An app that knows every type above. */
export function emptyApp() {
  return new App().addPlugins(ecsPlugin()).registerType(...COMPONENTS, Settings, pathCodec);
}

/** What the version 1 fixtures hold. It must never change. */
export function sampleApp() {
  const app = emptyApp();
  const world = app.resource(World);
  world.despawn(world.spawn());
  const root = world.spawn(Position({ x: 0.1, y: -0 }), Frozen);
  const [first, second] = world.spawnMany(2, Position({ x: 2 }));
  world.add(second, Burning({ heat: 200 }), ChildOf({ target: root }));
  world.add(first, ChildOf({ target: root }));
  const odd = world.spawn(
    Every({
      f32: Number.NaN,
      f64: Number.NEGATIVE_INFINITY,
      i8: -128,
      i16: -32768,
      i32: -(2 ** 31),
      u8: 255,
      u16: 65535,
      u32: 2 ** 32 - 1,
      i64: -(2n ** 63n),
      u64: 2n ** 64n - 1n,
      bool: true,
      string: 'é🪐\ud800',
    }),
    Route({ path: new Set([first, root]) }),
  );
  world.spawn(Every({ string: 'Zoë' }), Route);
  world.add(root, Follows({ leader: odd }));
  return app.insertResource(Settings, { $price: 10n, limits: [Number.NaN, undefined, null], name: 'a' });
}

/** Everything that a world shows through its public reads, by entity. */
export function contents(world) {
  const describe = (entity) => ({
    components: new Map(world.componentsOf(entity).map((type) => [type.name, world.get(entity, type)])),
    children: world.related(entity, ChildOf),
  });
  return Object.fromEntries(
    world
      .query(query({}))
      .entities()
      .map((entity) => [entity, describe(entity)]),
  );
}

/** What a call throws. */
export function thrown(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** A binary snapshot around this body, framed as the manual describes. */
export function framed(body, version = 1) {
  const bytes = Buffer.concat([
    Buffer.from('\x89ORRERY\n', 'latin1'),
    Buffer.alloc(8),
    Buffer.from(body),
    Buffer.alloc(4),
  ]);
  bytes.writeUInt32LE(version, 8);
  bytes.writeUInt32LE(bytes.length, 12);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
  return bytes;
}
