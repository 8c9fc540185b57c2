import { App } from '@orrery/app';
import { ChildOf, component, ecsPlugin, World } from '@orrery/ecs';
import { Publisher, Replica } from '@orrery/replica';
import { expect, it } from 'vitest';

it('sends removed links from a publisher that a replaced plugin made', async () => {
  const Ship = component('Ship');
  let publisher;
  const server = () => ({
    name: 'server',
    build(app) {
      publisher ??= new Publisher(app.resource(World), [Ship, ChildOf]);
    },
  });
  const app = new App().addPlugins(ecsPlugin(), server());
  const [world, client] = [app.resource(World), new World()];
  const [feed, replica] = [publisher.connect(), new Replica(client, [Ship, ChildOf])];
  const child = world.spawn(Ship, ChildOf.to(world.spawn(Ship)));
  const isShownAsChild = () => {
    publisher.capture();
    feed.acknowledge(replica.apply(feed.packet()));
    return client.has(replica.localOf(child), ChildOf);
  };
  expect(isShownAsChild()).toBe(true);

  await app.replacePlugin(server());
  world.remove(child, ChildOf);
  expect(isShownAsChild()).toBe(false);
});
