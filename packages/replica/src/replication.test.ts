import { ref } from '@orrery/containers';
import { ChildOf, component, Disabled, mut, query, World } from '@orrery/ecs';
import { History, Publisher, quantize, Replica, Replicated } from '@orrery/replica';
import { describe, expect, it } from 'vitest';
import {
  Aim,
  Burning,
  codeOf,
  dice,
  expected,
  Follows,
  Frozen,
  Health,
  LIST,
  Likes,
  mutate,
  Player,
  Position,
  pair,
  Secret,
  shown,
  Wide,
} from '../test/replication.js';

/** Lists what the observers of some components hear. */
function eavesdrop(world, ...types) {
  const heard = [];
  for (const type of types)
    for (const verb of ['onAdd', 'onSet', 'onRemove'])
      world[verb](type, (entity) => heard.push(`${verb} ${type.name} ${entity}`));
  return () => heard.splice(0);
}

describe('entities', () => {
  it("maps ids and entity fields around the client's own entities", () => {
    const { server, client, replica, step } = pair();
    const own = client.spawnMany(3, Position({ x: 7 }));
    const prey = server.spawn(Position);
    const hunter = server.spawn(Aim({ at: prey }), Secret({ code: 1 }));
    step();
    expect(client.get(replica.localOf(hunter), Aim)).toEqual({ at: replica.localOf(prey) });
    expect(client.componentsOf(replica.localOf(hunter))).toEqual([Replicated, Aim]);
    expect([replica.serverOf(replica.localOf(prey)), replica.serverOf(own[0])]).toEqual([prey, undefined]);
    server.clear();
    step();
    expect(own.map((entity) => client.get(entity, Position).x)).toEqual([7, 7, 7]);
    expect([client.size, replica.localOf(prey)]).toEqual([3, undefined]);
  });

  it('makes a new entity of a slot that was recycled between two packets', () => {
    const { server, client, replica, step } = pair();
    const first = server.spawn(Position({ x: 1 }), Frozen);
    const hunter = server.spawn(Aim({ at: first }));
    step();
    const old = replica.localOf(first);
    server.despawn(first);
    const second = server.spawn(Position({ x: 1 }));
    step();
    expect([client.isAlive(old), replica.localOf(first)]).toEqual([false, undefined]);
    expect(client.componentsOf(replica.localOf(second))).toEqual([Replicated, Position]);
    expect(client.get(replica.localOf(hunter), Aim).at).toBe(0);
  });

  it('never shows an entity that came and went between two packets', () => {
    const { server, client, next, step } = pair();
    step();
    const heard = eavesdrop(client, Replicated, Position);
    const spark = server.spawn(Position);
    next();
    server.despawn(spark);
    step();
    expect([heard(), client.size]).toEqual([[], 0]);
  });

  it('fills in a reference when its entity arrives', () => {
    const { server, client, replica, step } = pair();
    const prey = server.spawn(Secret);
    const hunter = server.spawn(Aim({ at: prey }), Burning({ by: prey }));
    const aims = () => [
      client.get(replica.localOf(hunter), Aim).at,
      client.get(replica.localOf(hunter), Burning).by,
    ];
    step();
    expect(aims()).toEqual([0, 0]);
    server.add(prey, Position);
    step();
    expect(aims()).toEqual([replica.localOf(prey), replica.localOf(prey)]);
  });

  it('takes away a required component that the server removed, and carries Disabled unasked', () => {
    const { server, client, replica, step } = pair();
    const ghost = server.spawn(Player, Disabled);
    server.remove(ghost, Health);
    server.spawn(Disabled);
    step();
    expect(
      client.componentsOf(replica.localOf(ghost)).toSorted((a, b) => (a.name < b.name ? -1 : 1)),
    ).toEqual([Player, Disabled, Replicated]);
    expect(client.size).toBe(1);
  });

  it('turns a chain of parents round, and keeps a child whose old parent dies', () => {
    const { server, client, replica, step } = pair();
    const [a, b, c, d] = server.spawnMany(4, Position);
    for (const [child, parent] of [
      [b, a],
      [c, b],
      [d, c],
    ])
      server.add(child, ChildOf.to(parent));
    step();
    const locals = [b, c, d].map((entity) => replica.localOf(entity));
    server.remove(d, ChildOf);
    server.set(c, ChildOf, { target: d });
    server.set(b, ChildOf, { target: c });
    server.despawn(a);
    step();
    expect([locals[0], ...client.ancestors(locals[0], ChildOf)]).toEqual(locals);
  });

  it("orders children around the client's own, and sends little for one more", () => {
    const { server, client, replica, step } = pair();
    const parent = server.spawn();
    const children = server.spawnMany(500, ChildOf.to(parent));
    step();
    const label = client.spawn(ChildOf.to(replica.localOf(parent)));
    children.push(server.spawn(ChildOf.to(parent)));
    expect(step().length).toBeLessThan(60);
    server.reorder(parent, ChildOf, children.reverse());
    step();
    expect(client.related(replica.localOf(parent), ChildOf)).toEqual(
      children.map((child) => replica.localOf(child)).toSpliced(500, 0, label),
    );
  });
});

