import { constant, kernel } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import fc from 'fast-check';
import { describe, it } from 'vitest';
import {
  AWKWARD,
  COLUMN_TYPES,
  COMPARISONS,
  cast,
  convert,
  METHODS,
  VALUE_TYPES,
  valueTypeOf,
} from '../../test/model.js';
import { attach, BACKENDS, column, expectSame, populate } from '../../test/worlds.js';

const plain = (type, value) => (type === 'bool' ? value === 1 : value);

/** Runs `build(a, b, c)` over every pair of awkward values, and compares it with `model`. */
function checkPairs(backend, type, resultType, build, model) {
  const Cell = component('Cell', { a: type, b: type, c: type, out: resultType });
  const count = AWKWARD.length;
  const pick = { a: (i) => i, b: (i) => Math.floor(i / count), c: (i) => i * 7 + (i >> 3), out: () => 0 };
  const input = (field, i) => cast(type, AWKWARD[pick[field](i) % count]);
  const world = populate(new World(), count * count, [Cell], input);
  const task = kernel('pairs', query({ cell: mut(Cell) }), {}, ({ cell }) => {
    cell.out = build(cell);
  });
  attach(world, { backend }).run(task);
  const expected = Array.from({ length: count * count }, (_, i) =>
    cast(resultType, model(input('a', i), input('b', i), input('c', i))),
  );
  expectSame(column(world, Cell, 'out'), expected);
}

describe.each(BACKENDS)('on the %s back end', (backend) => {
  it.each(Object.entries(METHODS))('%s agrees with plain arithmetic', (name, [types, operands, model]) => {
    for (const type of types) {
      const build = (cell) => cell.a[name](...['b', 'c'].slice(0, operands).map((field) => cell[field]));
      checkPairs(backend, type, type, build, (...values) => model(type, ...values));
    }
  });

  it.each(Object.entries(COMPARISONS))('%s agrees with its operator', (name, [types, model]) => {
    for (const type of types) checkPairs(backend, type, 'bool', (cell) => cell.a[name](cell.b), model);
  });

  it.each(VALUE_TYPES)('converts %s to every type', (from) => {
    for (const to of VALUE_TYPES) {
      checkPairs(
        backend,
        from,
        to,
        ({ a }) => a.to(to),
        (a) => convert(from, to, a),
      );
    }
  });

  it.each(VALUE_TYPES)('selects between values of %s', (type) => {
    checkPairs(
      backend,
      type,
      type,
      ({ a, b, c }) => a.eq(c).select(b, a),
      (a, b, c) => (a === c ? b : a),
    );
  });

  it.each(['i8', 'u8', 'i16', 'u16'])('wraps a value into %s, also for a later read', (type) => {
    const build = (cell) => {
      cell.c = cell.a.mul(cell.b).add(100);
      return cell.c;
    };
    checkPairs(backend, type, 'i32', build, (a, b) => cast(type, Math.imul(a, b) + 100));
  });

  it('multiplies and shifts by constants as by columns', () => {
    for (const type of ['i32', 'u32']) {
      for (const by of [0, 1, 2, 6, 33, 2 ** 30, cast(type, 2 ** 31)]) {
        for (const name of ['mul', 'shl', 'shr']) {
          checkPairs(
            backend,
            type,
            type,
            ({ a }) => a[name](by),
            (a) => METHODS[name][2](type, a, by),
          );
        }
      }
    }
  });
});

const All = component('All', Object.fromEntries(COLUMN_TYPES.map((type) => [type, type])));
const Extra = component('Extra');
const UNIFORMS = Object.fromEntries(VALUE_TYPES.map((type) => [type, type]));

/** A random expression of a type, as a symbolic builder beside its plain meaning. */
function expression(next, type, depth) {
  const pick = (list) => list[next() % list.length];
  const child = (childType) => expression(next, childType, depth - 1);
  const kind =
    depth === 0 ? pick(['field', 'field', 'uniform', 'constant']) : pick(['call', 'call', 'to', 'select']);
  if (kind === 'field') {
    const field = pick(COLUMN_TYPES.filter((name) => valueTypeOf(name) === type));
    return [(row) => row[field], (row) => row[field]];
  }
  if (kind === 'uniform') return [(_, uniforms) => uniforms[type], (_, uniforms) => uniforms[type]];
  if (kind === 'constant') {
    const value = cast(type, pick(AWKWARD));
    return [() => constant(type, plain(type, value)), () => value];
  }
  const combine = (children, build, model) => [
    (...args) => build(...children.map(([symbolic]) => symbolic(...args))),
    (...args) => cast(type, model(...children.map(([, meaning]) => meaning(...args)))),
  ];
  if (kind === 'to') {
    const from = pick(VALUE_TYPES);
    return combine(
      [child(from)],
      (a) => a.to(type),
      (a) => convert(from, type, a),
    );
  }
  if (kind === 'select') {
    const [name, [types, compare]] = pick(Object.entries(COMPARISONS));
    return combine(
      [...Array(2).fill(pick(types)), type, type].map(child),
      (a, b, yes, no) => a[name](b).select(yes, no),
      (a, b, yes, no) => (compare(a, b) ? yes : no),
    );
  }
  const [name, [, operands, model]] = pick(
    Object.entries(METHODS).filter(([, [types]]) => types.includes(type)),
  );
  return combine(
    Array(operands + 1)
      .fill(type)
      .map(child),
    (a, ...rest) => a[name](...rest),
    (...values) => model(type, ...values),
  );
}

it('runs random kernels over tables of any length as plain arithmetic does', () => {
  const lengths = fc.tuple(fc.oneof(fc.nat(40), fc.integer({ min: 1020, max: 1045 })), fc.nat(20));
  const choices = fc.array(fc.nat(9999), { minLength: 200, maxLength: 200 });
  const property = fc.property(lengths, choices, ([first, second], numbers) => {
    let cursor = 0;
    const next = () => numbers[cursor++ % numbers.length];
    const assignments = Array.from({ length: 1 + (next() % 4) }, () => {
      const field = COLUMN_TYPES[next() % COLUMN_TYPES.length];
      return [field, ...expression(next, valueTypeOf(field), next() % 4)];
    });
    const uniforms = Object.fromEntries(
      VALUE_TYPES.map((type) => [type, cast(type, AWKWARD[next() % AWKWARD.length])]),
    );
    const task = kernel('random', query({ all: mut(All) }), UNIFORMS, ({ all }, symbols) => {
      for (const [field, build] of assignments) all[field] = build(all, symbols);
    });
    const input = (field, i) =>
      cast(field, AWKWARD[numbers[(i * 9 + COLUMN_TYPES.indexOf(field)) % 199] % AWKWARD.length]);

    for (const backend of BACKENDS) {
      const world = populate(populate(new World(), first, [All], input), second, [All, Extra], input);
      const before = COLUMN_TYPES.map((field) => column(world, All, field));
      const rows = before[0].map((_, i) =>
        Object.fromEntries(COLUMN_TYPES.map((field, f) => [field, before[f][i]])),
      );
      for (const row of rows)
        for (const [field, , model] of assignments) row[field] = cast(field, model(row, uniforms));

      attach(world, { backend }).run(task, { ...uniforms, bool: plain('bool', uniforms.bool) });
      for (const field of COLUMN_TYPES)
        expectSame(
          column(world, All, field),
          rows.map((row) => row[field]),
        );
    }
  });
  fc.assert(property, { seed: 7, numRuns: 120 });
});
