import { runInThisContext } from 'node:vm';
import { Compute, collect, constant, kernel, reduce, vec3 } from '@orrery/compute';
import { component, mut, query, World } from '@orrery/ecs';
import { describe, expect, it } from 'vitest';
import { minify } from '../../../test/minify.js';
import { thrown, Velocity } from '../../../test/worlds.js';

const Spot = component('Spot', { x: 'f32', y: 'f32', z: 'f32', hit: 'bool' });
const spots = query({ pos: mut(Spot), vel: mut(Velocity) });
const UNIFORMS = { dt: 'f32', on: 'bool', suns: [{ x: 'f32', solid: 'bool' }] };
const outer = {
  collect,
  constant,
  reduce,
  vec3,
  yes: true,
  no: false,
  axes: ['x', 'y'],
  zero: constant('f32', 0),
  below: (value) => value.lt(0),
  hasDepth: (term) => 'z' in term,
  zeroLike: (value) => constant(value.type, 0),
  stopIf(condition, vel) {
    if (condition) vel.y = constant('f32', 0);
  },
  forgetful(pos) {
    pos.x.add(1);
    return pos.y.neg();
  },
};

// biome-ignore format: a table
const TESTED = [
  'let hit = pos.y.lt(0); hit = hit.and(vel.y.lt(0)); if (hit) vel.y = zero; pos.hit = hit',
  'let hit; hit = pos.y.lt(0); if (hit) vel.y = zero; pos.hit = hit',
  'let s; if (yes) s = vel.x; else s = vel.y; pos.x = s ? pos.x.div(s) : zero',
  'let hit = false; for (const a of axes) hit = hit || pos[a].lt(0); pos.hit = hit',
  'let hit = pos.x.lt(0); hit ||= pos.y.lt(0); pos.hit = hit',
  'let s = constant("f32", 0); for (const a of axes) s = s.add(vel[a]); pos.x = s ? pos.x.div(s) : s',
  'const [low, high] = [pos.y.lt(0), pos.y.gt(9)]; pos.hit = low.or(high); if (low) vel.y = zero',
  'const hit = yes ? pos.y.lt(0) : pos.y.gt(0); if (hit) vel.y = zero; pos.hit = hit',
  'const hit = yes && pos.y.lt(0); if (hit) vel.y = zero; pos.hit = hit',
  'const state = { hit: pos.y.lt(0) }; if (state.hit) vel.y = zero; pos.hit = state.hit',
  'const bounce = (c) => { if (c) vel.y = zero; pos.hit = c }; bounce(pos.y.lt(0))',
  'const hit = under(pos.y); if (hit) vel.y = zero; pos.hit = hit; function under(v) { return v.lt(0) }',
  'const out = (v) => v.lt(0) || v.gt(3); pos.hit = out(pos.y)',
  'const fns = { out(v) { return v.lt(0) || v.gt(3) } }; pos.hit = fns.out(pos.y)',
  'for (const v of [pos.y]) pos.hit = v.lt(0) || v.gt(3)',
  'for (const a of axes) pos[a] = pos[a] || vel[a]',
  'axes.forEach((a) => { pos[a] = pos[a] || vel[a] })',
  'pos.hit = axes.map((a) => pos[a].lt(0)).reduce((a, b) => a || b)',
  'const all = []; for (const a of axes) all.push(pos[a].lt(0)); pos.hit = all[0] || all[1]',
  'pos.hit = axes.some((a) => pos[a].lt(0))',
  'const s = vec3(vel).length(); pos.x = s ? pos.x.div(s) : pos.x',
  'const v = vec3(vel).normalize(); pos.x = v.x || v.y',
  'const hit = below(pos.y); if (hit) vel.y = zero; pos.hit = hit',
  'pos.hit = below(pos.x) || below(pos.y)',
  'const old = { ...pos }; vel.x = old.x || old.y',
  'pos.x = u.suns.reduce(({ m }, sun) => ({ m: m ? m.add(sun.x) : sun.x }), { m: zero }).m',
  'let v = pos.x; do v = v.sub(1); while (v.gt(0)); pos.x = v',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the text of a template.
  'const name = `a${`${/[({]/.test("")}`}`; class A { b() {} }; try { pos.x = u.dt || zero } catch {}',
];

// biome-ignore format: a table
const DROPPED = [
  'pos.x.add(1)',
  'const next = pos.x.add(2); if (yes) pos.y = next; pos.x.add(1)',
  'const next = pos.x.add(2); if (yes) pos.y = next; axes.forEach((a) => pos[a].add(1))',
  'const spare = vec3(vel); if (yes) spare.writeTo(pos); vec3(pos).normalize()',
  'let { x } = pos; x = x.add(1)',
  'let { x } = pos; for (const a of axes) x = x.add(vel[a])',
  'const copy = { ...pos }; copy.x = copy.x.add(1)',
  'const hit = pos.y.lt(0); stopIf(hit, vel)',
  'const { hit } = pos; if (yes) stopIf(hit, vel)',
  'const low = pos.x.lt(0); if (yes) pos.hit = low; stopIf(pos.y.lt(0), vel)',
  'const y = forgetful(pos); if (yes) pos.y = y',
  'if (below(pos.y)) vel.y = zero',
  'const spare = vel.x.abs(); if (no) pos.x = spare; reduce.sum(pos.x)',
];

