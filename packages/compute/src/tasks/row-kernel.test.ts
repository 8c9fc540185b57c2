import { array, Compute, lookup, nearby, output, parallel, rowKernel } from '@orrery/compute';
import { component, maybe, mut, query, World } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { firstDifference, runPlain, seeded } from '../../test/row-model.js';

const Spot = component('Spot', { x: 'f32', y: 'f32' });
const Unit = component('Unit', { health: 'i32', target: 'entity' });
const Shield = component('Shield', { left: 'u8' });
const Tower = component('Tower', { range: 'f64' });

const everything = query({
  spot: maybe(Spot),
  unit: maybe(Unit),
  shield: maybe(Shield),
  tower: maybe(Tower),
});

/** Nothing in these depends on the order of neighbours. */
const DEFINITIONS = {
  aim: [
    query({ unit: mut(Unit), shield: maybe(mut(Shield)), spot: maybe(Spot) }),
    {
      towers: nearby(query({ tower: Tower, shield: maybe(Shield) }), Spot),
      units: nearby(query({ unit: Unit }), Spot),
      seen: output.rows('i16', 5),
    },
    ({ unit, shield }, { towers, units, seen }) => {
      for (const other of towers) if (other.distanceSquared < other.tower.range) seen[other.shield ? 0 : 3]++;
      for (const other of units) if (other.unit.health > unit.health) seen[1]++;
      if (shield) shield.left += seen[0];
      unit.health -= seen[3];
    },
  ],
  chase: [
    query({ spot: mut(Spot), unit: Unit }),
    { others: lookup(query({ spot: Spot, shield: maybe(Shield) })), pushes: array('i8'), met: output.pairs },
    ({ spot, unit, entity }, { others, pushes, met }) => {
      const target = others.get(unit.target);
      if (!target) return;
      spot.x = target.spot.y;
      spot.y = pushes[entity % pushes.length];
      for (let i = 0; i < (target.shield?.left ?? 0) % 4; i++) met.add(entity, target.entity);
    },
  ],
  count: [
    query({ unit: Unit, shield: maybe(mut(Shield)) }),
    { dead: output.entities, weakest: output.min, bars: output.rows('u8', 3) },
    ({ unit, shield, entity }, { dead, weakest, bars }) => {
      if (unit.health < 0) dead.add(entity);
      weakest.add(unit.health);
      if (shield) bars[1] = shield.left--;
    },
  ],
};
const kernels = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([name, definition]) => [name, rowKernel(name, ...definition)]),
);
const stage = parallel('all', kernels);

/** Runs a body as JavaScript, and writes what it changed into the world. */
function runInPlain(world, name, given) {
  const [rows] = DEFINITIONS[name];
  const plain = runPlain(world, ...DEFINITIONS[name], given);
  for (const row of plain.rows) {
    for (const [term, { component }] of Object.entries(rows.terms))
      if (row[term]) world.set(row.entity, component, { ...row[term] });
  }
  return plain.results;
}

/** One change to a world. The same seed makes the same change to equal worlds. */
function change(world, seed) {
  const next = seeded(seed);
  const entities = [...world.query(everything).entities()];
  const any = () => entities[Math.floor(next() * entities.length)] ?? 0;
  const parts = () => [
    Spot({ x: Math.floor(next() * 40), y: Math.floor(next() * 40) }),
    Unit({ health: Math.floor(next() * 9), target: any() }),
    Shield({ left: Math.floor(next() * 9) }),
    Tower({ range: next() * 20 }),
  ];
  const [kind, share] = [next(), next()];
  if (kind < 0.45 && entities.length < 100) {
    for (let i = 0; i < share * 90; i++) world.spawn(...parts().filter(() => next() < 0.7));
    return;
  }
  for (const entity of entities.filter(() => next() < share * 1.2)) {
    if (kind < 0.6) world.despawn(entity);
    else if (kind < 0.8) world.remove(entity, [Spot, Unit, Shield, Tower][seed % 4]);
    else world.add(entity, parts()[seed % 4]);
  }
}

const AROUND = [
  (_, run) => run(),
  (world, run) => {
    for (const _ of world.query(query({ unit: mut(Unit) }))) return run();
    return run();
  },
  (world, run) => {
    for (const _ of world.query(query({ spot: mut(Spot) })).chunks()) return run();
    return run();
  },
];

it.each([1, 2])('gives what row loops give while the world and its Compute change, seed %i', async (seed) => {
  const next = seeded(seed);
  const pick = (choices) => choices[Math.floor(next() * choices.length)];
  const [world, model] = [new World(), new World()];
  let compute = new Compute(world, { threads: 1, backend: pick(['simd', 'js']) });
  for (let step = 0; step < 40; step++) {
    if (next() < 0.6) for (const each of [world, model]) change(each, seed * 1000 + step);
    if (next() < 0.15) {
      await compute.close();
      compute = new Compute(world, { threads: 1, backend: pick(['simd', 'js']) });
    }
    const search = () => ({ radius: pick([1, 4, 30]), period: pick([undefined, [41, 41]]) });
    const given = {
      aim: { towers: search(), units: search() },
      chase: { pushes: Int8Array.from({ length: pick([1, 7, 300]) }, () => next() * 40) },
    };
    const name = pick([undefined, ...Object.keys(kernels)]);
    const results = pick(AROUND)(world, () =>
      name ? { [name]: compute.run(kernels[name], given[name]) } : compute.run(stage, given),
    );
    const expected = Object.keys(results).map((each) => [each, runInPlain(model, each, given[each])]);
    const difference = firstDifference(
      [results, world.query(everything).toArray()],
      [Object.fromEntries(expected), model.query(everything).toArray()],
    );
    expect(difference, `step ${step}`).toBeUndefined();
  }
  await compute.close();
});
