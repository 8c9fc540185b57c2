import { nearby, output, parallel, rowKernel } from '@orrery/compute';
import { component, maybe, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { firstDifference, runPlain, seeded } from '../../../test/row-model.js';
import { attach, BACKENDS, column, thrown } from '../../../test/worlds.js';

const SPACES = [
  component('Plane32', { x: 'f32', y: 'f32' }),
  component('Space32', { x: 'f32', y: 'f32', z: 'f32' }),
  component('Plane64', { x: 'f64', y: 'f64' }),
  component('Space64', { x: 'f64', y: 'f64', z: 'f64' }),
  component('Tiles', { x: 'i16', y: 'i16' }),
];
const [Plane, Space] = SPACES;
const [Seeker, Target] = [component('Seeker'), component('Target')];
const Mass = component('Mass', { kg: 'f64', kind: 'u8' });

/** Each gives a coordinate, for a side of about 16 and a radius near 1. */
const SPREADS = {
  even: (next) => next() * 16,
  centred: (next) => next() * 16 - 8,
  lattice: (next) => Math.floor(next() * 16),
  clump: (next) => 3 + (next() < 0.5 ? 0 : next() / 8),
  strays: (next) =>
    next() < 0.02 ? [1e12, -1e12, 3e30, Number.NaN, 1 / 0, -1 / 0][Math.floor(next() * 6)] : next() * 16,
  islands: (next) => Math.floor(next() * 2) * 4096 + Math.floor(next() * 192) / 64,
  sparse: (next) => Math.floor(next() * 4) * 64 + Math.floor(next() * 128) / 64,
  unwrapped: (next) => Math.floor(next() * 1024 - 512) / 8,
};

function scatter(Position, count, spread, next) {
  const world = new World();
  for (let i = 0; i < count; i++) {
    const coordinate = () => (Position.fields.x === 'i16' ? (spread(next) << 16) >> 16 : spread(next));
    const at = Object.fromEntries(Object.keys(Position.fields).map((axis) => [axis, coordinate()]));
    const others = [Seeker, Target, Mass({ kg: i, kind: i % 200 })].filter(() => next() < 0.7);
    world.spawn(Position(at), ...others);
  }
  return world;
}

const listers = new Map();

/** A kernel that lists every pair, and checks nothing itself. */
function lister(Position, rows, targets) {
  const key = [Position, ...rows, 'to', ...targets].map((type) => type.name).join();
  const parameters = {
    near: nearby(query({ mass: maybe(Mass) }, { with: targets }), Position),
    pairs: output.pairs,
    notes: output.pairs,
  };
  const seekers = query({}, { with: [Position, ...rows] });
  const body = ({ entity }, { near, pairs, notes }) => {
    for (const other of near) {
      pairs.add(entity, other.entity);
      notes.add(other.distanceSquared, other.mass ? other.mass.kg + other.mass.kind : other.dx);
    }
  };
  if (!listers.has(key)) listers.set(key, rowKernel('list', seekers, parameters, body));
  return { kernel: listers.get(key), seekers, parameters, body };
}

const inOrder = ({ pairs, notes }) =>
  pairs
    .map((pair, i) => [...pair, ...notes[i].map((note) => note + 0)])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);

it.each(Object.keys(SPREADS))('finds what a search of all pairs finds among %s points', (spread) => {
  let found = 0;
  for (let seed = 0; seed < 20; seed++) {
    const next = seeded(seed * 31 + spread.length);
    const pick = (choices) => choices[Math.floor(next() * choices.length)];
    const Position = SPACES[seed % SPACES.length];
    const world = scatter(
      Position,
      pick([0, 1, 5, 60, spread === 'clump' ? 40 : 140]),
      SPREADS[spread],
      next,
    );
    const { kernel, seekers, parameters, body } = lister(
      Position,
      ...pick([
        [[], []],
        [[], []],
        [[Seeker], [Target]],
      ]),
    );
    const computes = BACKENDS.map((backend) => attach(world, { backend }));
    for (const wraps of [false, true]) {
      // A stray has no place in wrapped space that rounding would not blur.
      if (wraps && spread === 'strays') continue;
      const period = Object.keys(Position.fields).map(() => pick([16, 16, 16, 4, 2, 1e9]));
      const given = { near: { radius: pick([0.3, 1, 1.5, 2, 5]), period: wraps ? period : undefined } };
      const [simd, js] = computes.map((compute) => compute.run(kernel, given));
      const { results } = runPlain(world, seekers, parameters, body, given);
      const isExact = !wraps || ['lattice', 'unwrapped', 'islands', 'sparse'].includes(spread);
      const [actual, expected] = [simd, results].map((each) =>
        inOrder(each).map((row) => row.slice(0, isExact ? 4 : 2)),
      );
      const tie = wraps && period.some((length) => length <= 2 * given.near.radius);
      const strip = (rows) => (tie ? rows.map((row) => row.slice(0, 3)) : rows);
      expect(firstDifference(strip(actual), strip(expected), `seed ${seed}`)).toBeUndefined();
      expect(firstDifference(js, simd, `seed ${seed}`)).toBeUndefined();
      expect(simd.pairs.map(([row]) => row)).toEqual(results.pairs.map(([row]) => row));
      found += simd.pairs.length;
    }
  }
  expect(found).toBeGreaterThan(500);
});

