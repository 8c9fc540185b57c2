import { collect, kernel, reduce, vec3 } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  attach,
  BACKENDS,
  column,
  expectSame,
  Frozen,
  moverWorld,
  Position,
  populate,
  Velocity,
} from '../../../test/worlds.js';

const Sample = component('Sample', { whole: 'i32', big: 'u32', real: 'f32', flag: 'bool' });
const samples = query({ sample: Sample });

const summarise = kernel('summarise', samples, { above: 'i32' }, ({ sample }, { above }) => ({
  sum: reduce.sum(sample.whole),
  flagged: collect(sample.flag),
  bigSum: reduce.sum(sample.big, sample.flag),
  min: reduce.min(sample.real),
  max: reduce.max(sample.whole, sample.flag.not()),
  count: reduce.count(sample.whole.gt(above)),
  low: collect(sample.whole.le(above)),
}));

describe.each(BACKENDS)('on the %s back end', (backend) => {
  it('reduces and collects as a plain loop does, whatever lies past the last row', () => {
    const length = fc.oneof(fc.nat(20), fc.integer({ min: 1015, max: 2060 }));
    const property = fc.property(length, length, fc.integer(), fc.nat(30), (first, second, seed, removed) => {
      const value = (field, i) => {
        const bits = Math.imul(i + seed, 0x9e3779b1);
        return field === 'flag' ? (bits >>> 29 === 0 ? 1 : 0) : field === 'real' ? bits / 1e3 : bits;
      };
      const world = populate(populate(new World(), first, [Sample], value), second, [Sample, Frozen], value);
      const compute = attach(world, { backend });
      compute.run(summarise, { above: 0 });
      for (const entity of world.query(samples).entities().slice(0, removed)) world.despawn(entity);

      const rows = world
        .query(samples)
        .toArray()
        .map(({ sample, entity }) => ({ ...sample, entity }));
      const flagged = rows.filter(({ flag }) => flag);
      expect(compute.run(summarise, { above: seed })).toEqual({
        sum: rows.reduce((sum, { whole }) => sum + whole, 0),
        flagged: flagged.map(({ entity }) => entity),
        bigSum: flagged.reduce((sum, { big }) => sum + big, 0),
        min: Math.min(...rows.map(({ real }) => real)),
        max: Math.max(...rows.filter(({ flag }) => !flag).map(({ whole }) => whole)),
        count: rows.filter(({ whole }) => whole > seed).length,
        low: rows.filter(({ whole }) => whole <= seed).map(({ entity }) => entity),
      });
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  });

  it('gives identities for no rows', () => {
    expect(attach(new World(), { backend }).run(summarise, { above: 0 })).toEqual({
      sum: 0,
      flagged: [],
      bigSum: 0,
      min: Number.POSITIVE_INFINITY,
      max: Number.NEGATIVE_INFINITY,
      count: 0,
      low: [],
    });
  });

  it('returns a lone output bare, and lets NaN through a minimum', () => {
    const world = populate(new World(), 9, [Sample], (_, i) => (i === 6 ? Number.NaN : i));
    const lowest = kernel('lowest', samples, {}, ({ sample }) => reduce.min(sample.real));
    expect(attach(world, { backend }).run(lowest)).toBeNaN();
  });

  it('leaves the results of earlier runs alone', () => {
    const compute = attach(
      populate(new World(), 5, [Sample], (_, i) => i),
      { backend },
    );
    const [first, second] = [0, 3].map((above) => compute.run(summarise, { above }));
    expect([first.count, first.low.length, second.count, second.low.length]).toEqual([4, 1, 1, 4]);
  });
});

it('gives the same bits on every back end and thread count', async () => {
  const orbit = kernel('orbit', query({ pos: mut(Position), vel: mut(Velocity) }), {}, ({ pos, vel }) => {
    const here = vec3(pos);
    const squared = here.lengthSquared().add(0.01);
    vec3(vel)
      .sub(here.div(squared.mul(squared.sqrt()).mul(100)))
      .writeTo(vel);
    here.add(vec3(vel).mul(0.01)).writeTo(pos);
    return { spread: reduce.sum(pos.x.mul(vel.y)), far: collect(squared.gt(1.55)) };
  });
  const wobble = kernel('wobble', query({ pos: mut(Position) }), {}, ({ pos }) => {
    pos.z = pos.x.sin().add(pos.y.cos()).mul(pos.z.abs().neg().exp());
    return reduce.sum(pos.z.to('f64').div(3));
  });
  const outcomes = [];
  for (const options of [{ backend: 'js' }, { threads: 1 }, { threads: 2 }, { threads: 5 }]) {
    const world = moverWorld(50_003);
    const compute = attach(world, options);
    await compute.prepare(orbit, wobble);
    const results = [0, 1, 2].map(() => [compute.run(orbit), compute.run(wobble)]);
    outcomes.push({ results, values: [column(world, Position, 'z'), column(world, Velocity, 'x')].flat() });
  }
  expect(outcomes[0].results[0][0].far.length).toBeGreaterThan(0);
  for (const { results, values } of outcomes.slice(1)) {
    expect(results).toEqual(outcomes[0].results);
    expectSame(values, outcomes[0].values);
  }
});
