import { ChunkVec, ref, struct } from '@orrery/containers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  coded,
  countingAllocator,
  isCollected,
  Marker,
  Padded,
  samples,
  seeded,
  steps,
  tracked,
} from '../../test/support.js';

const ops = [
  'push',
  'push',
  'pushWith',
  'pop',
  'set',
  'replace',
  'swap',
  'swapRemove',
  'resizeWith',
  'truncate',
  'forget',
  'reserve',
  'shrinkToFit',
];

/** Applies one step to a vector and to an array, and returns the values that it should have dropped. */
function apply(vec, model, { op, a, b }, make) {
  const outside = a >= model.length || (op === 'swap' && b >= model.length);
  if (['set', 'replace', 'swap', 'swapRemove'].includes(op) && outside) {
    expect(() => vec[op](a, op === 'swap' ? b : make())).toThrow(coded('BAD_INDEX'));
    return [];
  }
  const value = make();
  if (op === 'push') expect(vec.push(value)).toBe(model.push(value));
  else if (op === 'pushWith') expect(vec.pushWith(() => value)).toBe(model.push(value));
  else if (op === 'pop') expect(vec.pop()).toEqual(model.pop());
  else if (op === 'replace') expect(vec.replace(a, value)).toEqual(model.splice(a, 1, value)[0]);
  else if (op === 'swapRemove') {
    expect(vec.swapRemove(a)).toEqual(model[a]);
    model.copyWithin(a, -1).pop();
  } else if (op === 'swap') {
    vec.swap(a, b);
    [model[a], model[b]] = [model[b], model[a]];
  } else if (op === 'set') {
    vec.set(a, value);
    return model.splice(a, 1, value);
  } else if (op === 'resizeWith') {
    while (model.length < a) model.push(make());
    vec.resizeWith(a, (index) => model[index]);
  } else vec[op](a);
  const cut = ['resizeWith', 'truncate', 'forget'].includes(op) ? model.splice(a) : [];
  return op === 'forget' ? [] : cut;
}

function filled(type, values, options) {
  const vec = new ChunkVec(type, options);
  for (const value of values) vec.push(value);
  return vec;
}

it.each(samples)('behaves like an array of $type', ({ type, values }) => {
  const property = fc.property(steps(ops, values), fc.constantFrom(1, 2, 8), (all, chunkCapacity) => {
    const allocator = countingAllocator();
    const vec = new ChunkVec(type, { chunkCapacity, allocator });
    const model = [];
    for (const step of all) {
      apply(vec, model, step, () => step.value);
      expect([...vec]).toEqual(model);
      expect(vec.chunkCount).toBe(type === Marker ? 0 : Math.ceil(model.length / chunkCapacity));
    }
    for (const copy of [vec.clone(), vec.clone({ chunkCapacity: 4 }), vec]) {
      expect([...copy]).toEqual(model);
      copy[Symbol.dispose]();
    }
    expect(allocator.out.size).toBe(0);
  });
  fc.assert(property, { ...seeded, numRuns: 25 });
});

it('refuses a bad index, value, type or option, and stays as it was', () => {
  const vec = filled('u8', [1]);
  for (const index of [-1, 1, 0.5, Number.NaN, '0', 0n, undefined, 2 ** 32]) {
    expect(() => vec.get(index)).toThrow(coded('BAD_INDEX'));
  }
  for (const change of [() => vec.push(256), () => vec.set(0, 1.5), () => vec.resize(0, -1)]) {
    expect(change).toThrow(coded('WRONG_VALUE'));
  }
  for (const change of [() => vec.truncate(-1), () => vec.resizeWith(0), () => vec.reserve(0.5)]) {
    expect(change).toThrow(coded('BAD_ARGUMENT'));
  }
  expect(() => vec.resize(2 ** 31, 0)).toThrow(coded('TOO_LARGE'));
  expect(() => vec.as('i8')).toThrow('holds "u8", but was accessed as "i8"');
  expect([...vec.as('u8')]).toEqual([1]);
  for (const chunkCapacity of [0, 1000, 0.5, 2 ** 25, '4']) {
    expect(() => new ChunkVec('u8', { chunkCapacity })).toThrow(coded('BAD_ARGUMENT'));
  }
  expect(() => new ChunkVec('u8', { allocator: {} })).toThrow(coded('BAD_ARGUMENT'));
});

