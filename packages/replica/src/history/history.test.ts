import { ref } from '@orrery/containers';
import { ChildOf, component, relation, World } from '@orrery/ecs';
import { checksum, History } from '@orrery/replica';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const Count = component('Count', { n: 'i32' });
const coded = (code) => expect.objectContaining({ code: `ORRERY_REPLICA_${code}` });

describe('History', () => {
  it('keeps the ticks that a list of copies would', () => {
    const move = fc.tuple(fc.constantFrom('record', 'record', 'rewind', 'clear'), fc.nat(9));
    const property = fc.property(
      fc.integer({ min: 1, max: 5 }),
      fc.array(move, { maxLength: 40, size: 'max' }),
      (capacity, moves) => {
        const world = new World();
        const history = new History(world, { capacity });
        let records = [];
        for (const [i, [verb, tick]] of moves.entries()) {
          world.spawnMany(tick * 9, Count({ n: i }));
          const known = records.find((record) => record.tick === tick);
          if (verb === 'clear') world.clear();
          else if (verb === 'record') {
            history.record(tick);
            records = [
              ...records.filter((record) => record.tick < tick),
              { tick, sum: checksum(world) },
            ].slice(-capacity);
          } else if (known) {
            history.rewind(tick);
            expect(checksum(world)).toBe(known.sum);
          } else expect(() => history.rewind(tick)).toThrow(coded('NOT_RECORDED'));
          expect(history.ticks).toEqual(records.map((record) => record.tick));
        }
      },
    );
    fc.assert(property, { seed: 16, numRuns: 40 });
  });

  it('keeps its ticks when a record is refused, and none after clear', () => {
    const world = new World();
    const history = new History(world, { capacity: 1 });
    history.record(0);
    world.onAdd(Count, () => history.record(1));
    expect(() => world.spawn(Count)).toThrow('An observer cannot record');
    history.rewind(0);
    expect(world.size).toBe(0);
    history.clear();
    expect(() => history.rewind(0)).toThrow('It holds none.');
  });

  it.each([-1, 0.5, Number.NaN])('refuses the tick %d', (tick) => {
    expect(() => new History(new World()).record(tick)).toThrow(coded('BAD_ARGUMENT'));
  });
});

describe('checksum', () => {
  const define = () => ({
    All: component('All', {
      f: 'f32',
      d: 'f64',
      big: 'i64',
      flag: 'bool',
      text: 'string',
      who: 'entity',
      object: ref(),
    }),
    Tag: component('Tag'),
    Rare: component('Rare', { n: 'u8' }, { storage: 'sparse' }),
    Likes: relation('Likes', { many: true, fields: { much: 'f32' } }),
  });

  function scene(types = define()) {
    const world = new World();
    const a = world.spawn(types.All({ f: 0.1, d: Number.NaN, big: -5n, text: 'é', object: {} }));
    const [b, c] = [world.spawn(ChildOf.to(a), types.Rare), world.spawn(ChildOf.to(a))];
    world.add(a, types.Likes.to(b), types.Likes.to(c));
    return { world, a, b, c, ...types };
  }

  it('is the same in every release, for definitions of the same names', () => {
    expect([checksum(scene().world), checksum(new World())]).toEqual([6658896162359148, 0]);
  });

  it('does not depend on how the world came to be', () => {
    const { world, a, b, All, Tag } = scene();
    world.add(b, Tag);
    world.remove(b, Tag);
    world.despawn(world.spawn(All));
    world.set(a, All, { d: new Float64Array(new BigUint64Array([0xfff8_0000_0000_0001n]).buffer)[0] });
    expect(checksum(world)).toBe(checksum(scene().world));
  });

  it('differs after each kind of change', () => {
    const values = [
      { f: -0 },
      { f: 0 },
      { d: 1 },
      { big: 5n },
      { big: -5n - 2n ** 40n },
      { flag: true },
      { text: 'e' },
      { who: 2 },
    ];
    const changes = [
      () => {},
      ...values.map(
        (value) =>
          ({ world, a, All }) =>
            world.set(a, All, value),
      ),
      ({ world }) => world.spawn(),
      ({ world, b, Tag }) => world.add(b, Tag),
      ({ world, c, Tag }) => world.add(c, Tag),
      ({ world, b, Rare }) => world.set(b, Rare, { n: 1 }),
      ({ world, a, c }) => world.reorder(a, ChildOf, [c]),
      ({ world, a, c, Likes }) => world.set(a, Likes.to(c), { much: 1 }),
      ({ world, a, b, Likes }) => world.remove(a, Likes.to(b)) && world.add(a, Likes.to(b)),
    ];
    const sums = changes.map((change) => {
      const made = scene();
      change(made);
      return checksum(made.world);
    });
    expect(new Set(sums).size).toBe(changes.length);
  });

  it('notices two entities that have traded values, and can leave components out', () => {
    const worlds = [
      [1, 2],
      [2, 1],
    ].map((values) => {
      const world = new World();
      for (const n of values) world.spawn(Count({ n }));
      return world;
    });
    expect(checksum(worlds[0])).not.toBe(checksum(worlds[1]));
    expect(checksum(worlds[0], [])).toBe(checksum(worlds[1], []));
  });
});
