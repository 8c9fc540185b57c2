import { compileFunction } from 'node:vm';
import { array, Compute, helper, lookup, output, rowKernel } from '@orrery/compute';
import { component, maybe, mut, query, World } from '@orrery/ecs';
import { firstDifference, runPlain, seeded } from './row-model.js';
import { FIELDS } from './row-programs.js';

const [A, B, Extra] = ['A', 'B', 'Extra'].map((name) => component(name, FIELDS));
const Link = component('Link', { to: 'entity' });
const rows = query({ a: mut(A), b: B, extra: maybe(mut(Extra)), link: mut(Link) });

const PARAMETERS = {
  k: 'f64',
  n: 'i32',
  on: 'bool',
  cells: array('i16'),
  items: [{ x: 'f64', k: 'u32' }],
  others: lookup(query({ a: A })),
  total: output.sum,
  lowest: output.min,
  highest: output.max,
  found: output.entities,
  pairs: output.pairs,
  out: output.rows('i32', 4),
  kept: output.rows('f64', 8),
};

const GIVEN = {
  k: -1.75,
  n: 3,
  on: true,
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
  const world = new World();
  // Slots that are used again give ids beyond 32 bits.
  for (let round = 0; round < 200; round++) world.despawn(world.spawn());
  const entities = Array.from({ length: 23 }, (_, i) =>
    i % 3 ? world.spawn(A, B, Link) : world.spawn(A, B, Link, Extra),
  );
  const strangers = [0, world.spawn(B), world.spawn(A), entities[0] + 2 ** 25];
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

/** Runs a script's body as a kernel on each back end and as JavaScript, and says where they first differ. */
export async function compareWithJavaScript(script, seed, backends = ['simd', 'js']) {
  const defined = [];
  compileFunction(script, ['define', 'helper'])((...args) => defined.push(...args), helper);
  const kernel = rowKernel('random', rows, PARAMETERS, ...defined);
  const expected = runPlain(randomWorld(seed), rows, PARAMETERS, defined[0], GIVEN);
  for (const backend of backends) {
    const world = randomWorld(seed);
    const compute = new Compute(world, { backend, threads: 1 });
    const results = compute.run(kernel, GIVEN);
    await compute.close();
    const difference = firstDifference({ rows: world.query(rows).toArray(), results }, expected, backend);
    if (difference) return difference;
  }
  return undefined;
}
