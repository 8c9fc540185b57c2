import { kernel } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { cast } from '../../../test/model.js';
import { attach, BACKENDS, column, expectSame, populate } from '../../../test/worlds.js';

const STATED_ERROR = { f32: 2e-7, f64: 4e-16 };
const SMALLEST = { f32: 2 ** -149, f64: Number.MIN_VALUE };

/** The results of a method, which both back ends must agree on. */
function evaluate(type, method, inputs) {
  const Cell = component('Cell', { value: type });
  const task = kernel(method, query({ cell: mut(Cell) }), {}, ({ cell }) => {
    cell.value = cell.value[method]();
  });
  const [simd, js] = BACKENDS.map((backend) => {
    const world = populate(new World(), inputs.length, [Cell], (_, i) => inputs[i]);
    attach(world, { backend }).run(task);
    return column(world, Cell, 'value');
  });
  expectSame(js, simd);
  return simd;
}

function spread(type, limit, count = 10_000) {
  return Array.from({ length: count }, (_, i) => cast(type, (((i * 0.618033988749895) % 1) * 2 - 1) * limit));
}

const worst = (errors) => errors.reduce((a, b) => Math.max(a, b));

describe.each(['f32', 'f64'])('%s', (type) => {
  it.each(['sin', 'cos'])('%s stays within its stated error', (method) => {
    const quarters = Array.from({ length: 1000 }, (_, i) => cast(type, (i * Math.PI) / 4));
    const inputs = [...quarters, ...[1e-3, 7, 1e4, 1e9].flatMap((limit) => spread(type, limit))];
    const errors = evaluate(type, method, inputs).map((value, i) =>
      Math.abs(value - Math[method](inputs[i])),
    );
    expect(worst(errors)).toBeLessThanOrEqual(STATED_ERROR[type]);
  });

  it('exp stays within its stated error, from subnormal results to the largest', () => {
    const [low, high] = type === 'f32' ? [-110, 88.7] : [-750, 709.7];
    const inputs = [...spread(type, 2), ...spread(type, -low, 30_000).filter((x) => x < high)];
    const errors = evaluate(type, 'exp', inputs).map((value, i) => {
      const exact = Math.exp(inputs[i]);
      return Math.abs(value - exact) <= SMALLEST[type]
        ? 0
        : (Math.abs(value - exact) - SMALLEST[type]) / exact;
    });
    expect(worst(errors)).toBeLessThanOrEqual(STATED_ERROR[type]);
  });

  it('gives exact values at zero, and NaN where it cannot be accurate', () => {
    const inputs = [0, -0, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 2e9];
    const lost = Array(4).fill(Number.NaN);
    expectSame(evaluate(type, 'sin', inputs), [0, -0, ...lost]);
    expectSame(evaluate(type, 'cos', inputs), [1, 1, ...lost]);
    expectSame(evaluate(type, 'exp', inputs), inputs.map(Math.exp));
  });
});