describe('writes', () => {
  it.each([1, 3, 100])('sees those of rows, chunks and bare columns to one entity in %i', (stride) => {
    const { server, client, replica, step } = pair();
    server.spawnMany(700, Position, Health, Wide);
    server.spawnMany(300, Position, Health, Wide, Frozen);
    step();
    const live = server.query(query({ pos: mut(Position), health: mut(Health), wide: mut(Wide) }));
    for (const round of [1, 2]) {
      for (const { pos, entity } of live) if (entity % stride === 0) pos.x += entity;
      for (const { health, wide, length } of live.chunks())
        for (let i = 0; i < length; i += stride)
          [health.points[i], wide.b[i], wide.f[i], wide.g[i]] = [round, -round, i / 3, BigInt(round)];
      for (const { pos, length } of live.columns())
        for (let i = 0; i < length; i += stride) pos.y[i] = round === 1 ? -0 : 0;
      step();
      expect(JSON.stringify(shown(client, replica), exactly)).toBe(JSON.stringify(expected(server), exactly));
    }
  });

  it('sends none that came after the capture, also to a client that joins then', () => {
    const { server, publisher } = pair();
    const ship = server.spawn(Position({ x: 1 }));
    publisher.capture();
    server.set(ship, Position, { x: 2 });
    const world = new World();
    const replica = new Replica(world, LIST);
    replica.apply(publisher.connect({ visible: () => true }).packet());
    expect(world.get(replica.localOf(ship), Position).x).toBe(1);
  });

  it('sends a value that changed and changed back while no acknowledgement came', () => {
    const { server, client, replica, next, step } = pair();
    const ship = server.spawn(Position({ x: 1 }));
    step();
    for (const x of [2, 1]) {
      server.set(ship, Position, { x });
      replica.apply(next());
      expect(client.get(replica.localOf(ship), Position).x).toBe(x);
    }
  });
});

function exactly(_, value) {
  return typeof value === 'bigint' || Object.is(value, -0) ? `${typeof value} ${value}` : value;
}

describe("the client's observers and filters", () => {
  it('hear once of each change, and of nothing that a packet repeats', () => {
    const { server, client, publisher, replica, next, step } = pair();
    const [a, b, c] = server.spawnMany(3, Position, Health);
    server.add(c, ChildOf.to(a), Likes.to(a), Likes.to(b));
    step();
    step();
    const [localA, localB, localC] = [a, b, c].map((entity) => replica.localOf(entity));
    const heard = eavesdrop(client, ...LIST);
    const moved = client.query(query({}, { changed: [Position] }));
    moved.entities();
    server.set(a, Position, { x: 1, y: 1 });
    server.set(b, Position, { x: 0 });
    server.remove(b, Health);
    server.set(c, ChildOf, { target: b });
    server.remove(c, Likes.to(a));
    replica.apply(next());
    expect(heard().sort()).toEqual([
      `onRemove Health ${localB}`,
      `onRemove Likes ${localC}`,
      `onSet ChildOf ${localC}`,
      `onSet Position ${localA}`,
    ]);
    expect(moved.entities()).toEqual([localA]);
    replica.apply(next());
    replica.apply(publisher.connect().packet());
    expect([heard(), moved.entities()]).toEqual([[], []]);
  });

  it('find values, references and ids in place', () => {
    const { server, client, replica, step } = pair();
    const hunter = server.spawn(Position({ x: 4 }));
    const prey = server.spawn(Frozen);
    server.add(hunter, Aim({ at: prey }));
    const seen = [];
    client.onAdd(Aim, (entity) =>
      seen.push(
        replica.serverOf(entity),
        client.get(entity, Position).x,
        replica.serverOf(client.get(entity, Aim).at),
      ),
    );
    client.onRemove(Aim, (entity) => seen.push(replica.serverOf(entity)));
    step();
    server.despawn(hunter);
    step();
    expect(seen).toEqual([hunter, 4, prey, hunter]);
  });

  it('may throw or despawn: the rest is applied, and the next packet mends it', () => {
    const { server, client, replica, next, step } = pair();
    const parent = server.spawn(Frozen);
    server.spawnMany(3, Position, ChildOf.to(parent));
    const observation = client.onAdd(Frozen, (entity) => {
      client.despawn(entity);
      replica.apply(next());
    });
    expect(codeOf(step)).toBe('ORRERY_REPLICA_REENTERED');
    expect(client.size).toBe(3);
    observation.unsubscribe();
    step();
    expect(shown(client, replica)).toEqual(expected(server));
  });
});

