import { isKey, key, TypeMap } from '@orrery/containers';
import { expect, it } from 'vitest';
import { coded } from '../test/support.js';

it('tells apart keys, and classes, of one name', () => {
  const keys = [key('a'), key('a'), class a {}, class a {}];
  const values = [1, 2, new keys[2](), new keys[3]()];
  const map = new TypeMap(keys.map((each, i) => [each, values[i]]));
  expect(keys.map((each) => values.indexOf(map.get(each)))).toEqual([0, 1, 2, 3]);
});

it('knows keys and classes from other things', () => {
  expect([key('a'), Map].map(isKey)).toEqual([true, true]);
  expect(['a', undefined, null, { name: 'a' }, () => 1].filter(isKey)).toEqual([]);
});

it('refuses a bad name, and a default that is not a function', () => {
  expect(() => key('')).toThrow(coded('BAD_ARGUMENT'));
  expect(() => key()).toThrow(coded('BAD_ARGUMENT'));
  expect(() => key('Score', 0)).toThrow('The "create" of "Score" must be a function, but is 0.');
  expect(() => key('Score', undefined, { clone: true })).toThrow(coded('BAD_ARGUMENT'));
});
