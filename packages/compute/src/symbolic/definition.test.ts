import { collect, constant, kernel, reduce, vec3 } from '@orrery/compute';
import { ref } from '@orrery/containers';
import { component, maybe, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { attach, BACKENDS, column, movers, Position, thrown, Velocity } from '../../test/worlds.js';

const Misc = component('Misc', {
  wide: 'f64',
  count: 'i32',
  alive: 'bool',
  big: 'i64',
  label: 'string',
  owner: 'entity',
  thing: ref(),
});
const everything = query({ pos: mut(Position), vel: Velocity, misc: mut(Misc) });
const UNIFORMS = { dt: 'f32', on: 'bool', items: [{ x: 'f32', solid: 'bool' }] };
const define = (body) => kernel('faulty', everything, UNIFORMS, body);
const zero = constant('f32', 0);

const isThree = (value) => value === 3;

function bounce(pos) {
  if (pos.y.lt(0)) pos.y = zero;
}

function sink(pos) {
  while (pos.y.gt(0)) pos.y = zero;
}

// biome-ignore format: a table
const MISUSES = [
  ['an operator', 'NOT_A_NUMBER', 'pos.x', ({ pos }) => { pos.x = pos.x + 1; }],
  ['a compound assignment', 'NOT_A_NUMBER', 'pos.x', ({ pos }, { dt }) => { pos.x += dt; }],
  ['a comparison operator', 'NOT_A_NUMBER', 'pos.y', ({ pos }) => { if (pos.y > 0) pos.x = zero; }],
  ['Math.sqrt', 'NOT_A_NUMBER', 'dt', ({ pos }, { dt }) => { pos.x = Math.sqrt(dt); }],
  ['an operator on a vector', 'NOT_A_NUMBER', 'vec3', ({ pos }) => { pos.x = vec3(pos) * 2; }],
  ['if on a comparison', 'TESTED_VALUE', 'pos.y.lt(…)', ({ pos }) => { if (pos.y.lt(0)) pos.y = zero; }],
  ['if on a column', 'TESTED_VALUE', 'pos.x', ({ pos }) => { if (pos.x) pos.x = pos.x.add(1); }],
  ['if on a bool column', 'TESTED_VALUE', 'misc.alive', ({ pos, misc }) => { if (misc.alive) pos.x = zero; }],
  ['if on a bool uniform', 'TESTED_VALUE', 'tests on', ({ pos }, { on }) => { if (on) pos.x = zero; }],
  ['if on an item', 'TESTED_VALUE', 'item.solid', ({ pos }, { items }) => {
    pos.x = items.reduce((sum, item) => (item.solid ? sum.add(item.x) : sum), zero);
  }],
  ['a conditional', 'TESTED_VALUE', 'pos.x.gt(…)', ({ pos }) => { pos.y = pos.x.gt(0) ? pos.y.neg() : zero; }],
  ['&&', 'TESTED_VALUE', 'pos.x.gt(…)', ({ pos, misc }) => { misc.alive = pos.x.gt(0) && pos.y.gt(0); }],
  ['===', 'TESTED_VALUE', 'misc.count', ({ misc }) => { misc.alive = misc.count === 0; }],
  ['a result that is dropped', 'UNUSED_VALUE', 'pos.x.….mul(…)', ({ pos }) => { pos.x.add(1).neg().mul(2); }],
  ['a vector that is dropped', 'UNUSED_VALUE', 'vec3(…).add(…)', ({ pos, vel }) => { vec3(pos).add(vel); }],
  ['a reduction that is dropped', 'UNUSED_VALUE', 'reduce.sum', ({ pos }) => { reduce.sum(pos.x); }],
  ['mixed operands', 'MIXED_TYPES', 'needs f32, but got f64', ({ pos, misc }) => { pos.x = pos.x.add(misc.wide); }],
  ['a mixed assignment', 'MIXED_TYPES', 'misc.count needs i32', ({ pos, misc }) => { misc.count = pos.x; }],
  ['mixed branches', 'MIXED_TYPES', 'select()', ({ pos, misc }) => { pos.x = misc.alive.select(pos.x, misc.wide); }],
  ['a carried value of another type', 'MIXED_TYPES', 'reduce()', ({ pos }, { items }) => {
    pos.x = items.reduce((sum) => sum.to('f64'), zero);
  }],
  ['a fraction for an integer', 'BAD_OPERAND', '0.5', ({ misc }) => { misc.count = misc.count.mul(0.5); }],
  ['an undeclared uniform', 'UNKNOWN_UNIFORM', 'speed', ({ pos }, { speed }) => { pos.x = pos.x.add(speed * 2); }],
  ['a misspelt field of an item', 'UNKNOWN_UNIFORM', 'items[i].y', ({ pos }, { items }) => {
    pos.x = items.reduce((sum, item) => sum.add(-item.y), zero);
  }],
  ['an operator on a term', 'NOT_A_NUMBER', 'uses vel', ({ pos, vel }) => { pos.x = pos.x.add(vel * 2); }],
  ['a loop over a list', 'NOT_AN_ARRAY', 'items', ({ pos }, { items }) => { for (const item of items) pos.x = item.x; }],
  ['an index into a list', 'NOT_AN_ARRAY', 'items', ({ pos }, { items }) => { pos.x = items[0].x; }],
  ['if in a function', 'UNUSED_VALUE', 'pos.y.lt(…)', ({ pos }) => bounce(pos)],
  ['=== in a function', 'UNUSED_VALUE', 'misc.count', ({ pos, misc: { count } }) => { if (isThree(count)) pos.x = zero; }],
  ['while in a function', 'KERNEL_TOO_LARGE', '20000', ({ pos }) => sink(pos)],
  ['an operand too many', 'BAD_OPERAND', '2 operands', ({ pos }) => { pos.x = pos.x.add(1, 2); }],
  ['two untyped branches', 'BAD_OPERAND', 'two constants', ({ pos, misc }) => { pos.x = misc.alive.select(1, 2); }],
  ['an untyped initial value', 'BAD_OPERAND', 'reduce()', ({ pos }, { items }) => { pos.x = items.reduce((a) => a, 0); }],
  ['an unknown type', 'BAD_OPERAND', '"f16"', ({ pos }) => { pos.x = pos.x.to('f16'); }],
  ['sqrt of an integer', 'WRONG_TYPE', 'sqrt() to i32', ({ misc }) => { misc.count = misc.count.sqrt(); }],
  ['collecting by a number', 'WRONG_TYPE', 'collect() to f32', ({ pos }) => collect(pos.x)],
  ['a write to a read-only term', 'READ_ONLY', 'vel.x', ({ vel }) => { vel.x = zero; }],
  ['a vector written to a read-only term', 'READ_ONLY', 'vel.x', ({ pos, vel }) => vec3(pos).writeTo(vel)],
  ['reading a misspelt field', 'UNKNOWN_COLUMN', 'pos.w', ({ pos }) => { pos.x = pos.w; }],
  ['writing a misspelt field', 'UNKNOWN_COLUMN', 'pos.w', ({ pos }) => { pos.w = zero; }],
  ['a misspelt term', 'UNKNOWN_COLUMN', 'uses position', ({ position }) => position],
  ['assigning a whole term', 'UNKNOWN_COLUMN', 'uses pos,', (row) => { row.pos = row.vel; }],
  ...['big', 'label', 'owner', 'thing'].map((field) => [
    `the field "${field}"`, 'UNSUPPORTED_COLUMN', `misc.${field}`, ({ misc }) => misc[field],
  ]),
  ['a write in a loop', 'WRITE_IN_LOOP', 'pos.x', ({ pos }, { items }) => { items.reduce((a) => (pos.x = a), zero); }],
  ['an item after its loop', 'ESCAPED_VALUE', 'items[i].x', ({ pos }, { items }) => {
    let last;
    items.reduce((sum, item) => { last = item.x; return sum; }, zero);
    pos.x = last;
  }],
  ['a value as an output', 'BAD_OUTPUT', 'pos.x as "x"', ({ pos }) => ({ x: pos.x })],
  ['an async body', 'BAD_OUTPUT', 'a promise', async () => {}],
  ['a graph past the limit', 'KERNEL_TOO_LARGE', '20000', ({ pos }) => {
    for (let i = 0; i < 20_000; i++) pos.x = pos.x.neg();
  }],
];

it.each(MISUSES)('refuses %s at definition', (_, code, culprit, body) => {
  const error = thrown(() => define(body));
  expect(error.code).toBe(`ORRERY_COMPUTE_${code}`);
  expect(error.message).toContain('"faulty"');
  expect(error.message).toContain(culprit);
});

it('refuses a value or a term that outlives its kernel', () => {
  const kept = {};
  define(({ pos }, { dt }) => {
    Object.assign(kept, { pos, dt });
  });
  for (const use of [() => kept.dt.neg(), () => kept.pos.x, () => define(({ pos }) => pos.x.add(kept.dt))]) {
    expect(thrown(use).code).toBe('ORRERY_COMPUTE_ESCAPED_VALUE');
  }
});

it.each([
  ['a live query', () => kernel('k', new World().query(movers), {}, () => {})],
  ['a maybe term', () => kernel('k', query({ pos: maybe(Position) }), {}, () => {})],
  ['a body in place of the uniforms', () => kernel('k', movers, () => {})],
  ['an unknown uniform type', () => kernel('k', movers, { dt: 'float' }, () => {})],
  ['a list of no record', () => kernel('k', movers, { masses: ['f32'] }, () => {})],
  ['no body', () => kernel('k', movers, {})],
])('refuses %s', (_, make) => {
  expect(thrown(make).code).toBe('ORRERY_COMPUTE_BAD_DEFINITION');
});

it("lets the body's own error through", () => {
  const mine = new Error('mine');
  const body = () => {
    throw mine;
  };
  expect(thrown(() => define(body))).toBe(mine);
});

describe.each(BACKENDS)('on the %s back end', (backend) => {
  it('accepts plain branches, unused number uniforms, and an arrow that assigns', () => {
    const world = new World();
    world.spawn(Position({ x: 1 }), Velocity, Misc({ label: 'kept' }));
    const shift = (up) => define(({ pos }, { dt }) => (pos.x = up ? pos.x.add(dt) : pos.x.sub(2)));
    const compute = attach(world, { backend });
    expect(compute.run(shift(true), { dt: 10, on: true, items: [] })).toBeUndefined();
    compute.run(shift(false), { dt: 10, on: true, items: [] });
    expect(column(world, Position, 'x')).toEqual([9]);
  });

  it('runs a chain of operations near the limit', () => {
    const world = new World();
    world.spawn(Misc);
    const long = kernel('long', query({ misc: mut(Misc) }), {}, ({ misc }) => {
      for (let i = 0; i < 9900; i++) misc.wide = misc.wide.add(1);
    });
    attach(world, { backend }).run(long);
    expect(column(world, Misc, 'wide')).toEqual([9900]);
  });
});