describe('what the client does to replicated entities', () => {
  it('lasts until the next newer packet, except for components that are not listed', () => {
    const { server, client, replica, step } = pair();
    const [ship, rock] = server.spawnMany(2, Position({ x: 1 }));
    server.add(ship, Aim({ at: rock }));
    step();
    const packet = step();
    const local = replica.localOf(ship);
    client.add(local, Position({ x: 9 }), Secret, Burning);
    client.despawn(replica.localOf(rock));
    replica.apply(packet);
    expect([client.get(local, Position).x, replica.localOf(rock)]).toEqual([9, undefined]);
    step();
    expect(shown(client, replica)).toEqual(expected(server));
    expect(client.has(local, Secret)).toBe(true);
  });

  it('makes one its own by removing the tag', () => {
    const { server, client, replica, step } = pair();
    const ship = server.spawn(Position);
    step();
    const wreck = replica.localOf(ship);
    client.remove(wreck, Replicated);
    server.despawn(ship);
    step();
    expect(client.isAlive(wreck)).toBe(true);
  });

  it('keeps an entity of its own that a rewind gave the id of a replicated one', () => {
    const { server, client, replica, step } = pair();
    const history = new History(client);
    history.record(0);
    const ship = server.spawn(Position({ x: 1 }));
    step();
    const taken = replica.localOf(ship);
    history.rewind(0);
    expect(client.spawn(Position({ x: 5 }))).toBe(taken);
    step();
    expect([taken, replica.localOf(ship)].map((entity) => client.get(entity, Position).x)).toEqual([5, 1]);
  });

  it('follows a server that rewinds, while it rewinds too', () => {
    for (let seed = 0; seed < 5; seed++) {
      const random = dice(seed);
      const { server, client, replica, step } = pair();
      const histories = [server, client].map((world) => new History(world));
      for (let tick = 0; tick < 40; tick++) {
        for (let i = 0; i < 6; i++) mutate(server, random);
        for (const history of histories) {
          if (tick % 8 === 0) history.record(tick);
          else if (random.chance(0.2)) history.rewind(tick - (tick % 8));
        }
        step();
        expect(shown(client, replica), `seed ${seed} at ${tick}`).toEqual(expected(server));
      }
    }
  });
});

