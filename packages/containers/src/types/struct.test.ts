import { AnyBox, ChunkVec, fits, isFieldType, ref, struct, typeInfo } from '@orrery/containers';
import { describe, expect, it } from 'vitest';
import { coded, Labelled, Marker, Padded, samples, tracked } from '../../test/support.js';

describe('element types', () => {
  it.each([
    ['i8', -128, 127],
    ['u8', 0, 255],
    ['i16', -32768, 32767],
    ['u16', 0, 65535],
    ['i32', -(2 ** 31), 2 ** 31 - 1],
    ['u32', 0, 2 ** 32 - 1],
    ['i64', -(2n ** 63n), 2n ** 63n - 1n],
    ['u64', 0n, 2n ** 64n - 1n],
  ])('%s holds exactly its range', (type, min, max) => {
    const [one, otherKind] = typeof min === 'bigint' ? [1n, 1] : [1, 1n];
    expect([min, max].map((value) => fits(type, value))).toEqual([true, true]);
    const misfits = [min - one, max + one, 0.5, Number.NaN, Infinity, '1', true, null, otherKind];
    expect(misfits.filter((value) => fits(type, value))).toEqual([]);
  });

  it("checks a reference with its type's own test", () => {
    const When = ref('When', { is: (value) => value instanceof Date });
    expect([new Date(), {}, 1].map((value) => fits(When, value))).toEqual([true, false, false]);
  });

  it('tells the size of each type, and whether it is plain', () => {
    for (const { type, size, byReference } of samples) {
      expect(typeInfo(type)).toMatchObject({ size, plain: !byReference, zeroSized: type === Marker });
    }
  });

  it('refuses what is not a type', () => {
    for (const type of ['f16', 'toString', undefined, null, 4, { x: 'f32' }]) {
      expect(isFieldType(type)).toBe(false);
      expect(() => typeInfo(type)).toThrow(coded('NOT_A_TYPE'));
    }
  });
});

describe('struct', () => {
  it('refuses fields that it would take for none', () => {
    for (const fields of [Promise.resolve({ x: 'f32' }), new Map([['x', 'f32']]), new Set(['x'])])
      expect(() => struct('Point', fields)).toThrow(/The fields of "Point" must be/);
  });

  it('is laid out as in C', () => {
    expect(typeInfo(Padded)).toMatchObject({ size: 24, alignment: 8, offsets: { flag: 0, x: 8, n: 16 } });
    expect(typeInfo(Marker)).toMatchObject({ size: 0, alignment: 1 });
  });

  it('must be flat, named and made of field types', () => {
    for (const fields of [{ inner: Padded }, { x: 'float' }, ['f32'], null, { ['__proto__']: 'f32' }]) {
      expect(() => struct('Bad', fields)).toThrow(coded('BAD_ARGUMENT'));
    }
    expect(() => struct({ x: 'f32' })).toThrow(coded('BAD_ARGUMENT'));
  });

  it('names the field that cannot hold its value', () => {
    expect(() => AnyBox.of(Padded, { flag: true, x: 1, n: 1e6 })).toThrow(
      'The type "Padded.n: i16" cannot hold 1000000.',
    );
    expect(() => AnyBox.of(Padded, 3)).toThrow('The type "Padded" cannot hold 3.');
  });

  it('is copied in and out, also when it holds strings', () => {
    const vec = new ChunkVec(Labelled);
    const value = { label: 'a', x: 0.1 };
    vec.push(value);
    value.label = 'b';
    vec.get(0).label = 'c';
    expect(vec.get(0)).toEqual({ label: 'a', x: Math.fround(0.1) });
  });

  it('drops its references, except those that the next value keeps', () => {
    const { Handle, dropped } = tracked();
    const vec = new ChunkVec(struct('Pair', { a: Handle, b: Handle }));
    const [one, two, three] = [{ id: 1 }, { id: 2 }, { id: 3 }];
    vec.push({ a: one, b: two });
    vec.set(0, { a: two, b: three });
    expect(dropped).toEqual([1]);
    vec.set(0, { a: two, b: undefined });
    vec.clear();
    expect(dropped).toEqual([1, 3, 2]);
  });

  it('clones its references, and drops those clones if a later field cannot be cloned', () => {
    const { Handle, dropped } = tracked({ clone: ({ id }) => ({ id: -id }) });
    const good = new ChunkVec(struct('Good', { a: Handle }));
    good.push({ a: { id: 1 } });
    expect(good.clone().get(0)).toEqual({ a: { id: -1 } });
    const other = tracked();
    const bad = new ChunkVec(struct('Bad', { a: Handle, b: other.Handle }));
    bad.push({ a: { id: 2 }, b: { id: 3 } });
    expect(() => bad.clone()).toThrow(coded('NOT_CLONEABLE'));
    expect([dropped, other.dropped]).toEqual([[-2], []]);
  });
});
