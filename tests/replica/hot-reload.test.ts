import { App } from '@orrery/app';
import { component, ecsPlugin, World } from '@orrery/ecs';
import { Publisher, Replica } from '@orrery/replica';
import { describe, expect, it } from 'vitest';
import { reloader } from '../hot/reloader.js';

describe.each([
  ['server', 'table'],
  ['server', 'sparse'],
  ['client', 'table'],
  ['client', 'sparse'],
])("a hot reload of the %s's component in %s storage", (side, storage) => {
  /** Replicates a point, edits its definition on one side, and moves it. */
  function editTo(fields) {
    const app = new App().addPlugins(ecsPlugin());
    const reload = reloader(app);
    const [server, client] = ['server', 'client'].map((name) => ({
      world: name === side ? app.resource(World) : new World(),
      Point: component('Point', { x: 'f32', y: 'f32' }, { storage }),
    }));
    const publisher = new Publisher(server.world, [server.Point]);
    const feed = publisher.connect();
    const replica = new Replica(client.world, [client.Point]);
    const point = server.world.spawn(server.Point({ x: 1, y: 2.5 }));
    const step = () => {
      publisher.capture();
      feed.acknowledge(replica.apply(feed.packet()));
    };
    step();
    reload(() => void component('Point', fields, { storage }));
    server.world.set(point, server.Point, { x: 7 });
    return { step, shown: () => client.world.get(replica.localOf(point), client.Point) };
  }

  it('goes on with the old fields if it adds one', () => {
    const { step, shown } = editTo({ z: 'u8', x: 'f32', y: 'f32' });
    step();
    expect(shown()).toMatchObject({ x: 7, y: 2.5 });
  });

  it.each([{ x: 'f32' }, { x: 'f32', y: 'u8' }])('is refused if it leaves %o', (fields) => {
    const { step, shown } = editTo(fields);
    expect(step).toThrow(
      expect.objectContaining({
        code: 'ORRERY_REPLICA_REDEFINED',
        message: expect.stringContaining('Point.y'),
      }),
    );
    expect(shown().x).toBe(1);
  });
});
