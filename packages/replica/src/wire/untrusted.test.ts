import { readFileSync } from 'node:fs';
import { ChildOf, component, relation, World } from '@orrery/ecs';
import { checksum, Publisher, Replica } from '@orrery/replica';
import { describe, expect, it } from 'vitest';
import { codeOf, dice, expected, LIST, mutate, Position, pair, shown } from '../../test/replication.js';
import { record } from '../../test/version-1.js';
import { xxHash32 } from './xxhash.js';

/** Gives a message the right checksum. */
function sealed(body) {
  const bytes = Uint8Array.from([...body, 0, 0, 0, 0]);
  const view = new DataView(bytes.buffer);
  view.setInt32(body.length, xxHash32(view, body.length), true);
  return bytes;
}

const bodyOf = (message) => [...message.subarray(0, -4)];

function spoil(bytes, { below, pick }) {
  const spoilt = [...bytes];
  for (let edits = 1 + below(2); edits > 0; edits--) {
    const at = below(spoilt.length);
    pick([
      () => spoilt.splice(at, 1, spoilt[at] ^ (1 << below(8))),
      () => spoilt.splice(at, 1, below(8)),
      () => spoilt.splice(at, 1, pick([0, 127, 128, 255])),
      () => spoilt.splice(at, below(4)),
      () => spoilt.splice(at, 0, ...Array(below(9)).fill(255), below(256)),
      () => spoilt.splice(at),
    ])();
  }
  return spoilt;
}

/** A client that has a busy world, and has not yet had its next changes. */
function busy(seed) {
  const link = pair({ options: { maxEntities: 1000 } });
  const random = dice(seed);
  for (let i = 0; i < 60; i++) mutate(link.server, random);
  link.step();
  for (let i = 0; i < 25; i++) mutate(link.server, random);
  return { ...link, random };
}

it('uses XXH32, by its published values', () => {
  const hashOf = (text) => xxHash32(new DataView(new TextEncoder().encode(text).buffer), text.length) >>> 0;
  expect(['', 'abc', 'Nobody inspects the spammish repetition'].map(hashOf)).toEqual([
    0x02cc5d05, 0x32d153ff, 0xe2293b2f,
  ]);
});

describe('fuzzing', () => {
  it('refuses every damaged packet, and changes nothing', () => {
    const { server, client, replica, next, random } = busy(1);
    const packet = next();
    const before = checksum(client);
    for (let i = 0; i < 1000; i++) {
      const spoilt = Uint8Array.from(spoil(packet, random));
      if (Buffer.compare(spoilt, packet) !== 0)
        expect(codeOf(() => replica.apply(spoilt))).toMatch(/_(DAMAGED|FOREIGN)$/);
    }
    expect(checksum(client)).toBe(before);
    replica.apply(packet);
    expect(shown(client, replica)).toEqual(expected(server));
  });

  it('takes a forged packet whole, or refuses it and changes nothing', () => {
    const outcomes = new Set();
    for (let seed = 0; seed < 80; seed++) {
      const { server, client, publisher, replica, next, random } = busy(seed);
      const delta = next();
      const packet = seed % 3 === 0 ? publisher.connect().packet() : delta;
      const before = checksum(client);
      let code;
      for (let tries = 0; tries < 6 && (tries === 0 || code); tries++) {
        code = codeOf(() => replica.apply(sealed(spoil(bodyOf(packet), random))));
        outcomes.add(code);
        if (code)
          expect([code.startsWith('ORRERY_REPLICA_'), checksum(client)], `seed ${seed}: ${code}`).toEqual([
            true,
            before,
          ]);
      }
      // After refusals the true packet still fits. After a forgery, a new feed mends all that it can have changed.
      if (!code && replica.tick > publisher.tick) continue;
      const mending = code
        ? packet
        : new Publisher(server, LIST, { epoch: Number.MAX_SAFE_INTEGER }).connect().packet();
      replica.apply(mending);
      expect(shown(client, replica), `seed ${seed}`).toEqual(expected(server));
    }
    for (const end of [undefined, 'DAMAGED', 'FOREIGN', 'TOO_LARGE', 'DEFINITIONS_DIFFER'])
      expect(outcomes).toContain(end && `ORRERY_REPLICA_${end}`);
  });

  it('refuses damaged and forged acknowledgements, unless they name a tick that was sent', () => {
    const { feed, replica, next, random } = busy(2);
    const answer = replica.apply(next());
    for (let i = 0; i < 3000; i++) {
      const spoilt =
        i % 2 === 0 ? Uint8Array.from(spoil(answer, random)) : sealed(spoil(bodyOf(answer), random));
      if (Buffer.compare(spoilt, answer) === 0) continue;
      const code = codeOf(() => feed.acknowledge(spoilt));
      if (code !== undefined || i % 2 === 0) expect(code).toMatch(/^ORRERY_REPLICA_/);
      expect(feed.acknowledged).toBe(1);
    }
    feed.acknowledge(answer);
    expect(feed.acknowledged).toBe(2);
  });
});

