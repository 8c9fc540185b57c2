import { isDeepStrictEqual } from 'node:util';
import { Checkpoint, exportWorld, importEntities, World } from '@orrery/ecs';
import { Publisher, Replica } from '@orrery/replica';
import { describe, expect, it } from 'vitest';
import { dice, expected, LIST, mutate, Position, replicatedIn, Secret, shown } from '../test/replication.js';

const SEEDS = 8;

/** Loses, repeats and reorders what is put in. */
function hostileChannel({ below, chance }) {
  const inFlight = [];
  return {
    send(message) {
      while (chance(0.55)) inFlight.push(message);
    },
    *receive() {
      while (inFlight.length > 0 && chance(0.6)) yield inFlight.splice(below(inFlight.length), 1)[0];
    },
  };
}

/** Now and then saves a world, or goes back to that by a load or a rewind. */
function timeMachine(world, { chance }) {
  let saved, checkpoint;
  return () => {
    if (chance(0.1)) [saved, checkpoint] = [exportWorld(world), new Checkpoint(world)];
    else if (saved && chance(0.12)) {
      if (chance(0.5)) checkpoint.restore();
      else importEntities(world, saved.groups, { layout: saved.layout });
    }
  };
}

/** A message of a connection that the other side never heard of is refused, and nothing else is. */
function unlessForeign(mayBeForeign, call) {
  try {
    return call();
  } catch (error) {
    if (!mayBeForeign || error.code !== 'ORRERY_REPLICA_FOREIGN') throw error;
  }
}

function play(seed, { meddles = false, reconnects = false }) {
  const random = dice(seed);
  const server = new World();
  let publisher = new Publisher(server, LIST);
  let time = 0;
  const filters = [
    undefined,
    (entity) => !server.has(entity, Secret),
    (entity) => (entity + (time >> 2)) % 3 !== 0,
  ];
  const clients = [0, 0, 1, 2].map((filter, index) => {
    const world = new World();
    // A watched component is written in another way.
    if (index === 1) world.onSet(Position, () => {});
    return {
      world,
      visible: filters[filter],
      joinsAt: random.below(20),
      replica: new Replica(world, LIST),
      packets: hostileChannel(random),
      acknowledgements: hostileChannel(random),
      travel: timeMachine(world, random),
      showing: undefined,
      feed: undefined,
    };
  });
  const travel = timeMachine(server, random);

  for (; time < 50; time++) {
    for (let changes = random.below(8); changes > 0; changes--) mutate(server, random);
    travel();
    if (reconnects && random.chance(0.04)) {
      publisher.close();
      publisher = new Publisher(server, LIST);
      for (const client of clients) client.feed = undefined;
    }
    publisher.capture();
    for (const client of clients) {
      const { world, replica, packets, acknowledgements } = client;
      if (time < client.joinsAt) continue;
      if (reconnects && random.chance(0.08)) {
        client.feed?.close();
        client.feed = undefined;
        client.visible = random.pick(filters);
      }
      client.feed ??= publisher.connect({ visible: client.visible });
      packets.send({
        bytes: client.feed.packet(),
        time,
        tick: publisher.tick,
        state: expected(server, client.visible),
      });
      for (const packet of packets.receive()) {
        const mayMeddle = meddles && packet.time > (client.showing?.time ?? -1);
        if (mayMeddle) {
          for (let changes = random.below(3); changes > 0; changes--)
            mutate(world, random, replicatedIn(world));
          client.travel();
        }
        const answer = unlessForeign(reconnects, () => replica.apply(packet.bytes));
        if (answer) acknowledgements.send(answer);
        // The packet of an earlier connection may be passed over though it is newer.
        const isNewer = packet.time > (client.showing?.time ?? -1);
        if (isNewer && (!reconnects || (answer && replica.tick === packet.tick))) client.showing = packet;
        const [actual, wanted] = [shown(world, replica), client.showing?.state ?? {}];
        // Node's comparison is far quicker, and vitest's explains a difference.
        if (!isDeepStrictEqual(actual, wanted))
          expect(actual, `seed ${seed} at ${time}`).toStrictEqual(wanted);
      }
      for (const answer of acknowledgements.receive())
        unlessForeign(reconnects, () => client.feed.acknowledge(answer));
    }
  }

  publisher.capture();
  for (const { world, replica, feed, visible } of clients) {
    feed.acknowledge(replica.apply(feed.packet()));
    expect(shown(world, replica), `seed ${seed}`).toEqual(expected(server, visible));
    expect(feed.acknowledged).toBe(publisher.tick);
  }
}

describe('over a channel that loses, repeats and reorders', () => {
  it('shows only states that the server had, never an older one, and converges', () => {
    for (let seed = 0; seed < SEEDS; seed++) play(seed, {});
  });

  it('does so while the clients change replicated entities and load or rewind their worlds', () => {
    for (let seed = 0; seed < SEEDS; seed++) play(1000 + seed, { meddles: true });
  });

  it('does so while clients reconnect with other views and the server restarts', () => {
    for (let seed = 0; seed < SEEDS; seed++) play(2000 + seed, { reconnects: true });
  });
});
