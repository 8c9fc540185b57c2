import { compileFunction } from 'node:vm';
import { helper, output, rowKernel } from '@orrery/compute';
import { ref } from '@orrery/containers';
import { render } from '@orrery/diagnostics/render';
import { component, maybe, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { firstDifference, runPlain } from '../../test/row-model.js';
import { attach, BACKENDS, populate, thrown } from '../../test/worlds.js';

const Cell = component('Cell', {
  s: 'f32',
  t: 'f32',
  d: 'f64',
  i: 'i32',
  out: 'f64',
  byte: 'u8',
  name: 'string',
  big: 'i64',
  thing: ref(),
});
const Fixed = component('Fixed', { d: 'f64' });
const cells = query({ c: mut(Cell), fixed: maybe(Fixed) });
const { fround } = Math;

describe.each(BACKENDS)('on %s', (backend) => {
  const START = { s: fround(0.7), t: fround(1.3), d: 0.7, i: 2_000_000_011 };
  const { s, t, d, i } = START;

  function outOf(body, options) {
    const world = new World();
    const entity = world.spawn(Cell(START));
    attach(world, { backend }).run(rowKernel('test', cells, {}, body, options));
    return world.get(entity, Cell).out;
  }

  // biome-ignore format: a table
  it.each([
    ['two f32 round to f32', ({ c }) => { c.out = c.s * c.t; }, fround(s * t)],
    ['an f64 operand keeps the double', ({ c }) => { c.out = c.s * c.d; }, s * d],
    ['a constant takes the type of the f32', ({ c }) => { c.out = c.s * 0.1; }, fround(s * fround(0.1))],
    ['so does a folded one', ({ c }) => { const k = 0.3 / 3; c.out = c.s * k; }, fround(s * fround(0.3 / 3))],
    ['so does a choice of constants', ({ c }) => { c.out = c.s * (c.t > 1 ? 0.1 : 0.2); }, fround(s * fround(0.1))],
    ['a constant is rounded before it is compared', ({ c }) => { c.out = +(c.s === 0.7); }, 1],
    ['an integer is not rounded before the operation', ({ c }) => { c.out = c.i * c.t; }, fround(i * t)],
    ['integers do not wrap', ({ c }) => { c.out = c.i * c.i + c.i; }, i * i + i],
    ['integers divide into a double', ({ c }) => { c.out = (c.i / 7) * c.s; }, (i / 7) * s],
    ['Math.fround keeps the type', ({ c }) => { c.out = Math.fround(c.d) * 0.1; }, s * 0.1],
    ['a variable has its widest type from the start', ({ c }) => { let v = c.s; v *= c.t; v += c.d; c.out = v; }, s * t + d],
    ['a let that is never reassigned is as a const', compileFunction('return ({ c }) => { for (let v of [c.s, c.d]) c.out += v * c.t; }')(), fround(s * t) + d * t],
    ['one that is has its widest type in every turn', ({ c }) => { for (let v of [c.s, c.d]) { c.out += v * c.t; if (c.i < 0) v = c.s; } }, s * t + d * t],
    ['an assignment has the type of its variable', compileFunction('return ({ c }) => { let v = c.d; c.out = (v = c.s) * c.t + v; }')(), s * t + s],
    ['each call has variables of its own', ({ c }) => { const square = (v) => v * v; c.out = square(c.s) + square(c.d); }, fround(s * s) + d * d],
    ['a store converts as a typed array does', ({ c }) => { c.byte = -1.9; c.s = c.d / 3; c.out = c.byte + c.d * c.s; }, 255 + d * fround(d / 3)],
  ])('%s', (_, body, expected) => {
    expect(outOf(body)).toBe(expected);
  });

  it('fixes outside values at definition', () => {
    const settings = { gain: 2 };
    let offset = 1;
    const scaled = helper((x) => x * settings.gain, { uses: () => [settings] });
    const body = ({ c }) => {
      c.out = scaled(c.d) + offset;
    };
    const kernel = rowKernel('fixed', cells, {}, body, { uses: () => [scaled, offset] });
    [settings.gain, offset] = [5, 5];
    const world = new World();
    const entity = world.spawn(Cell({ d: 10 }));
    attach(world, { backend }).run(kernel);
    expect([world.get(entity, Cell).out, scaled(1)]).toEqual([21, 5]);
  });

  // biome-ignore format: a table
  it.each([
    'var total = 0; for (var k = 0; k < c.i; k++) { var last = k; total += k; } c.out = total + (last ?? -1);',
    'const fs = [0, 0, 0]; for (let k = 0; k < 3; k++) fs[k] = () => k * c.i; c.out = fs[c.i % 3]();',
    'const make = () => { let n = 0; return () => ++n; }; const next = make(); while (next() < c.i); c.out = next();',
    'const sum = (...all) => { let s = 0; for (const x of all) s += x; return s; }; const [a, , ...rest] = [c.i, 1, 2, c.d]; c.out = sum(a, ...rest);',
    'const { x, ...others } = { x: 1, y: c.i, z: { w: [c.d] } }; c.out = x + others.y + others.z.w[0] + (others.x ?? 9);',
    'let a = { v: 1 }, b = { v: 2 }; for (let k = 0; k < c.i; k++) { [a, b] = [b, a]; a.v *= 3; } c.out = a.v - b.v / 7;',
    'let best = null; for (let k = 0; k < c.i; k++) { const here = { k, score: (k * 7) % 5 }; if (best === null || here.score > best.score) best = here; } c.out = best?.k ?? -1;',
    'const grid = [[1, 2], [3, 4]]; grid[c.i & 1][(c.i >> 1) & 1] += 10; c.out = grid[0][1] * 100 + grid[1][0] + (grid[c.i]?.[0] ?? 0.5);',
    'const find = () => { for (let a = 1; ; a++) for (let b = 1; b <= a; b++) if (a * b > c.i) return [a, b]; }; const [a, b] = find(); c.out = a * 10 + b;',
    'block: { if (c.i > 3) break block; c.out = 1; } c.out ||= 2; let u; u ??= c.i; c.out += u;',
    'const { sqrt, PI } = Math; c.out = sqrt(c.i) * PI + Number(Boolean(c.i)) + Number.isInteger(c.i / 2) + Number.isNaN(0 / c.i);',
    'const apply = (f) => f(); c.out = apply(() => apply(() => c.i)) + (null == undefined) + (c.i == true);',
    'const times = (n, f) => { for (let k = 0; k < n; k++) f(k); }; const each = (f) => times(c.i, f); each((a) => each((b) => { c.out += a * b; }));',
    'const f = (a, first = () => a) => { var a; a += 5; return a * first(); }; c.out = f(c.i);',
    'if (false) console.log("never"); c["out"] = c.i ** 2;',
  ])('runs as JavaScript does: %s', (text) => {
    const body = compileFunction(`return ({ c }) => { ${text} }`)();
    const world = new World();
    for (let i = 0; i < 11; i++) world.spawn(Cell({ i, d: i / 3 }));
    const expected = runPlain(world, cells, {}, body).rows;
    attach(world, { backend }).run(rowKernel('test', cells, {}, body));
    expect(firstDifference(world.query(cells).toArray(), expected)).toBeUndefined();
  });

  it('finishes a run that uses an absent term, and then throws with the place', () => {
    const world = new World();
    const entities = [world.spawn(Cell, Fixed({ d: 5 })), world.spawn(Cell)];
    const careless = rowKernel('careless', cells, {}, ({ c, fixed }) => {
      c.out = fixed.d + 1;
    });
    const { code, source, labels } = thrown(() => attach(world, { backend }).run(careless));
    expect([code, source.text.slice(labels[0].start, labels[0].end)]).toEqual([
      'ORRERY_COMPUTE_UNDEFINED_VALUE',
      'fixed.d',
    ]);
    expect(entities.map((entity) => world.get(entity, Cell).out)).toEqual([6, 1]);
  });

  it('throws after a write past the end of its own array', () => {
    const world = populate(new World(), 3, [Fixed], (_, i) => i);
    const grow = rowKernel('grow', query({ fixed: Fixed }), { sum: output.sum }, ({ fixed }, { sum }) => {
      const pair = [0, 0];
      pair[fixed.d] = 1;
      sum.add(pair[0]);
    });
    expect(thrown(() => attach(world, { backend }).run(grow)).code).toBe('ORRERY_COMPUTE_OUT_OF_RANGE');
  });

  it('reads back from an entity field what it stored there, though that is no entity', () => {
    const Link = component('Link', { to: 'entity' });
    const world = new World();
    world.spawn(Link);
    const forget = rowKernel(
      'forget',
      query({ link: mut(Link) }),
      { lost: output.sum },
      ({ link }, { lost }) => {
        if (link.to === -1) lost.add(1);
        link.to = -1;
      },
    );
    const compute = attach(world, { backend });
    expect([compute.run(forget).lost, compute.run(forget).lost]).toEqual([0, 1]);
  });

  it('runs no loop for the padding after the last row', () => {
    const world = new World();
    const entity = world.spawn(Cell({ i: 27 }));
    // It would never end for a row of zeros.
    const collatz = rowKernel('collatz', cells, {}, ({ c }) => {
      for (let n = c.i; n !== 1; c.out++) n = n % 2 ? 3 * n + 1 : n / 2;
    });
    attach(world, { backend }).run(collatz);
    expect(world.get(entity, Cell).out).toBe(111);
  });
});

// biome-ignore format: a table
it.each([
  ['c.out = "1";', 'UNSUPPORTED_CODE', '"1"'],
  ['c.out = `a`.length;', 'UNSUPPORTED_CODE', '`a`'],
  ['c.out = 1n;', 'UNSUPPORTED_CODE', '1n'],
  ['c.out = /a/ ? 1 : 0;', 'UNSUPPORTED_CODE', '/a/'],
  ['c.out = Math.random();', 'UNSUPPORTED_CODE', 'Math.random()'],
  ['c.out = Math.log2(c.d);', 'UNSUPPORTED_CODE', 'Math.log2(c.d)'],
  ['c.out = Math.sine(c.d);', 'UNSUPPORTED_CODE', 'Math.sine(c.d)'],
  ['const f = (n) => (n > 0 ? f(n - 1) : 0); c.out = f(c.i);', 'UNSUPPORTED_CODE', 'f(n - 1)'],
  ['function f(n) { return n ? g(n - 1) : 0; } function g(n) { return f(n); } c.out = f(4);', 'UNSUPPORTED_CODE', 'g(n - 1)'],
  ['const f = (g) => f(() => g()); f(() => 1);', 'UNSUPPORTED_CODE', 'f(() => g())'],
  ['const list = [1]; list.push(2);', 'UNSUPPORTED_CODE', 'list.push'],
  ['const point = {}; point.x = 1;', 'UNSUPPORTED_CODE', 'point.x'],
  ['c.out = new Float32Array(2)[0];', 'UNSUPPORTED_CODE', 'new Float32Array(2)'],
  ['c.out = c.d.toFixed(1);', 'UNSUPPORTED_CODE', 'c.d.toFixed'],
  ['c.out = c + 1;', 'UNSUPPORTED_CODE', 'c + 1'],
  ['c.out = [1, 2][c.i > 0];', 'UNSUPPORTED_CODE', '[1, 2][c.i > 0]'],
  ['c.out = { x: 1, get() { return this.x; } }.get();', 'UNSUPPORTED_CODE', 'this'],
  ['c.out = { get x() { return 1; } }.x;', 'UNSUPPORTED_CODE', '{ get x() { return 1; } }'],
  ['if (typeof c.d) return;', 'UNSUPPORTED_CODE', 'typeof c.d'],
  ['for (const key in c) c.out++;', 'UNSUPPORTED_CODE', 'for (const key in c) c.out++;'],
  ['for (const part of c) c.out++;', 'UNSUPPORTED_CODE', 'for (const part of c) c.out++;'],
  ['if (c.i) throw 1;', 'UNSUPPORTED_CODE', 'throw 1;'],
  ['const wait = async () => 1;', 'UNSUPPORTED_CODE', 'async () => 1'],
  ['c.out = late; const late = 1;', 'UNSUPPORTED_CODE', 'late'],
  ['c.out = c.name;', 'UNSUPPORTED_CODE', 'c.name'],
  ['c.big++;', 'UNSUPPORTED_CODE', 'c.big'],
  ['if (c.thing) return;', 'UNSUPPORTED_CODE', 'c.thing'],
  ['let f; while (c.i--) f = () => 1;', 'UNSUPPORTED_CODE', 'while (c.i--) f = () => 1;'],
  ['let list = null; while (c.i--) list = { list };', 'UNSUPPORTED_CODE', 'while (c.i--) list = { list };'],
  ['let a, b; while (c.i--) a = b = { x: 1 }; a.x = 2; c.out = b.x;', 'UNSUPPORTED_CODE', 'a.x'],
  ['c.out = GRAVITY;', 'MISSING_USE', 'GRAVITY'],
  ['console.log(c.d);', 'MISSING_USE', 'console'],
  ['c.out = c.dd;', 'UNKNOWN_PROPERTY', 'c.dd'],
  ['c.ot = 1;', 'UNKNOWN_PROPERTY', 'c.ot'],
  ['c.out = parameters.dt;', 'UNKNOWN_PROPERTY', 'parameters.dt'],
  ['if (fixed) fixed.d = 1;', 'READ_ONLY', 'fixed.d'],
  ['counter++;', 'MISSING_USE', 'counter++'],
  ['counter = 1;', 'READ_ONLY_VALUE', 'counter = 1'],
  ['Math.PI = 3;', 'READ_ONLY_VALUE', 'Math.PI'],
])('refuses at definition: %s', (text, code, excerpt) => {
  const body = compileFunction(`return ({ c, fixed }, parameters) => { ${text} }`)();
  const error = thrown(() => rowKernel('wrong', cells, {}, body));
  const [{ start, end }] = error.labels;
  expect([error.code, error.source.text.slice(start, end)]).toEqual([`ORRERY_COMPUTE_${code}`, excerpt]);
  expect(error.message).toContain('Kernel "wrong"');
  expect(error.help).toMatch(/\w+ .*\.$/);
});

it('refuses a name that gets its value after the kernel, but takes one that is tested for undefined', () => {
  const define = (text) =>
    compileFunction(text, ['define'])((...args) => rowKernel('early', cells, {}, ...args));
  const kernel = 'define(({ c }) => { c.d *= GAIN; }, { uses: () => [GAIN] });';
  for (const keyword of ['const', 'var'])
    expect(thrown(() => define(`${kernel} ${keyword} GAIN = 2;`)).code).toBe('ORRERY_COMPUTE_UNSET_USE');

  const world = new World();
  const entity = world.spawn(Cell({ d: 3 }));
  const tested = 'if (GAIN === undefined) c.out = c.d * (GAIN ?? 5); else c.out = GAIN;';
  attach(world).run(define(`let GAIN; return define(({ c }) => { ${tested} }, { uses: () => [GAIN] });`));
  expect(world.get(entity, Cell).out).toBe(15);
});

it('keeps short loops as loops where unrolling them all would make a kernel too large', () => {
  const blur = `(x) => { let sum = 0; for (let i = -2; i <= 2; i++) for (let j = -2; j <= 2; j++) sum += (x + i) % (j + 3.5); return sum; }`;
  const body = compileFunction(
    `return ({ c }) => { const blur = ${blur}; ${'c.d = blur(c.d);'.repeat(30)} }`,
  )();
  const world = new World();
  world.spawn(Cell({ d: 3 }));
  const expected = runPlain(world, cells, {}, body).rows;
  attach(world).run(rowKernel('blur', cells, {}, body));
  expect(firstDifference(world.query(cells).toArray(), expected)).toBeUndefined();
});

it('does not advise listing a global that no kernel can use', () => {
  const body = compileFunction('return ({ c }) => { if (isNaN(c.d)) c.d = 0; }')();
  expect(thrown(() => rowKernel('mend', cells, {}, body)).help).toBe(
    'No kernel can use isNaN. Write Number.isNaN.',
  );
});

it('underlines the place in a helper, and says how to mend it', () => {
  const ease = compileFunction('return function ease(t) {\n  return t * SLOPE;\n}')();
  const error = thrown(() => rowKernel('slide', cells, {}, ({ c }) => ease(c.d), { uses: () => [ease] }));
  const report = render(error, { color: false, stack: false, format: 'fancy' });
  expect(report).toContain('ease, which "slide" calls');
  expect(report).toMatch(/return t \* SLOPE;\n.* [─^~]{5}\n/);
  expect(report).toContain('helper(fn, { uses: () => [SLOPE] })');
});

it.each([
  ['a bound body', () => [(() => {}).bind(null)]],
  ['a proxy', () => [new Proxy(() => {}, {})]],
  [
    "a body that shows only Hermes's marker",
    () => [compileFunction('return function (a0) { [bytecode] }')()],
  ],
  ['a bound uses', () => [() => {}, { uses: (() => []).bind(null) }]],
  ['a bound helper', () => ((bound) => [() => bound(), { uses: () => [bound] }])((() => 1).bind(null))],
])('refuses %s, whose text is hidden', (_, make) => {
  expect(thrown(() => rowKernel('hidden', cells, {}, ...make())).code).toBe('ORRERY_COMPUTE_HIDDEN_TEXT');
});

it('refuses a uses that is no plain list, and a body that is asynchronous or too large', () => {
  const names = [1];
  const codeOf = (...args) =>
    thrown(() => rowKernel('wrong', cells, {}, ...args)).code.replace('ORRERY_COMPUTE_', '');
  expect(codeOf(() => {}, { uses: () => names })).toBe('BAD_DEFINITION');
  expect(codeOf(() => {}, { uses: () => [...names] })).toBe('BAD_DEFINITION');
  expect(codeOf(() => {}, { uses: names })).toBe('BAD_ARGUMENT');
  expect(codeOf(() => {}, { use: () => [] })).toBe('BAD_ARGUMENT');
  expect(codeOf(async () => {})).toBe('UNSUPPORTED_CODE');
  expect(
    codeOf(compileFunction(`return ({ c }) => { ${'c.d = Math.pow(c.d, c.out);'.repeat(200)} }`)()),
  ).toBe('KERNEL_TOO_LARGE');
  const doubling = Array.from({ length: 40 }, (_, i) => `const f${i + 1} = (x) => f${i}(f${i}(x));`).join('');
  expect(
    codeOf(compileFunction(`return ({ c }) => { const f0 = (x) => x + 1; ${doubling} c.d = f40(c.d); }`)()),
  ).toBe('KERNEL_TOO_LARGE');
});
