import { compileFunction } from 'node:vm';
import { array, Compute, helper, lookup, nearby, output, random, rowKernel } from '@orrery/compute';
import { component, maybe, mut, query, World } from '@orrery/ecs';
import { FIELDS } from './row-expressions.js';
import { runPlain, seeded } from './row-model.js';

const [A, B, Extra] = ['A', 'B', 'Extra'].map((name) => component(name, FIELDS));
const Link = component('Link', { to: 'entity' });
const At = component('At', { x: 'f64', y: 'f64' });
const rows = query({ a: mut(A), b: B, extra: maybe(mut(Extra)), link: mut(Link), at: mut(At) });

const PARAMETERS = {
  k: 'f64',
  n: 'i32',
  on: 'bool',
  cells: array('i16'),
  items: [{ x: 'f64', k: 'u32' }],
  others: lookup(query({ a: A })),
  near: nearby(query({ a: A, at: At }), At),
  rng: random,
  total: output.sum,
  lowest: output.min,
  highest: output.max,
  found: output.entities,
  pairs: output.pairs,
  out: output.rows('i32', 4),
  kept: output.rows('f64', 16),
};

const GIVEN = {
  k: -1.75,
  n: 3,
  on: true,
  rng: 7,
  cells: Int16Array.of(4, -3, 0, 900, 1, 2, -32_768, 7),
  items: [
    { x: 0.3, k: 2 },
    { x: -8, k: 4_000_000_000 },
    { x: 1e10, k: 0 },
  ],
};

const AWKWARD = [
  0,
  -0,
  1,
  -1,
  0.5,
  -2.5,
  1e-310,
  2 ** 31,
  -(2 ** 31),
  2 ** 32 - 1,
  2 ** 53,
  1e300,
  Number.NaN,
  Number.NEGATIVE_INFINITY,
];

function randomWorld(seed) {
  const next = seeded(seed);
  const number = () =>
    next() < 0.25 ? AWKWARD[Math.floor(next() * AWKWARD.length)] : (next() - 0.4) * 10 ** (next() * 3);
  const somewhere = () => At({ x: next() * 8, y: next() * 8 });
  const world = new World();
  // Slots that are used again give ids beyond 32 bits.
  for (let round = 0; round < 200; round++) world.despawn(world.spawn());
  const entities = Array.from({ length: 23 }, (_, i) =>
    i % 3 ? world.spawn(A, B, Link, somewhere()) : world.spawn(A, B, Link, Extra, somewhere()),
  );
  const strangers = [0, world.spawn(B), world.spawn(A, somewhere()), entities[0] + 2 ** 25];
  for (const type of [A, B, Extra]) {
    for (const { c, length } of world.query(query({ c: mut(type) })).chunks()) {
      for (const field in c)
        for (let i = 0; i < length; i++) c[field][i] = field === 'on' ? +(next() < 0.5) : number();
    }
  }
  const targets = [...entities, ...strangers, ...strangers];
  for (const entity of entities)
    world.set(entity, Link, { to: targets[Math.floor(next() * targets.length)] });
  return world;
}

const listChoices = rowKernel(
  'choices',
  rows,
  { near: PARAMETERS.near, rng: random, count: 'i32', neighbours: output.pairs, draws: output.pairs },
  ({ entity }, { near, rng, count, neighbours, draws }) => {
    for (const other of near) neighbours.add(entity, other.entity);
    for (let i = 0; i < count; i++) draws.add(entity, rng.next());
  },
);

function givenFor(seed) {
  return { ...GIVEN, near: seed % 2 ? { radius: 2 } : { radius: 2, period: [8, 8] } };
}

function run(kernel, seed, backend, given) {
  const world = randomWorld(seed);
  const compute = new Compute(world, { backend, threads: 1 });
  const results = compute.run(kernel, given);
  void compute.close();
  return { rows: world.query(rows).toArray(), results };
}

/** The order of neighbours and the random numbers, as a plain kernel shows them. */
function choicesFor(seed) {
  const list = (count) =>
    run(listChoices, seed, 'simd', { near: givenFor(seed).near, rng: GIVEN.rng, count });
  const of = (pairs, entity) => pairs.filter(([own]) => own === entity).map(([, value]) => value);
  let listed = list(16);
  return {
    neighbours: new Map(listed.rows.map(({ entity }) => [entity, of(listed.results.neighbours, entity)])),
    random(entity) {
      let [draws, drawn] = [of(listed.results.draws, entity), 0];
      const next = () => {
        if (drawn === draws.length) {
          listed = list(drawn * 4);
          draws = of(listed.results.draws, entity);
        }
        return draws[drawn++];
      };
      return { next };
    },
  };
}

function definedBy(script) {
  const defined = [];
  compileFunction(script, ['define', 'helper'])((...args) => defined.push(...args), helper);
  return defined;
}

/** The rows and results that a script's body leaves as JavaScript. */
export function runAsJavaScript(script, seed) {
  return runPlain(
    randomWorld(seed),
    rows,
    PARAMETERS,
    definedBy(script)[0],
    givenFor(seed),
    choicesFor(seed),
  );
}

/** The same as a kernel, on each back end. Undefined if it changes an object that a loop left in two places. */
export function runAsKernel(script, seed) {
  try {
    const kernel = rowKernel('random', rows, PARAMETERS, ...definedBy(script));
    return { simd: run(kernel, seed, 'simd', givenFor(seed)), js: run(kernel, seed, 'js', givenFor(seed)) };
  } catch (error) {
    if (error.message.includes('left in two places')) return undefined;
    throw error;
  }
}
