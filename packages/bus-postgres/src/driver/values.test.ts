import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { failure, onBothEngines } from '../../test/support.js';

beforeAll(() => vi.stubEnv('TZ', 'Europe/Berlin'));
afterAll(() => vi.unstubAllEnvs());

const bytes = Buffer.from([0, 1, 255]);

onBothEngines((database) => {
  const select = async (expression, ...values) =>
    (await database.connect().run(({ tx }) => tx.query(`SELECT ${expression} AS v`, values))).rows[0].v;

  it.each([
    [`'2020-01-02'::date`, new Date('2020-01-02T00:00+01:00')],
    [`ARRAY['2020-01-02'::date, NULL]`, [new Date('2020-01-02T00:00+01:00'), null]],
    [`'2020-01-02 03:04'::timestamp`, new Date('2020-01-02T03:04+01:00')],
    [`'0044-01-02 03:04Z'::timestamptz`, new Date('0044-01-02T03:04Z')],
    [`'1 day 2 hours'::interval`, { days: 1, hours: 2 }],
    ['1::bigint', '1'],
    ['ARRAY[1, 9007199254740993]', ['1', '9007199254740993']],
    ['ARRAY[1.5]', [1.5]],
    ['point(1, 2)', { x: 1, y: 2 }],
    [`ARRAY['a'::name]`, '{a}'],
    [`decode('0001ff', 'hex')`, bytes],
  ])('reads %s as pg does', async (expression, value) => {
    expect(await select(expression)).toEqual(value);
  });

  it.each([
    ['date', new Date('2020-01-02T00:00+01:00'), '2020-01-02'],
    ['timestamp', new Date('2020-01-02T03:04+01:00'), '2020-01-02 03:04:00'],
    ['timestamp[]', [new Date('2020-01-02T03:04+01:00')], '{"2020-01-02 03:04:00"}'],
    ['bigint[]', [1, 9007199254740993n, null], '{1,9007199254740993,NULL}'],
    ['bytea', bytes, '\\x0001ff'],
    ['bytea', new Uint8Array(bytes), '\\x0001ff'],
    ['bytea', 'a', '\\x61'],
    ['bytea[]', [bytes], '{"\\\\x0001ff"}'],
    ['jsonb', { a: [1] }, '{"a": [1]}'],
    ['jsonb', '[1]', '[1]'],
    ['text', { a: 1 }, '{"a":1}'],
    ['integer', undefined, null],
  ])('stores a %s as pg does (%#)', async (type, value, text) => {
    expect(await select(`$1::${type}::text`, value)).toBe(text);
  });

  it('sends an array as an SQL array, which is no JSON', async () => {
    expect(await failure(select('$1::jsonb', [1, 2]))).toMatchObject({ code: '22P02' });
  });

  it('gives an empty statement an empty result', async () => {
    expect(await database.connect().postgres.query('')).toEqual({ rows: [], rowCount: 0, command: '' });
  });
});
