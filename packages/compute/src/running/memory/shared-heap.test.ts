import { World } from '@orrery/ecs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { attach, column, drift, Position, thrown, Velocity } from '../../../test/worlds.js';

const newAllocator = () => attach(new World()).allocator;

it('hands out aligned, zeroed arrays that never overlap or detach', () => {
  const step = fc.tuple(
    fc.constantFrom(Uint8Array, Int16Array, Float64Array, null, null),
    fc.oneof(fc.nat(200), fc.nat(40_000)),
  );
  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 90 }), (steps) => {
    const allocator = newAllocator();
    const live = [];
    for (const [i, [type, n]] of steps.entries()) {
      if (type) {
        const array = allocator.allocate(type, n);
        expect([array.length, array.byteOffset % 16, array.some(Boolean)]).toEqual([n, 0, false]);
        live.push({ array: array.fill(i + 1), mark: i + 1, n });
      } else if (live.length > 0) allocator.free(live.splice(n % live.length, 1)[0].array);
    }
    for (const { array, mark, n } of live) expect(array.filter((value) => value === mark).length).toBe(n);
  });
  fc.assert(property, { seed: 5, numRuns: 25 });
});

it('merges freed neighbours for a larger array', () => {
  const allocator = newAllocator();
  const pieces = Array.from({ length: 100 }, () => allocator.allocate(Uint8Array, 1024));
  allocator.allocate(Uint8Array, 1);
  for (const odd of [0, 1])
    for (const [i, piece] of pieces.entries()) if (i % 2 === odd) allocator.free(piece);
  expect(allocator.allocate(Uint8Array, 102_400).byteOffset).toBe(pieces[0].byteOffset);
});

it('refuses a foreign array, a second free and a bad length', () => {
  const allocator = newAllocator();
  const array = allocator.allocate(Int32Array, 4);
  allocator.free(array);
  allocator.allocate(Int32Array, 4);
  expect(thrown(() => allocator.free(array)).code).toBe('ORRERY_COMPUTE_BAD_FREE');
  expect(thrown(() => allocator.free(new Int32Array(4))).code).toBe('ORRERY_COMPUTE_BAD_FREE');
  expect(thrown(() => allocator.allocate(Int32Array, -1)).code).toBe('ORRERY_COMPUTE_BAD_ARGUMENT');
});

it('refuses more than 4 GiB, and stays usable', () => {
  const allocator = newAllocator();
  const first = allocator.allocate(Uint8Array, 64);
  allocator.free(first);
  for (const length of [2 ** 29 - 8, 2 ** 29, 2 ** 50]) {
    expect(thrown(() => allocator.allocate(Float64Array, length)).code).toBe('ORRERY_COMPUTE_OUT_OF_MEMORY');
  }
  expect(allocator.allocate(Uint8Array, 64).byteOffset).toBe(first.byteOffset);
});

it('runs kernels on columns above 2 GiB', () => {
  const world = new World();
  const compute = attach(world);
  // Untouched pages take no memory.
  compute.allocator.allocate(Float64Array, 2 ** 28);
  world.spawnMany(3000, Position, Velocity({ x: 2 }));
  compute.run(drift, { dt: 3 });
  expect(column(world, Position, 'x')).toEqual(Array(3000).fill(6));
});