const Velocity = component('Velocity', { x: 'f32', y: 'f32', seen: 'u16' });

const steer = rowKernel(
  'steer',
  query({ pos: mut(Plane), vel: mut(Velocity) }),
  {
    near: nearby(query({ vel: Velocity }), Plane),
    closeness: output.sum,
    cells: output.rows('f32', 2),
    lonely: output.entities,
  },
  ({ pos, vel, entity }, { near, closeness, cells, lonely }) => {
    vel.seen = 0;
    for (const other of near) {
      vel.x += (other.vel.x - vel.x) / 8 + other.dx;
      vel.y += Math.sin(other.dy);
      vel.seen++;
      closeness.add(other.distanceSquared);
    }
    if (vel.seen < 9) lonely.add(entity);
    pos.x += vel.x / 16;
    pos.y += vel.y / 16;
    cells[0] = pos.x;
    cells[1] = vel.seen;
  },
);

function flock(count) {
  const next = seeded(count);
  const world = new World();
  const side = Math.sqrt(count / 5);
  for (let i = 0; i < count; i++) {
    world.spawn(
      Plane({ x: next() * side, y: next() * side }),
      Velocity({ x: next() }),
      ...(i % 7 ? [] : [Seeker]),
    );
  }
  return { world, given: { near: { radius: 1, period: [side, side] } } };
}

it('gives the same bits on every back end and number of threads, while the world changes', async () => {
  const outcomes = [];
  for (const options of [{ backend: 'js' }, { threads: 1 }, { threads: 2 }, { threads: 5 }]) {
    const { world, given } = flock(6000);
    const compute = attach(world, options);
    await compute.prepare(steer);
    const results = [0, 1, 2].map(() => {
      const result = compute.run(steer, given);
      expect([...result.cells.filter((_, i) => i % 2 === 0)]).toEqual(column(world, Plane, 'x'));
      for (const entity of result.lonely) world.despawn(entity);
      return result;
    });
    outcomes.push({ results, rows: world.query(query({ pos: Plane, vel: Velocity })).toArray() });
  }
  expect(outcomes[0].rows.length).toBeLessThan(5900);
  for (const outcome of outcomes.slice(1)) expect(firstDifference(outcome, outcomes[0])).toBeUndefined();
});

