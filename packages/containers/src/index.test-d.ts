import {
  AnyBox,
  BorrowCell,
  ChunkVec,
  key,
  PackedVec,
  Pointer,
  ref,
  SetList,
  struct,
  TypeMap,
  UniVec,
} from '@orrery/containers';
import { expectTypeOf, it } from 'vitest';

const Score = key<number>('Score');
const Point = struct('Point', { x: 'f32', on: 'bool', id: 'u64' });
const Note = struct('Note', { text: 'string', when: ref<Date>() });

it('types a map by its keys', () => {
  const map = new TypeMap();
  expectTypeOf(map.set(Score, 1).get(Score)).toEqualTypeOf<number | undefined>();
  expectTypeOf(map.require(Date)).toEqualTypeOf<Date>();
  expectTypeOf(map.getOrCreate(key('Tags', () => new Set<string>()))).toEqualTypeOf<Set<string>>();
  expectTypeOf(map.update(Score, (n) => n + 1)).toEqualTypeOf<number>();
  // @ts-expect-error The value is not a number.
  map.set(Score, 'one');
  // @ts-expect-error A name is not a key.
  map.get('Score');
  // @ts-expect-error A key cannot be forged.
  map.get({ name: 'Score', create: undefined });
  // @ts-expect-error This class needs arguments.
  map.getOrCreate(URL);
  // @ts-expect-error The view cannot write.
  map.asReadonly().set(Score, 1);
});

it('infers values and views from element types', () => {
  expectTypeOf(new ChunkVec('i64').get(0)).toEqualTypeOf<bigint>();
  expectTypeOf(new ChunkVec(Point).pop()).toEqualTypeOf<{ x: number; on: boolean; id: bigint } | undefined>();
  expectTypeOf(new ChunkVec('f32').chunk(0)).toEqualTypeOf<Float32Array>();
  expectTypeOf(new ChunkVec(Point).chunk(0)).toEqualTypeOf<Uint8Array>();
  expectTypeOf(new UniVec().view(Note)).toEqualTypeOf<readonly { text: string; when: Date }[]>();
  expectTypeOf(new UniVec().tryGet('bool', 0)).toEqualTypeOf<boolean | undefined>();
  expectTypeOf(new AnyBox().take(Date)).toEqualTypeOf<Date>();
  expectTypeOf(new AnyBox().get(Score)).toEqualTypeOf<number>();
  expectTypeOf(new PackedVec().reader().next(ref<URL>())).toEqualTypeOf<URL>();
  struct('File', { fd: 'i32' }, { drop: (file) => expectTypeOf(file).toEqualTypeOf<{ fd: number }>() });
});

it('erases the type of a vector, and gets it back', () => {
  const columns: ChunkVec[] = [new ChunkVec('f32'), new ChunkVec(Note)];
  expectTypeOf(columns[0]!.get(0)).toEqualTypeOf<unknown>();
  expectTypeOf(columns[0]!.as('f32').get(0)).toEqualTypeOf<number>();
});

it('rejects a value or a type that does not belong', () => {
  // @ts-expect-error There is no such type.
  new ChunkVec('f16');
  // @ts-expect-error An i64 is a bigint.
  new UniVec().push('i64', 1);
  // @ts-expect-error A field is missing.
  new PackedVec().push(Point, { x: 1, on: true });
  // @ts-expect-error A bool is not a number.
  AnyBox.of('bool', 1);
  // @ts-expect-error Structs are flat.
  struct('Line', { from: Point });
  // @ts-expect-error A string has no form in bytes.
  AnyBox.fromBytes(Note, new Uint8Array());
});

it('types a list, whose values are optional', () => {
  expectTypeOf(new SetList([['a', 1]]).front).toEqualTypeOf<[key: string, value: number] | undefined>();
  new SetList<string>().pushBack('a');
  // @ts-expect-error This list needs a value.
  new SetList<string, number>().pushBack('a');
  // @ts-expect-error A position is not an index.
  new SetList<string>().keys(0);
});

it('lets only write guards and writable pointers write', () => {
  const cell = new BorrowCell({ n: 1, inner: { m: 1 } });
  cell.write().value = { n: 2, inner: { m: 2 } };
  cell.write((value) => value.inner).value.m++;
  // @ts-expect-error A read guard is read-only.
  cell.read().value.n = 2;
  // @ts-expect-error A projection cannot be replaced.
  cell.write((value) => value.n).value = 2;
  const buffer = new ArrayBuffer(8);
  Pointer.writable('u8', buffer).add(1).cast('bool').write(true);
  expectTypeOf(Pointer.dangling('u8')).toExtend<Pointer<'u8', true>>();
  expectTypeOf(
    Pointer.readonly('u8', buffer).compare(Pointer.writable(Point, buffer)),
  ).toEqualTypeOf<number>();
  // @ts-expect-error The pointer is read-only.
  Pointer.readonly('u8', buffer).add(1).write(1);
  // @ts-expect-error A string has no form in bytes.
  Pointer.readonly('string', buffer);
});

it('takes a class with a private constructor as a key, but no other function', () => {
  class Pool {
    size = 1;
    private constructor() {}
  }
  const map = new TypeMap();
  expectTypeOf(map.require(Pool)).toEqualTypeOf<Pool>();
  expectTypeOf(new ChunkVec(Pool).get(0)).toEqualTypeOf<Pool>();
  expectTypeOf(map.require(Set)).toEqualTypeOf<Set<unknown>>();
  // @ts-expect-error Only a factory can make one.
  map.getOrCreate(Pool);
  // @ts-expect-error A function is not a class.
  map.get(() => 1);
});

it("types an update by the struct's fields", () => {
  const points = new ChunkVec(Point);
  points.update(0, { x: 1 });
  new UniVec().update(Point, 0, (point) => expectTypeOf(point.id).toEqualTypeOf<bigint>());
  // @ts-expect-error There is no such field.
  points.update(0, { y: 1 });
  // @ts-expect-error A number has no fields.
  new ChunkVec('f32').update(0, {});
  // @ts-expect-error The pointer is read-only.
  Pointer.readonly(Point, new ArrayBuffer(16)).update({ x: 1 });
});
