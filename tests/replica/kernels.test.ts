import { Compute, rowKernel } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import { Publisher, Replica } from '@orrery/replica';
import { expect, it } from 'vitest';

const Position = component('Position', { x: 'f32' });
const drift = rowKernel('drift', query({ pos: mut(Position) }), { by: 'f32' }, ({ pos }, { by }) => {
  pos.x += by;
});

it("sends a server's kernel writes, and undoes a client's, while the columns move in memory", async () => {
  const [server, client] = [new World(), new World()];
  const publisher = new Publisher(server, [Position]);
  const feed = publisher.connect();
  const replica = new Replica(client, [Position]);
  const first = server.spawn(Position);
  feed.acknowledge(replica.apply(feed.packet()));
  await using onServer = new Compute(server);
  await using onClient = new Compute(client);

  for (let tick = 1; tick <= 4; tick++) {
    const last = server.spawnMany(6 ** tick, Position).at(-1);
    onServer.run(drift, { by: tick % 2 });
    onClient.run(drift, { by: 100 });
    publisher.capture();
    feed.acknowledge(replica.apply(feed.packet()));
    const shown = [first, last].map((entity) => client.get(replica.localOf(entity), Position).x);
    expect(shown).toEqual([Math.ceil(tick / 2), tick % 2]);
  }
});
