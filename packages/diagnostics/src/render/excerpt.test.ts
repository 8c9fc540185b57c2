import { Diagnostic } from '@orrery/diagnostics';
import { render } from '@orrery/diagnostics/render';
import { expect, it } from 'vitest';

function excerpt(text, ...labels) {
  const error = new Diagnostic('m', { code: 'X', source: { name: 'f', text }, labels });
  return render(error, { format: 'plain' }).split('\n').slice(1);
}
const on = (text, part, message) => ({
  start: text.indexOf(part),
  end: text.indexOf(part) + part.length,
  message,
});

it.each(['\n', '\r\n', '\r'])('shows a span between its neighbouring lines, with breaks of %j', (eol) => {
  const text = ['zero', 'one', 'a bad b', 'three', 'four'].join(eol);
  expect(excerpt(text, on(text, 'bad', 'here'))).toEqual([
    '   ,- f:3:3',
    ' 2 | one',
    ' 3 | a bad b',
    '   |   ^^^ here',
    ' 4 | three',
    '   `-',
  ]);
});

it.each([
  ['tabs', '\ta\t', 8],
  ['wide characters', '漢字ｘ', 6],
  ['emoji', '😀👩‍🚀❤️🇫🇷', 8],
  ['combining marks', 'e\u0301', 1],
  // From here to the soft hyphen, the widths are those of glibc's wcswidth.
  ['half-width kana with voicing marks', 'ｶﾞｲﾄﾞ', 5],
  ['Thai with sara am', 'คำถาม', 5],
  ['Hindi with spacing vowels and a conjunct', 'हिन्दी', 5],
  ['Tamil', 'தமிழ்', 4],
  ['Arabic with vowel marks and a number sign', 'بَاب\u0600١', 5],
  ['decomposed Hangul and kana', '한글が'.normalize('NFD'), 6],
  ['angle brackets', '\u2329\u232a', 4],
  ['a skin tone on no emoji, and half a flag', 'a🏽🇫', 4],
  ['a soft hyphen', '\u00ad', 1],
  ['keycaps, skin tones and tag flags', '1\ufe0f\u20e3☝🏽🏴\u{e0067}\u{e0062}\u{e007f}', 6],
  ['a mark on an escaped surrogate', '\ud800\u0301', 6],
  ['escaped controls', '\x1b', 6],
  ['a byte-order mark', '\ufeff', 0],
])('lines up after %s', (_, before, columns) => {
  const text = `${before}bad`;
  expect(excerpt(text, on(text, 'bad'))[2]).toBe(`   | ${' '.repeat(columns)}^^^`);
});

it('underlines wide characters for their whole width', () => {
  expect(excerpt('a漢字b', { start: 1, end: 3 })[2]).toBe('   |  ^^^^');
});

it('draws labels of one line from left to right, and heads them with the first one given', () => {
  expect(
    excerpt('ab cd', { start: 3, end: 5, message: 'right' }, { start: 0, end: 4, message: 'left' }),
  ).toEqual(['   ,- f:1:4', ' 1 | ab cd', '   | ^^^^ left', '   |    ^^ right', '   `-']);
});

it('shows the ends of a long span', () => {
  const text = `x = {\n${'  item\n'.repeat(100_000)}};`;
  expect(excerpt(text, { start: 4, end: text.length - 1, message: 'block' })).toEqual([
    '        ,- f:1:5',
    '      1 | x = {',
    '        |     ^',
    '      2 |   item',
    '        |   ^^^^',
    '        :',
    ' 100001 |   item',
    '        |   ^^^^',
    ' 100002 | };',
    '        | ^ block',
    '        `-',
  ]);
});

it('points at the end of the text for an empty span or one out of range', () => {
  for (const label of [
    { start: 2, end: 2 },
    { start: 50, end: 9 },
  ]) {
    expect(excerpt('ab', label).slice(1, 3)).toEqual([' 1 | ab', '   |   ^']);
  }
  expect(excerpt('', { start: 0, end: 1 }).slice(1, 3)).toEqual([' 1 |', '   | ^']);
});

it('shows a window around each label of a huge line', () => {
  const filler = '_'.repeat(2_000_000);
  const text = `${filler}first${filler}second${filler}`;
  const lines = excerpt(text, on(text, 'first'), on(text, 'second'));
  expect(lines).toHaveLength(6);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(140);
  expect(lines[2].indexOf('^^^^^')).toBe(lines[1].indexOf('first'));
  expect(lines[4].indexOf('^^^^^^')).toBe(lines[3].indexOf('second'));
});

it('counts the labels that it leaves out', () => {
  expect(excerpt('ab', ...Array(25).fill({ start: 0, end: 1 })).at(-1)).toBe('   `- and 5 more labels');
});

it('names a source that has no labels', () => {
  expect(excerpt('ab')).toEqual(['in: f']);
});