describe('connections', () => {
  it("keep the client's entities over a reconnect, and pass over the old connection's messages", () => {
    const { server, client, publisher, feed, replica, next, step } = pair();
    const [ship, rock] = server.spawnMany(2, Position);
    const late = [step(), next()];
    const lateAnswer = replica.apply(late[0]);
    const local = replica.localOf(ship);
    feed.close();
    const again = publisher.connect({ visible: (entity) => entity === ship });
    again.acknowledge(lateAnswer);
    again.acknowledge(replica.apply(again.packet()));
    for (const packet of late) again.acknowledge(replica.apply(packet));
    expect([replica.localOf(ship), replica.localOf(rock), client.size]).toEqual([local, undefined, 1]);
    expect(codeOf(() => feed.packet())).toBe('ORRERY_REPLICA_FEED_CLOSED');
  });

  it('start afresh with a restarted server, whose ids mean other entities', () => {
    const { server, client, replica, next, step } = pair();
    const old = server.spawn(Position);
    const late = [step(), step(), next()];
    const local = replica.localOf(old);
    const restarted = new World();
    expect(restarted.spawn(Health)).toBe(old);
    replica.apply(new Publisher(restarted, LIST).connect().packet());
    for (const packet of late) replica.apply(packet);
    expect([client.isAlive(local), replica.tick]).toEqual([false, 1]);
    expect(shown(client, replica)).toEqual(expected(restarted));
  });

  it('let a new Replica take over a world', () => {
    const { server, client, publisher, step } = pair();
    server.spawn(Position);
    step();
    new Replica(client, LIST).apply(publisher.connect().packet());
    expect([client.size, codeOf(step)]).toEqual([1, 'ORRERY_REPLICA_SUPERSEDED']);
  });

  it('share a packet among feeds with one view, unless it has been transferred', () => {
    const { server, publisher, feed, step } = pair();
    const ship = server.spawn(Position);
    step();
    const others = [publisher.connect(), publisher.connect()];
    for (const other of others) other.acknowledge(new Replica(new World(), LIST).apply(other.packet()));
    server.set(ship, Position, { x: 1 });
    publisher.capture();
    const packet = feed.packet();
    expect(others[0].packet()).toBe(packet);
    const moved = structuredClone(packet, { transfer: [packet.buffer] });
    expect(others[1].packet()).toEqual(moved);
  });

  it('keep packets from growing for a client that has fallen silent', () => {
    const { server, client, replica, next, step } = pair();
    const parent = server.spawn(Position);
    let alive = server.spawnMany(10, Position, ChildOf.to(parent));
    step();
    const sizes = Array.from({ length: 300 }, (_, tick) => {
      for (const entity of alive) server.despawn(entity);
      alive = server.spawnMany(10, Position({ x: tick }), ChildOf.to(parent));
      return next().length;
    });
    // Ids and ticks take a byte or two more as they rise.
    expect(sizes.at(-1)).toBeLessThan(sizes[0] * 1.25);
    step();
    expect(shown(client, replica)).toEqual(expected(server));
  });

  it('end with their publisher', () => {
    const { publisher, feed } = pair();
    publisher.close();
    expect([() => publisher.capture(), () => publisher.connect(), () => feed.packet()].map(codeOf)).toEqual([
      'ORRERY_REPLICA_PUBLISHER_CLOSED',
      'ORRERY_REPLICA_PUBLISHER_CLOSED',
      'ORRERY_REPLICA_FEED_CLOSED',
    ]);
  });
});

describe('quantize', () => {
  const Exact = component('Exact', { value: 'f64' });

  it('is off by at most half a step, and keeps what has no nearest multiple', () => {
    const { server, client, replica, step } = pair({ list: [quantize(Exact, { value: 0.01 })] });
    const { below } = dice(1);
    const near = Array.from({ length: 200 }, () => (below(2e6) - 1e6) / 777);
    const far = [Number.NaN, Number.NEGATIVE_INFINITY, 1e300];
    const entities = [...near, ...far].map((value) => server.spawn(Exact({ value })));
    step();
    const received = entities.map((entity) => client.get(replica.localOf(entity), Exact).value);
    expect(received.slice(0, 200)).toEqual(near.map((value) => Math.round(value / 0.01) * 0.01));
    expect(received.slice(200)).toEqual(far);
  });

  it('sends fewer bytes, and none for a change within a step', () => {
    const sizes = [Position, quantize(Position, { x: 0.5, y: 0.5 })].map((listed) => {
      const { server, step } = pair({ list: [listed] });
      server.spawnMany(100, Position);
      step();
      return [0, 3, 0.1].map((distance) => {
        for (const { pos } of server.query(query({ pos: mut(Position) }))) pos.x += distance;
        return step().length;
      });
    });
    const idle = sizes[0][0];
    expect(sizes).toEqual([
      [idle, idle + 404, idle + 404],
      [idle, idle + 104, idle],
    ]);
  });

  it("needs no steps on the client, and rounds a link's fields too", () => {
    const [server, client] = [new World(), new World()];
    const feed = new Publisher(server, [quantize(Follows, { gap: 0.25 })]).connect();
    const follower = server.spawn(Follows({ target: server.spawn(), gap: 1.3 }));
    const replica = new Replica(client, [Follows]);
    replica.apply(feed.packet());
    expect(client.get(replica.localOf(follower), Follows).gap).toBe(1.25);
  });

  it.each([{ x: 0 }, { x: -1 }, { x: Number.NaN }, { z: 1 }])('refuses %o', (steps) => {
    expect(codeOf(() => quantize(Position, steps))).toBe('ORRERY_REPLICA_BAD_ARGUMENT');
  });
});

it.each([
  [[component('Bag', { items: ref() })], 'ORRERY_REPLICA_REF_FIELD'],
  [[Position, component('Position')], 'ORRERY_REPLICA_SAME_NAME'],
  [[Replicated], 'ORRERY_REPLICA_BAD_ARGUMENT'],
])('refuses a list that cannot be replicated (%#)', (list, code) => {
  for (const Side of [Publisher, Replica]) expect(codeOf(() => new Side(new World(), list))).toBe(code);
});