describe('a packet that no world could hold', () => {
  // The columns: 0 ids; 1 to 4 ChildOf's source, target and ranks; 5 Disabled. Entity 2 is a child of entity 1.
  it.each([
    ['an entity twice', [0, 1, 3, 1], 'there twice'],
    ['a link to nobody', [4, 1, 1, 9], 'no entity at one end'],
    ['a parent that leaves its link behind', [0, 1, 1, 0], 'no entity at one end'],
    ['two parents', [0, 1, 3, 3, 2, 1, 2, 2, 5, 3], 'there twice'],
    ['a cycle', [2, 1, 2, 1, 5, 2], 'cycle'],
    ['a bool of 2', [10, 1, 1, 2], 'bool'],
    ['an unknown column', [12, 1, 1, 0], 'unknown'],
    ['a count past its end', [0, 255, 255, 255, 127], 'longer than'],
    ['a row past the limit', [0, 1, 255, 255, 255, 127, 5], 'more than 262144'],
  ])('is refused: %s', (_, sections, words) => {
    const { server, client, replica, next, step } = pair({ list: [ChildOf] });
    server.spawn(ChildOf.to(server.spawn()));
    step();
    const before = checksum(client);
    expect(() => replica.apply(sealed([...bodyOf(next()), ...sections]))).toThrow(words);
    step();
    expect([checksum(client), replica.tick]).toEqual([before, 3]);
  });
});

describe("another's message", () => {
  it('is refused by a replica', () => {
    const earlier = pair();
    const { publisher, replica, step } = pair();
    const later = pair();
    const answer = replica.apply(step());
    later.step();
    const neighbour = publisher.connect({ visible: () => true });
    neighbour.acknowledge(new Replica(new World(), LIST).apply(neighbour.packet()));
    const foreign = [
      answer,
      new TextEncoder().encode('{"type":"chat"}'),
      earlier.next(),
      later.next(),
      neighbour.packet(),
    ];
    for (const bytes of foreign) expect(codeOf(() => replica.apply(bytes))).toBe('ORRERY_REPLICA_FOREIGN');
  });

  it('is refused by a feed', () => {
    const { publisher, feed, replica, next } = pair();
    const other = pair();
    const answer = replica.apply(next());
    const foreign = [
      other.replica.apply(other.next()),
      new Replica(new World(), LIST).apply(publisher.connect().packet()),
      sealed(bodyOf(answer).with(-1, 2)),
    ];
    for (const bytes of foreign) expect(codeOf(() => feed.acknowledge(bytes))).toBe('ORRERY_REPLICA_FOREIGN');
    expect(feed.acknowledged).toBe(0);
  });
});

it('refuses messages past their limits, and of another version', () => {
  const { server, feed, replica, next } = pair({
    list: [Position],
    options: { maxBytes: 500, maxEntities: 3 },
  });
  const calls = [
    () => feed.acknowledge(new Uint8Array(33)),
    () => replica.apply(new Uint8Array(501)),
    () => server.spawnMany(4, Position) && replica.apply(next()),
  ];
  for (const call of calls) expect(codeOf(call)).toBe('ORRERY_REPLICA_TOO_LARGE');
  expect(codeOf(() => replica.apply(sealed(bodyOf(next()).with(2, 2))))).toBe('ORRERY_REPLICA_VERSION');
});

describe('definitions', () => {
  const packet = () => new Publisher(new World(), [Position, ChildOf]).connect().packet();

  it.each([
    [
      [component('Position', { x: 'f64', y: 'f32' }), ChildOf],
      '"Position(x:f32,y:f32)" where the client has "Position(x:f64,y:f32)"',
    ],
    [
      [Position, relation('ChildOf')],
      '"ChildOf() one despawn acyclic" where the client has "ChildOf() one remove"',
    ],
    [[ChildOf], '"Position(x:f32,y:f32)" where the client has nothing'],
    [[Position, ChildOf, component('\u001b[2J')], 'nothing where the client has "\\u001b[2J()"'],
  ])('that differ are named (%#)', (list, words) => {
    expect(() => new Replica(new World(), list).apply(packet())).toThrow(words);
  });

  it('may be in any order, and be other objects', () => {
    const replica = new Replica(new World(), [ChildOf, component('Position', { y: 'f32', x: 'f32' })]);
    // Sockets hand out views into larger buffers.
    replica.apply(Buffer.concat([Buffer.of(1), packet()]).subarray(1));
    expect(replica.tick).toBe(1);
  });
});

describe('version 1', () => {
  const fixture = JSON.parse(
    readFileSync(new URL('../../test/fixtures/version-1.json', import.meta.url), 'utf8'),
  );

  it('is still read and written', () => {
    const client = new World();
    const replica = new Replica(client, LIST);
    const recorded = record();
    expect(recorded.map(({ packet, acknowledgement }) => ({ packet, acknowledgement }))).toEqual(fixture);
    for (const [i, { packet }] of fixture.entries()) {
      replica.apply(Buffer.from(packet, 'hex'));
      expect(shown(client, replica)).toEqual(recorded[i].state);
    }
  });
});