describe('chunks', () => {
  it('are views that stay valid as it grows', () => {
    const vec = filled('i32', [1, 2, 3], { chunkCapacity: 2 });
    const chunks = vec.chunks();
    expect(chunks).toEqual([Int32Array.of(1, 2), Int32Array.of(3)]);
    expect(() => vec.chunk(2)).toThrow(coded('BAD_INDEX'));
    vec.resize(1000, 0);
    chunks[1][0] = 9;
    expect(vec.get(2)).toBe(9);
  });

  it('are bytes for plain structs, and arrays for references', () => {
    expect(filled(Padded, [{ flag: true, x: 0, n: 0 }]).chunk(0)).toEqual(
      Uint8Array.of(1, ...Array(23).fill(0)),
    );
    const words = filled('string', 'abcde', { chunkCapacity: 2 });
    words.truncate(1);
    words.resize(3, 'z');
    expect(words.chunks()).toEqual([['a', 'z'], ['z']]);
  });

  it('are not allocated for a zero-sized type', () => {
    const vec = new ChunkVec(Marker, { allocator: countingAllocator(0) });
    vec.resize(10_000, {});
    expect([vec.length, vec.chunks(), vec.typeInfo.zeroSized]).toEqual([10_000, [], true]);
  });

  it('go back to the allocator when spare, or when it fails half way', () => {
    const allocator = countingAllocator(3);
    const vec = filled('f32', [1, 2, 3], { chunkCapacity: 2, allocator });
    for (const grow of [() => vec.reserve(9), () => vec.clone()]) expect(grow).toThrow('full');
    expect([allocator.out.size, vec.capacity]).toEqual([2, 4]);
    vec.pop();
    vec.shrinkToFit();
    expect([allocator.out.size, vec.capacity, [...vec]]).toEqual([1, 2, [1, 2]]);
  });

  it('let go of removed references', async () => {
    const vec = filled(ref(), [{}, {}, {}], { chunkCapacity: 2 });
    const weak = [...vec].map((value) => new WeakRef(value));
    vec.swapRemove(0);
    vec.truncate(1);
    expect(await Promise.all(weak.map(isCollected))).toEqual([true, true, false]);
    expect(vec.length).toBe(1);
  });
});

describe('drop', () => {
  it.each([
    ['reference', (drop) => ref('Handle', { drop })],
    ['plain struct', (drop) => struct('Handle', { id: 'u32' }, { drop })],
  ])('runs exactly once for each %s that is discarded', (_, define) => {
    const property = fc.property(steps(ops, fc.constant()), (all) => {
      const [dropped, expected, model] = [[], [], []];
      const vec = new ChunkVec(
        define((value) => dropped.push(value)),
        { chunkCapacity: 4 },
      );
      let id = 0;
      for (const step of all) expected.push(...apply(vec, model, step, () => ({ id: id++ })));
      vec[Symbol.dispose]();
      expect(dropped).toEqual([...expected, ...model]);
    });
    fc.assert(property, seeded);
  });

  it('runs for a zero-sized type', () => {
    let drops = 0;
    filled(struct('Token', {}, { drop: () => drops++ }), [{}, {}]).clear();
    expect(drops).toBe(2);
  });

  it('reaches every value when some throw, and hides no error', () => {
    const errors = [new Error('a'), new Error('b'), new Error('c')];
    const drop = (error) => {
      throw error;
    };
    const vec = filled(ref('Failing', { drop }), errors);
    expect(() => vec.truncate(2)).toThrow(errors[2]);
    expect(() => vec.clear()).toThrow(expect.objectContaining({ cause: errors[0], related: [errors[1]] }));
    expect(vec.length).toBe(0);
  });

  it('may use the vector', () => {
    const vec = filled(ref('Phoenix', { drop: ({ id }) => vec.push({ id: id * 10 }) }), [
      { id: 1 },
      { id: 2 },
    ]);
    vec.clear();
    expect([...vec]).toEqual([{ id: 10 }, { id: 20 }]);
  });

  it('never gets one value twice through resize or clone', () => {
    const { Handle, dropped } = tracked();
    const vec = filled(Handle, [{ id: 1 }], { allocator: countingAllocator() });
    expect(() => vec.resize(3, { id: 2 })).toThrow(coded('NOT_CLONEABLE'));
    expect(() => vec.clone()).toThrow('"Handle" has no clone function.');
    expect([vec.length, dropped]).toEqual([1, []]);
    const cloning = new ChunkVec(tracked({ clone: ({ id }) => ({ id: id + 1 }) }).Handle);
    cloning.resize(2, { id: 1 });
    expect([...cloning, ...cloning.clone()].map(({ id }) => id)).toEqual([2, 1, 3, 2]);
  });

  it('undoes a resize whose factory fails', () => {
    const { Handle, dropped } = tracked();
    const vec = filled(Handle, [{ id: 0 }]);
    expect(() => vec.resizeWith(5, (id) => (id < 3 ? { id } : 'bad'))).toThrow(coded('WRONG_VALUE'));
    expect([[...vec], dropped]).toEqual([[{ id: 0 }], [1, 2]]);
  });
});
