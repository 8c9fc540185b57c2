import {
  AnyBox,
  ChunkVec,
  heapAllocator,
  key,
  PackedVec,
  Pointer,
  ref,
  struct,
  TypeMap,
} from '@orrery/containers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { coded } from '../test/support.js';

// Vitest fails the run if one of these rejections goes unhandled.
const failure = new Error('no');
const reject = () => Promise.reject(failure);

describe('a callback that returns a promise', () => {
  const Count = key('Count', () => 0, { clone: reject });

  it.each([
    ['an async is', () => key('K', undefined, { is: async () => false }), 'BAD_ARGUMENT'],
    ["a key's is", () => new TypeMap().set(key('K', undefined, { is: reject }), 1), 'BAD_ARGUMENT'],
    ["a ref's is", () => AnyBox.of(ref('R', { is: reject }), {}), 'BAD_ARGUMENT'],
    ["a key's clone", () => new TypeMap().set(Count, 1).clone(), 'BAD_ARGUMENT'],
    ["a ref's clone", () => new ChunkVec(ref('R', { clone: reject })).resize(2, {}), 'BAD_ARGUMENT'],
    ["a map's update", () => new TypeMap().update(Count, reject), 'BAD_ARGUMENT'],
    ["a map's factory", () => new TypeMap().getOrCreate(Date, reject), 'WRONG_VALUE'],
    ["a vector's factory", () => new ChunkVec('f32').pushWith(reject), 'WRONG_VALUE'],
    [
      'the factory of an empty struct',
      () => new ChunkVec(struct('S', {})).resizeWith(1, reject),
      'WRONG_VALUE',
    ],
    [
      'allocate',
      () => new ChunkVec('u8', { allocator: { ...heapAllocator, allocate: reject } }).push(1),
      'BAD_ARGUMENT',
    ],
  ])('is refused as %s', (_, call, code) => {
    expect(call).toThrow(coded(code));
  });

  it.each([
    ['drop', () => AnyBox.of(ref('R', { drop: reject }), {}).clear()],
    ['the factory of a ref', () => new ChunkVec(ref()).pushWith(reject)],
    [
      'free',
      () => {
        const vec = new ChunkVec('u8', { allocator: { ...heapAllocator, free: reject } });
        vec.reserve(1);
        vec.shrinkToFit();
      },
    ],
  ])('has its rejection printed as %s', async (_, call) => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => printed.mockRestore());
    call();
    await new Promise(setImmediate);
    expect(printed.mock.calls).toMatchObject([
      [{ code: 'ORRERY_CONTAINERS_CALLBACK_REJECTED', cause: failure }],
    ]);
  });

  it('may fill a key that stands for a promise', async () => {
    const map = new TypeMap();
    const Loading = key('Loading', async () => 1);
    map.getOrCreate(Loading);
    expect(await map.update(Loading, async (before) => (await before) + 1)).toBe(2);
  });
});

it("takes another installed copy's types, and names that copy for its vectors and pointers", async () => {
  const other = await import(`${new URL('../dist/index.js', import.meta.url)}?other`);
  const Point = other.struct('Point', { x: 'f32' });
  expect(AnyBox.of(Point, { x: 1 }).get(Point)).toEqual({ x: 1 });
  expect(new TypeMap().getOrCreate(other.key('One', () => 1))).toBe(1);
  expect(() => new PackedVec().append(new other.PackedVec())).toThrow(coded('TWO_COPIES'));
  const buffer = new ArrayBuffer(1);
  expect(() => Pointer.readonly('u8', buffer).equals(other.Pointer.readonly('u8', buffer))).toThrow(
    coded('TWO_COPIES'),
  );
});