describe.each(BACKENDS)('on %s', (backend) => {
  function expectAsPlain(world, rows, parameters, body, given) {
    const expected = runPlain(world, rows, parameters, body, given);
    const results = attach(world, { backend }).run(rowKernel('test', rows, parameters, body), given) ?? {};
    expect(firstDifference({ rows: world.query(rows).toArray(), results }, expected)).toBeUndefined();
    return expected;
  }

  it('shows neighbours as they were when the run began', () => {
    const world = scatter(Plane, 300, SPREADS.lattice, seeded(1));
    const rows = query({ at: mut(Plane), mass: mut(Mass) });
    const body = ({ at, mass }, { near }) => {
      at.x += 100;
      for (const other of near) mass.kg += other.mass.kg + other.at.x + other.dx;
    };
    expectAsPlain(world, rows, { near: nearby(rows, Plane) }, body, { near: { radius: 2 } });
  });

  it('keeps a neighbour past its turn, and leaves early', () => {
    const world = scatter(SPACES[3], 300, SPREADS.even, seeded(2));
    const parameters = {
      near: nearby(query({ mass: Mass }), SPACES[3]),
      out: output.rows('f64', 3),
      crowded: output.entities,
    };
    const body = ({ entity }, { near, out, crowded }) => {
      let nearest;
      for (const other of near)
        if (!nearest || other.distanceSquared < nearest.distanceSquared) nearest = other;
      if (!nearest) return;
      [out[0], out[1], out[2]] = [nearest.entity, nearest.dz, nearest.mass.kg];
      let seen = 0;
      for (const _ of near) if (++seen === 3) break;
      if (seen === 3) crowded.add(entity);
    };
    const given = { near: { radius: 2.5, period: [16, 16, 16] } };
    const { results } = expectAsPlain(world, query({ at: SPACES[3] }), parameters, body, given);
    expect(results.crowded.length).toBeGreaterThan(50);
  });

  it('takes several searches, also within each other, and rows that may have no position', () => {
    const world = scatter(Plane, 250, SPREADS.even, seeded(3));
    const next = seeded(4);
    for (const entity of world.query(query({}, { with: [Target] })).entities()) {
      world.add(entity, Space({ x: next() * 9, y: next() * 9, z: next() * 9 }));
    }
    const parameters = {
      close: nearby(query({}), Plane),
      far: nearby(query({ mass: Mass }), Plane),
      elsewhere: nearby(query({}, { with: [Seeker] }), Space),
      out: output.rows('i32', 3),
    };
    const body = (_, { close, far, elsewhere, out }) => {
      for (const a of close) {
        for (const b of close) if (a !== b) out[0]++;
        for (const b of far) if (a.entity !== b.entity) out[1] += b.mass.kind;
      }
      for (const other of elsewhere) out[2] ^= other.entity;
    };
    const given = { close: { radius: 0.9 }, far: { radius: 4 }, elsewhere: { radius: 2 } };
    expectAsPlain(world, query({ at: Plane, spot: maybe(Space) }), parameters, body, given);
  });

  it('lists every pair of a clump, however many there are', () => {
    const world = new World();
    world.spawnMany(600, Plane({ x: 1, y: 1 }));
    const { pairs } = attach(world, { backend }).run(lister(Plane, [], []).kernel, { near: { radius: 1 } });
    expect(new Set(pairs.map(([a, b]) => a * 1000 + b)).size).toBe(600 * 599);
    expect(pairs.length).toBe(600 * 599);
  });

  it.each([
    undefined,
    2,
    {},
    { radius: 0 },
    { radius: -1 },
    { radius: Number.NaN },
    { radius: Number.POSITIVE_INFINITY },
    { radius: 1e30 },
    { radius: '1' },
    { radius: 1, period: 10 },
    { radius: 1, period: [10] },
    { radius: 1, period: [10, 10, 10] },
    { radius: 1, period: [10, 0] },
    { radius: 1, period: [10, Number.NaN] },
    { radius: 1, periods: [10, 10] },
  ])('refuses the search %j before anything is written', (near) => {
    const { world } = flock(50);
    const shift = rowKernel('shift', query({ pos: mut(Plane) }), {}, ({ pos }) => pos.x++);
    const before = column(world, Plane, 'x');
    const error = thrown(() =>
      attach(world, { backend }).run(parallel('both', { shift, steer }), { steer: { near } }),
    );
    expect(error).toMatchObject({
      code: 'ORRERY_COMPUTE_BAD_SEARCH',
      message: expect.stringContaining('"near"'),
    });
    expect(column(world, Plane, 'x')).toEqual(before);
  });
});

// Trying all pairs of these would take minutes, so the test's own time limit shows a search that does.
it.each([
  ['a stray and a NaN', (i) => [[1e12, Number.NaN][i] ?? i % 700, Math.floor(i / 700)]],
  [
    'two flocks far apart',
    (i) => [(i % 700) + (i < 245_000 ? 0 : 1e7), Math.floor(i / 700) + (i < 245_000 ? 0 : 1e7)],
  ],
  ['a diagonal line', (i) => [i * 0.75, i * 0.75]],
  ['positions that are all NaN', () => [Number.NaN, 1]],
])('searches half a million points with %s', (_, place) => {
  const world = new World();
  world.spawnMany(490_000, Plane);
  for (const { at, length } of world.query(query({ at: mut(Plane) })).chunks()) {
    for (let i = 0; i < length; i++) [at.x[i], at.y[i]] = place(i);
  }
  const parameters = { near: nearby(query({}), Plane), counts: output.rows('u8', 1) };
  const count = rowKernel('count', query({ at: Plane }), parameters, (_, { near, counts }) => {
    for (const _ of near) counts[0]++;
  });
  const { counts } = attach(world).run(count, { near: { radius: 1.2 } });
  const [xs, ys] = ['x', 'y'].map((axis) => column(world, Plane, axis));
  for (const row of [0, 1, 2, 701, 244_999, 300_000, 489_999]) {
    const near = xs.filter((x, i) => i !== row && (x - xs[row]) ** 2 + (ys[i] - ys[row]) ** 2 < 1.44);
    expect(counts[row]).toBe(near.length);
  }
});

it('refuses a search that its rows or its position cannot serve', () => {
  const near = nearby(query({}), Plane);
  expect(thrown(() => rowKernel('lost', query({ mass: Mass }), { near }, () => {})).help).toContain(
    'with: [Plane32]',
  );
  expect(thrown(() => nearby(query({}), Mass)).code).toBe('ORRERY_COMPUTE_BAD_ARGUMENT');
  expect(thrown(() => nearby(query({ dx: Mass }), Plane)).code).toBe('ORRERY_COMPUTE_BAD_ARGUMENT');
  const deep = (_, { near }) => {
    for (const { dz } of near) if (dz) break;
  };
  expect(thrown(() => rowKernel('flat', query({ at: Plane }), { near }, deep)).code).toBe(
    'ORRERY_COMPUTE_UNKNOWN_PROPERTY',
  );
});
