import { array, output, rowKernel } from '@orrery/compute';
import { component, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { firstDifference, seeded } from '../../../test/row-model.js';
import { attach, BACKENDS, populate } from '../../../test/worlds.js';

const Index = component('Index', { i: 'i32' });
const ARRAYS = { f32: Float32Array, f64: Float64Array };

/** Applies a function to pairs of operands in a kernel, and checks that both back ends give the same bits. */
function evaluate(fn, type, pairs) {
  const parameters = { xs: array(type), ys: array(type), out: output.rows(type, 1) };
  const body = ({ at }, { xs, ys, out }) => {
    out[0] = fn(xs[at.i], ys[at.i]);
  };
  const kernel = rowKernel('math', query({ at: Index }), parameters, body, { uses: () => [fn] });
  const [xs, ys] = [0, 1].map((i) => ARRAYS[type].from(pairs, (pair) => pair[i]));
  const world = populate(new World(), pairs.length, [Index], (_, i) => i);
  const [simd, js] = BACKENDS.map((backend) => attach(world, { backend }).run(kernel, { xs, ys }).out);
  expect(firstDifference(js, simd)).toBeUndefined();
  return Array.from(simd, (actual, i) => ({ x: xs[i], y: ys[i], actual, expected: fn(xs[i], ys[i]) }));
}

const SPECIAL = [0, 1, 2, 3, 0.5, 2.5, 1e-42, 5e-324, 3e38, 1.7e308, 2 ** 31, 2 ** 53, 1 / 0]
  .flatMap((x) => [x, -x])
  .concat(Number.NaN);

function operands(type) {
  const next = seeded(7);
  const decades = type === 'f32' ? 44 : 320;
  const any = () => (next() - 0.5) * [2, 20, 200, 10 ** ((next() * 2 - 1) * decades)][Math.floor(next() * 4)];
  return [
    ...SPECIAL.flatMap((x) => SPECIAL.map((y) => [x, y])),
    ...Array.from({ length: 3000 }, () => [any(), any()]),
  ];
}

/** The errors that the manual states, in f32 and in f64, and what each is a share of. */
const STATED = [
  ['sin', 2e-7, 1e-15, () => 1],
  ['cos', 2e-7, 1e-15, () => 1],
  ['tan', 3e-7, 1e-15, (result) => 1 + result ** 2],
  ...['asin', 'acos', 'atan', 'atan2', 'tanh', 'exp', 'log', 'cbrt', 'hypot'].map((name) => [
    name,
    4e-7,
    8e-16,
    Math.abs,
  ]),
  ['pow', 4e-7, 4e-15, Math.abs],
];

describe.each(['f32', 'f64'])('in %s', (type) => {
  const round = type === 'f32' ? Math.fround : Number;

  it.each(STATED)('Math.%s stays within its stated error', (name, single, double, scaleOf) => {
    const [error, smallest] = type === 'f32' ? [single, 2 ** -149] : [double, 2 ** -1074];
    const wrong = evaluate(Math[name], type, operands(type)).filter(({ actual, expected }) => {
      if (Object.is(actual, round(expected))) return false;
      return expected === 0 || !(Math.abs(actual - expected) <= error * scaleOf(expected) + smallest);
    });
    expect(wrong.slice(0, 5)).toEqual([]);
  });

  it.each([
    ['%', (x, y) => x % y],
    ['Math.round', Math.round],
    ['Math.sign', Math.sign],
    ['Math.min', Math.min],
    ['Math.max with constants', (x) => Math.max(-1, Math.min(x, 2), Math.min(0, x))],
    ['| 0', (x) => x | 0],
    ['>>>', (x, y) => x >>> y],
    ['Math.clz32', Math.clz32],
    ['** 2', (x) => x ** 2],
    ['** 0.5', (x) => (x > 0 ? 1 : x ** 0.5)],
    ['/ 4', (x) => x / 4],
  ])('%s is exact', (_, fn) => {
    const wrong = evaluate(fn, type, operands(type)).filter(
      ({ actual, expected }) => !Object.is(actual, round(expected)),
    );
    expect(wrong.slice(0, 5)).toEqual([]);
  });

  it('gives whole powers, roots and lengths exactly', () => {
    const whole = Array.from({ length: 12 }, (_, i) => i + 1);
    const powers = whole.flatMap((x) => whole.map((y) => [x, y])).filter(([x, y]) => x ** y < 2 ** 24);
    const exact = (fn, pairs) => evaluate(fn, type, pairs).map(({ actual }) => actual);
    expect(exact(Math.pow, [...powers, [2, 100], [2, -100], [9, 0.5], [-2, 3]])).toEqual([
      ...powers.map(([x, y]) => Number(BigInt(x) ** BigInt(y))),
      ...[2 ** 100, 2 ** -100, 3, -8],
    ]);
    expect(
      exact(
        Math.cbrt,
        whole.map((x) => [x * x * x, 0]),
      ),
    ).toEqual(whole);
    expect(
      exact(Math.hypot, [
        [3, 4],
        [-8, 6],
      ]),
    ).toEqual([5, 10]);
  });
});