/** Each leaves this in `pos.x`, from `pos` at (1, 5, 0) and `vel` at (2, -3, 0). */
// biome-ignore format: a table
const RIGHT = [
  [5, 'const { x, y } = pos; pos.x = no ? x : y'],
  [1, 'const speed = vel.y.abs(); if (no) pos.x = speed'],
  [3, 'const speed = vel.y.abs(); if (yes) pos.x = speed'],
  [1, 'const speed = vel.y.abs(); if (yes) return; pos.x = speed'],
  [1, 'const speed = vec3(vel).length(); if (no) return reduce.max(speed)'],
  [1, 'const v = vec3(vel); if (no) vec3(pos).add(v).writeTo(pos)'],
  [1, 'for (const a of axes) { const s = vel[a].abs(); if (no) pos[a] = s }'],
  [1, 'const { on } = u; if (no) pos.hit = on'],
  [1, 'const any = u.suns.reduce((a, { solid }) => a.or(solid), constant("bool", false)); if (no) pos.hit = any'],
  [-3, 'let v = vel.x; if (yes) v = vel.y; pos.x = v'],
  [3, 'const modes = { x: vel.x.neg(), y: vel.y.neg() }; pos.x = modes[axes[1]]'],
  [2, 'const pick = (a, b) => (yes ? a : b); pos.x = pick(vel.x, vel.y.neg())'],
  [5, 'const old = { ...pos }; pos.x = old.y; pos.y = old.x'],
  [5, 'const old = Object.assign({}, pos); pos.x = old.y'],
  [-1, 'const { x, ...rest } = vel; pos.x = x.add(rest.y)'],
  [0, 'pos.x = constant(pos.x.type, 0)'],
  [0, 'pos.x = zeroLike(pos.x)'],
  [-3, 'const x = pos.x; for (const x of [0, 1]) if (no) pos.y = vel.y; else if (x === 1) pos.x = vel.y; vel.x = x'],
  [-1, 'let sum; for (const a of axes) sum = sum ? sum.add(vel[a]) : vel[a]; if (sum) pos.x = sum'],
  [2, 'let drag; if (yes) drag = vel.x; if (!drag) return; pos.x = drag'],
  [5, 'pos.x = axes.map((a) => pos[a].gt(0)).reduce((a, b) => (a ? a.and(b) : b), undefined).select(pos.y, 0)'],
  [2, 'const scale = (v, k) => (k ? v.mul(k) : v); pos.x = scale(scale(pos.x), vel.x)'],
  [2, 'const lift = (v) => (typeof v === "number" && v !== 0 ? constant("f32", v) : v); pos.x = lift(vel.x)'],
  [21, 'const all = [pos.x, pos.y]; for (const a of all) for (const b of all) if (a !== b) pos.x = pos.x.add(a.mul(b).mul(2))'],
  [-6, '[pos.y, pos.x] = Array.from([vel.x, vel.y], (v, i) => { if (i) pos.z = zero; return v.mul(2) })'],
  [2, 'if (hasDepth(pos)) pos.x = vel.x'],
  [2, 'for (const key of Object.keys(vel)) if (key === "x") pos[key] = vel[key]'],
  [4, 'const twice = (v, n) => (n ? twice(v.mul(2), n - 1) : v); pos.x = twice(pos.x, 2)'],
  [2, 'const seen = new Set(); for (const a of axes) if (!seen.has(a)) { seen.add(a); pos[a] = vel[a] }'],
  [1, 'const s = vel.x.abs(); switch (axes[0]) { case "y": pos.x = s; break; default: }'],
];

describe.each([
  ['as written', undefined],
  ['minified', {}],
  ['minified with its names kept', { keepNames: true }],
])('a body %s', (_, options) => {
  function define(statements) {
    const source = `(({ ${Object.keys(outer)} }) => give(({ pos, vel }, u) => { ${statements} }))(outer)`;
    const code = options ? minify(source, options) : source;
    let body;
    runInThisContext(`(outer, give) => { ${code} }`)(outer, (given) => {
      body = given;
    });
    return kernel('k', spots, UNIFORMS, body);
  }

  it.each(TESTED)('is refused for the test in: %s', (statements) => {
    expect(thrown(() => define(statements)).code).toBe('ORRERY_COMPUTE_TESTED_VALUE');
  });

  it.each(DROPPED)('is refused for the dropped value in: %s', (statements) => {
    expect(thrown(() => define(statements)).code).toBe('ORRERY_COMPUTE_UNUSED_VALUE');
  });

  it.each(RIGHT)('gives %d for: %s', (x, statements) => {
    const world = new World();
    const entity = world.spawn(Spot({ x: 1, y: 5 }), Velocity({ x: 2, y: -3 }));
    new Compute(world, { backend: 'js' }).run(define(statements), { dt: 0, on: false, suns: [] });
    expect(world.get(entity, Spot).x).toBe(x);
  });
});
