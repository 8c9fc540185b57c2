import { collect, reduce, vectorKernel } from '@orrery/compute';
import { ChunkVec, struct } from '@orrery/containers';
import { World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { COLUMN_TYPES, cast } from '../../test/model.js';
import { attach, expectSame, thrown } from '../../test/worlds.js';

function filled(compute, type, length, value, chunkCapacity = 4096) {
  const vector = new ChunkVec(type, { allocator: compute.allocator, chunkCapacity });
  vector.resizeWith(length, value);
  return vector;
}

const roots = vectorKernel('roots', { from: 'i32', to: 'f64' }, { limit: 'f64' }, (row, { limit }) => {
  row.to = row.from.to('f64').sqrt();
  return { sum: reduce.sum(row.from), exact: collect(row.to.eq(row.to.floor()).and(row.to.gt(limit))) };
});

describe.each([{ backend: 'js' }, { threads: 1 }, { threads: 2 }])('with %o', (options) => {
  it('maps one vector into another of a different chunk size, and reduces', async () => {
    const compute = attach(new World(), options);
    await compute.prepare(roots);
    const from = filled(compute, 'i32', 0, () => 0, 2048);
    const to = filled(compute, 'f64', 0, () => 0, 256);
    for (const length of [0, 5, 100_003, 77]) {
      from.resizeWith(length, (i) => i);
      to.resize(length, -1);
      const exact = [315, 316].map((root) => root * root).filter((square) => square < length);
      const sum = [...from].reduce((a, b) => a + b, 0);
      expect(compute.runOver(roots, { from, to }, { limit: 314 })).toEqual({ sum, exact });
      expectSame([...to], [...from].map(Math.sqrt));
    }
  });

  it('reads and writes every kind of field in a vector of structs, and spares the others', () => {
    const fields = Object.fromEntries(COLUMN_TYPES.map((type) => [type, type]));
    const Record = struct('Record', { before: 'u8', ...fields, after: 'i64' });
    const record = (i, factor) => ({
      before: i % 256,
      ...Object.fromEntries(COLUMN_TYPES.map((type) => [type, cast(type, cast(type, 900 - i * 7) * factor)])),
      bool: (i % 3 === 0) === (factor === 1),
      after: BigInt(i),
    });
    const triple = vectorKernel('triple', { item: Record }, {}, ({ item }) => {
      for (const type of COLUMN_TYPES) item[type] = type === 'bool' ? item.bool.not() : item[type].mul(3);
    });
    const compute = attach(new World(), options);
    for (const chunkCapacity of [16, 2048]) {
      const item = filled(compute, Record, 1101, (i) => record(i, 1), chunkCapacity);
      compute.runOver(triple, { item });
      expect([...item]).toEqual(Array.from({ length: 1101 }, (_, i) => record(i, 3)));
    }
  });
});

it('refuses vectors that do not suit it, and changes none', () => {
  const compute = attach(new World());
  const copy = vectorKernel('copy', { a: 'f32', b: 'f32' }, {}, (row) => (row.a = row.b));
  const a = filled(compute, 'f32', 3, () => 1);
  const foreign = new ChunkVec('f32');
  foreign.resize(3, 0);
  for (const [b, problem] of [
    [undefined, 'is undefined'],
    [filled(compute, 'f64', 3, () => 0), 'holds f64'],
    [filled(compute, 'f32', 4, () => 0), 'has 4 values'],
    [filled(compute, 'f32', 3, () => 0, 8), 'has chunks of only 8'],
    [a, 'is also passed under another name'],
    [foreign, 'is not in shared memory'],
  ]) {
    expect(thrown(() => compute.runOver(copy, { a, b })).message).toContain(`the vector "b" ${problem}`);
  }
  expect(thrown(() => compute.run(copy)).code).toBe('ORRERY_COMPUTE_BAD_ARGUMENT');
  expect([...a]).toEqual([1, 1, 1]);
});

it.each([{}, { names: 'string' }, { tags: struct('Tag', {}) }])('refuses a definition over %o', (vectors) => {
  expect(thrown(() => vectorKernel('bad', vectors, {}, () => {})).code).toBe('ORRERY_COMPUTE_BAD_DEFINITION');
});
