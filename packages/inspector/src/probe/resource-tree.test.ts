import { App, Time } from '@orrery/app';
import { key } from '@orrery/containers';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { inspect } from '../../test/served.js';

const Subject = key('Subject');

async function inspectValue(value) {
  const { app, view, ask } = await inspect(new App().insertResource(Subject, value));
  const [id] = (await view('resources', { open: [] })).items.find(({ name }) => name === 'Subject').path;
  const rows = async (...open) => {
    const { items } = await view('resources', { open: open.map((path) => [id, ...path]) });
    return items.filter(({ path }) => path[0] === id);
  };
  const set = async (path, text) =>
    (await ask({ type: 'setResource', path: [id, ...path], text })).error?.code;
  return { app, rows, set };
}

const fail = () => {
  throw new Error('not now');
};
const cyclic = { n: 1 };
cyclic.self = cyclic;
const revoked = Proxy.revocable({}, {});
revoked.revoke();

it.each([
  ['undefined', () => undefined],
  ['NaN', () => Number.NaN],
  ['12n', () => 12n],
  ['a bigint of over 200 digits', () => 1n << 10_000_000n],
  ['Symbol(a)', () => Symbol('a')],
  ['ƒ fail', () => fail],
  ['"\\u001b[2J\\u202e"', () => '\x1b[2J\u202e'],
  ['{n: 1, self: [circular]}', () => cyclic],
  ['{a: {b: {…}}}', () => ({ a: { b: { c: 1 } } })],
  ['{a: (…)}', () => Object.defineProperty({}, 'a', { get: fail, enumerable: true })],
  ['{toString: ƒ fail}', () => Object.assign(Object.create(null), { toString: fail })],
  ['[unreadable]', () => revoked.proxy],
  ['[unreadable]', () => new Proxy({}, { ownKeys: fail })],
  ['Map(1) {"a" → Set(1) {2}}', () => new Map([['a', new Set([2])]])],
  ['Uint8Array(50000000) [0, 0, 0, 0, 0, 0, …]', () => new Uint8Array(5e7)],
  ['Array(4294967295) [1, 1, 1, 1, 1, 1, …]', () => Array(2 ** 32 - 1).fill(1, 0, 6)],
  ['Invalid Date', () => new Date(Number.NaN)],
  ['RangeError: far', () => new RangeError('far')],
])('shows %s, closed and open', async (text, make) => {
  const { rows } = await inspectValue(make());
  expect(await rows()).toMatchObject([{ text }]);
  expect((await rows([])).length).toBeLessThanOrEqual(102);
});

it('shows any value as bounded, printable text', async () => {
  const { app, rows } = await inspectValue(0);
  const kinds = { withBigInt: true, withBoxedValues: true, withDate: true, withMap: true, withSet: true };
  const values = fc.anything({
    ...kinds,
    withNullPrototype: true,
    withTypedArray: true,
    stringUnit: 'binary',
  });
  await fc.assert(
    fc.asyncProperty(values, async (value) => {
      app.insertResource(Subject, value);
      for (const { kind, name, text } of await rows([])) {
        expect(kind).not.toBe('error');
        expect(name + text).toMatch(/^\P{Cc}{1,400}$/u);
      }
    }),
    { seed: 8, numRuns: 150 },
  );
});

it('lists the keys of a huge object once, and says how many it left out', async () => {
  const ownKeys = vi.fn(Reflect.ownKeys);
  const huge = Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => [`k${i}`, i]));
  const { rows } = await inspectValue(new Proxy(huge, { ownKeys }));
  expect((await rows([])).slice(-2)).toMatchObject([{ name: 'k99', text: '99' }, { text: '19,900 more' }]);
  expect(ownKeys).toHaveBeenCalledOnce();
});

it('runs a getter only while it is open, and shows what it throws', async () => {
  const get = vi.fn(fail);
  const { rows } = await inspectValue(Object.defineProperty({}, 'lazy', { get, enumerable: true }));
  expect((await rows([]))[1]).toMatchObject({ text: '(…)', opens: true });
  expect(get).not.toHaveBeenCalled();
  expect((await rows([], ['lazy']))[1]).toMatchObject({ kind: 'error', text: 'threw: not now' });
});

it('replaces a resource that is a plain value, and keeps its type', async () => {
  const { app, set } = await inspectValue(9.81);
  expect([await set([], '1.62'), await set([], 'moon')]).toEqual([undefined, 'ORRERY_INSPECTOR_BAD_VALUE']);
  expect(app.resource(Subject)).toBe(1.62);
});

it("edits members in place, through a class's own setters", async () => {
  const value = { list: [1n], time: new Time() };
  const { set } = await inspectValue(value);
  await set(['list', '0'], '5');
  await set(['time', 'scale'], '2');
  expect(await set(['time', 'scale'], '-1')).toMatch(/^ORRERY_APP_/);
  expect([value.list, value.time.scale]).toEqual([[5n], 2]);
});

it('refuses to store what a typed array would wrap', async () => {
  const value = new Uint8Array(1);
  const { set } = await inspectValue(value);
  expect([await set(['0'], '255'), await set(['0'], '256')]).toEqual([
    undefined,
    'ORRERY_INSPECTOR_BAD_VALUE',
  ]);
  expect(value[0]).toBe(255);
});

it('edits nothing that is frozen, cut short, known only by position or not shown', async () => {
  const make = () => ({
    frozen: Object.freeze({ n: 1 }),
    long: 'x'.repeat(1001),
    map: new Map([['a', { n: 1 }]]),
  });
  const value = make();
  const { set } = await inspectValue(value);
  for (const path of [
    [],
    ['frozen', 'n'],
    ['long'],
    ['map', '0', 'n'],
    ['new'],
    ['__proto__'],
    ['constructor', 'name'],
  ]) {
    expect(await set(path, '2')).toBe('ORRERY_INSPECTOR_NOT_EDITABLE');
  }
  expect(value).toEqual(make());
});

it('leaves no rejection unhandled when it opens an async getter', async () => {
  const get = vi.fn(() => Promise.reject(new Error('no')));
  const { rows } = await inspectValue(
    Object.defineProperty({}, 'late', { get: () => get().then(), enumerable: true }),
  );
  expect((await rows([], ['late'])).map(({ name }) => name)).toEqual(['Subject', 'late']);
  expect(get).toHaveBeenCalledOnce();
});
