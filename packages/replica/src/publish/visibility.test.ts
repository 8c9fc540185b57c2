import { ChildOf, World } from '@orrery/ecs';
import { Publisher, Replica } from '@orrery/replica';
import { expect, it } from 'vitest';
import {
  Aim,
  Burning,
  codeOf,
  dice,
  expected,
  Follows,
  LIST,
  Likes,
  mutate,
  Position,
  pair,
  Secret,
  shown,
} from '../../test/replication.js';

it('despawns an entity that leaves the view, keeps its children, and brings it back whole', () => {
  const { server, client, replica, step } = pair({ visible: (entity) => !server.has(entity, Secret) });
  const ship = server.spawn(Position({ x: 1, y: 2 }));
  const turret = server.spawn(Aim({ at: ship }), ChildOf.to(ship));
  step();
  const local = replica.localOf(turret);
  server.add(ship, Secret);
  step();
  expect(shown(client, replica)).toEqual({ [turret]: { Aim: { at: 0 } } });
  server.set(ship, Position, { x: 3 });
  step();
  server.remove(ship, Secret);
  step();
  expect(shown(client, replica)).toEqual(expected(server));
  expect(replica.localOf(turret)).toBe(local);
});

it('tells a late joiner nothing of what its view held before', () => {
  const visible = (entity) => !server.has(entity, Secret);
  const { server, publisher, step } = pair({ visible });
  const spy = server.spawn(Burning({ heat: 1234.5678 }));
  const telltale = Buffer.from(Float64Array.of(1234.5678).buffer);
  expect(Buffer.from(step()).includes(telltale)).toBe(true);
  server.add(spy, Secret);
  publisher.capture();
  expect(Buffer.from(publisher.connect({ visible }).packet()).includes(telltale)).toBe(false);
});

/** The packets of a run whose visible part follows from one seed, and whose hidden part from another. */
function packetsOf(visibleSeed, hiddenSeed) {
  const [open, secret] = [dice(visibleSeed), dice(hiddenSeed)];
  const server = new World();
  const seen = server.spawnMany(12);
  const publisher = new Publisher(server, LIST, { epoch: 1 });
  const feed = publisher.connect({ visible: (entity) => seen.includes(entity) });
  const replica = new Replica(new World(), LIST);
  const hidden = [];
  // Whatever the visible entities do, they neither spawn nor despawn, since their ids are no secret.
  const fixedCast = new Proxy(server, {
    get: (world, verb) => (verb === 'spawn' || verb === 'despawn' ? () => {} : world[verb].bind(world)),
  });
  const spies = seen.splice(0, 3);
  const couriers = seen.slice(0, 3);
  const actors = seen.slice(3);
  return Array.from({ length: 40 }, () => {
    for (let i = 0; i < 4; i++) mutate(fixedCast, open, actors);
    for (let i = secret.below(6); i > 0; i--) {
      hidden.push(server.spawn(Position, secret.pick([ChildOf, Follows, Likes]).to(secret.pick(seen))));
      const alive = hidden.filter((entity) => server.isAlive(entity));
      mutate(server, secret, alive);
      const other = secret.pick([...spies, ...alive.filter((entity) => server.isAlive(entity))]);
      server.add(secret.pick(couriers), secret.pick([Follows, Likes]).to(other));
      server.add(couriers[0], Aim({ at: other }));
    }
    server.add(couriers[0], Aim);
    publisher.capture();
    const packet = feed.packet();
    const answer = replica.apply(packet);
    if (open.chance(0.5)) feed.acknowledge(answer);
    return Buffer.from(packet).toString('hex');
  });
}

it('sends the very same bytes whatever the hidden entities are and do', () => {
  for (let seed = 0; seed < 4; seed++)
    expect(packetsOf(seed, 100 + seed)).toEqual(packetsOf(seed, 200 + seed));
  expect(packetsOf(1, 100)).not.toEqual(packetsOf(2, 100));
});

it('keeps a view as it was while its function throws, and serves the others', () => {
  let isBroken = false;
  const visible = () => !isBroken || Promise.resolve(false);
  const { server, client, publisher, feed, replica, step } = pair({ visible });
  const other = publisher.connect();
  const ship = server.spawn(Position);
  step();
  isBroken = true;
  server.add(ship, Position({ x: 1 }), ChildOf.to(server.spawn()));
  expect(codeOf(step)).toBe('ORRERY_REPLICA_BAD_ARGUMENT');
  replica.apply(feed.packet());
  const bystander = new Replica(new World(), LIST);
  bystander.apply(other.packet());
  expect([replica.tick, bystander.tick]).toEqual([1, 2]);
  isBroken = false;
  step();
  expect(shown(client, replica)).toEqual(expected(server));
});

it('asks only about living entities, and no longer once its feeds are closed', () => {
  const { server, publisher } = pair();
  const [ship, rock] = server.spawnMany(2, Position);
  publisher.capture();
  server.despawn(rock);
  const asked = [];
  const feed = publisher.connect({ visible: (entity) => asked.push(entity) > 0 });
  feed.packet();
  feed.close();
  publisher.capture();
  expect(asked).toEqual([ship]);
});
