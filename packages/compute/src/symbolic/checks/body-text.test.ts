import { runInThisContext } from 'node:vm';
import { collect, constant, kernel, vec3 } from '@orrery/compute';
import { component, mut, query } from '@orrery/ecs';
import { expect, it } from 'vitest';
import { Position, thrown, Velocity } from '../../../test/worlds.js';

const Unit = component('Unit', { kind: 'i32', alive: 'bool', out: 'bool' });
const units = query({ pos: mut(Position), vel: Velocity, unit: mut(Unit) });
const UNIFORMS = { dt: 'f32', on: 'bool', items: [{ x: 'f32', solid: 'bool' }] };
const outer = {
  collect,
  vec3,
  zero: constant('f32', 0),
  e: true,
  limit: { gt: () => true },
  polar: (pos) => ({ radius: vec3(pos).length(), slope: pos.y.div(pos.x) }),
};

/** Bodies are text here, so that no compiler or formatter changes how they are written. */
function define(text) {
  return kernel('k', units, UNIFORMS, runInThisContext(`({ ${Object.keys(outer)} }) => (${text})`)(outer));
}

it.each([
  ['pos.x.gt(…) with "||"', '({ pos }) => collect(pos.x.gt(9) || pos.x.lt(-9))'],
  ['pos.x.gt(…) with "||"', '({ pos }) => collect((pos.x.gt(9)) || (pos.x.lt(-9)))'],
  ['unit.alive with "||"', '({ unit }) => { unit.out = unit.alive || unit.out }'],
  ['vec3(…).length().gt(…) with "||"', '({ pos, unit }) => collect(vec3(pos).length().gt(9) || unit.out)'],
  ['r.pos[…].gt(…) with "||"', 'r => collect(r.pos["x"].gt(9) || r.unit.out)'],
  ['dt with "||"', '({ pos }, { dt }) => { pos.x = dt || zero; }'],
  ['u.dt with "if"', 'function step(row, u) { if (u.dt) row.pos.x = u.dt; }'],
  ['dt with "if"', '{ step({ pos }, { dt }) { if (dt) pos.x = dt; } }.step'],
  ['dt with "||"', '({ pos }, { dt }) => { if (e) /[(]/.test(""); pos.x = dt || zero; }'],
  ['dt with "if"', '({ pos }, { dt }) => { if (e && dt) pos.x = dt; }'],
  ['dt with "==="', '({ pos }, { dt }) => { if (0 === dt) return; pos.x = dt; }'],
  ['dt with "isNaN"', '({ pos }, { dt }) => { if (!Number.isNaN(dt)) pos.x = dt; }'],
  ['items.length with "?:"', '({ pos }, { items }) => { pos.x = items.length ? pos.y : zero; }'],
  ['low with "if"', '({ pos }) => { const low = pos.y.lt(0); if (low) pos.y = zero; return collect(low); }'],
  [
    'low with "!"',
    '({ pos }) => {\n const low = pos.y.lt(0)\n if (!low) pos.y = zero\n return collect(low) }',
  ],
  ['x with "?:"', '({ pos }) => { const a = 1, { x } = pos; pos.y = x ? x.neg() : zero; }'],
  ['k with "switch"', '({ unit: { kind: k }, unit }) => { switch (k) { default: unit.kind = k.neg(); } }'],
  ['v.gt(…) with "while"', '({ pos }) => { let v = pos.x; while (v.gt(0)) v = v.sub(1); pos.x = v; }'],
  [
    'x with "?:"',
    '({ pos }, u) => { pos.x = u.items.reduce((sum, { x }) => (x ? sum.div(x) : sum), zero); }',
  ],
  [
    'a.gt(…) with "||"',
    '({ pos }, { items }) => { pos.x = items.reduce((a) => (a.gt(1) || a.lt(0)).select(a, 0), zero); }',
  ],
])('refuses a test of %s, though the value is used', (culprit, text) => {
  expect(thrown(() => define(text))).toMatchObject({
    code: 'ORRERY_COMPUTE_TESTED_VALUE',
    message: expect.stringContaining(`tests ${culprit}`),
  });
});

it.each([
  '({ pos }) => { const { x, y, z } = pos; pos.x = x.add(y); }',
  '({ pos, vel: { x, y } }, { dt, on }) => { pos.x = x; }',
  '({ pos, vel }) => { const before = pos.x, speed = vec3(vel).length(), low = pos.y.lt(0); pos.x = zero; }',
  '({ pos }) => { const { radius, slope } = polar(pos); pos.x = radius; }',
  '({ pos }, { items }) => { pos.x = items.reduce((sum, { x, solid }) => sum.add(x), zero); }',
  '({pos:t},{items:n})=>{let{x:r,z:i}=t;t.x=n.reduce((i,t)=>i.add(t.x),r)}',
])('accepts the unread variables of %s', (text) => {
  expect(define(text).name).toBe('k');
});

it.each([
  ['pos.y.add(…)', '({ pos }) => { const spare = pos.x.neg(); pos.y.add(1); }'],
  ['pos.y.add(…)', '({ pos }) => { const { z } = pos, plain = Math.abs(1); pos.y.add(1); }'],
  ['vec3(…).normalize()', '({ pos }) => { const way = vec3(pos); way.normalize(); way.writeTo(pos); }'],
])('still refuses the dropped %s in %s', (culprit, text) => {
  expect(thrown(() => define(text)).message).toContain(`never uses the value of ${culprit}`);
});

it.each([
  '({ pos }, { dt }) => { if (dt !== undefined && void 0 !== dt && typeof dt === "object") pos.x = dt ?? zero; }',
  '({ pos }, { dt }) => { const step = e ? dt : undefined; if (step) pos.x = step; }',
  '({ pos }, { dt }) => { let step = dt; if (e) step = null; if (step) pos.x = step; }',
  '({ pos }, { dt }) => { if (dt.type === "f32" && limit.gt(0)) pos.x = dt; }',
  '({ pos }, { dt }) => { /* if (dt) */ pos.x = "dt || 1" && dt; // dt ? a : b\n }',
  '({ pos }, { dt }) => { for (const dt of [0, 1]) if (dt) pos.y = zero; [1].map((dt) => dt || 2); pos.x = dt; }',
  '({ pos }, { dt }) => { if (/[("]/.test("(")) pos.x = dt; }',
  '({pos:t},{items:n})=>{t.x=n.reduce((t,{x:e})=>t.add(e),e?zero:t.y),e&&(t.y=zero)}',
])('accepts the plain tests of %s', (text) => {
  expect(define(text).name).toBe('k');
});

it('runs the body once, whether or not its text can be read', () => {
  let calls = 0;
  const body = ({ pos }) => {
    if (++calls > 0) pos.x = pos.y;
  };
  for (const given of [body, body.bind(null)]) kernel('k', units, {}, given);
  expect(calls).toBe(2);
});
