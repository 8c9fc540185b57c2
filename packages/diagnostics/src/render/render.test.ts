import { Diagnostic } from '@orrery/diagnostics';
import { escapeControls, render } from '@orrery/diagnostics/render';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';

const draw = (error) => render(error, { color: false, stack: false }).split('\n');
const fault = (message, options = {}) => new Diagnostic(message, { code: 'X', ...options });

describe('a report', () => {
  it('has the code, message, help, link and causes', () => {
    const cause = Object.assign(new RangeError('too far', { cause: 'edge' }), { code: 'E_FAR' });
    expect(draw(fault('Broken.', { help: 'Mend it.', url: 'https://example.com/x', cause }))).toEqual([
      'X: Broken.',
      'help: Mend it.',
      'see: https://example.com/x',
      'caused by: RangeError [E_FAR]: too far',
      'caused by: edge',
    ]);
  });

  it('names a severity other than error', () => {
    expect(draw(fault('Odd.', { severity: 'warning' }))).toEqual(['warning X: Odd.']);
  });

  it('draws related values and the errors of an AggregateError as a tree', () => {
    const call = fault('Call', { related: [fault('Nested', { related: ['leaf'], help: 'h' }), 'note'] });
    expect(draw(new AggregateError([call, new Error('second')], 'Two failed.'))).toEqual([
      'AggregateError: Two failed.',
      '├─ X: Call',
      '│  ├─ X: Nested',
      '│  │  help: h',
      '│  │  ╰─ leaf',
      '│  ╰─ note',
      '╰─ Error: second',
    ]);
  });

  it('draws the related values of any error', () => {
    const error = Object.assign(new AggregateError(['own'], 'm'), { related: ['added'] });
    expect(draw(error)).toEqual(['AggregateError: m', '├─ own', '╰─ added']);
  });

  it('shows both errors of a SuppressedError', () => {
    const error = { name: 'SuppressedError', message: '', error: 'in dispose', suppressed: 'in body' };
    expect(draw(error)).toEqual(['SuppressedError', '├─ in body', '╰─ in dispose']);
  });

  it('indents later lines of a message', () => {
    expect(draw(fault('one\r\nhelp: forged'))).toEqual(['X: one', '  help: forged']);
  });

  it('shows stack frames for errors that are not diagnostics, unless told otherwise', () => {
    expect(render(new Error('bug'))).toMatch(/\n.*at .*render\.test\.ts/);
    expect(render(fault('known'))).not.toContain('render.test.ts');
    expect(render(fault('known'), { stack: true })).toContain('render.test.ts');
  });

  it('does not take a line of the message for a frame', () => {
    expect(render(new Error('a\n    at nowhere')).match(/nowhere/g)).toHaveLength(1);
  });
});

describe('anything thrown', () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  it.each([
    [undefined, 'Not an error: undefined'],
    ['', 'Not an error: ""'],
    ['words', 'words'],
    [Symbol('s'), 'Not an error: Symbol(s)'],
    [{ a: [1n, 'b', {}], c: { d: { e: 1 } } }, 'Not an error: {a: [1n, "b", {}], c: {d: {...}}}'],
    [Object.create(null), 'Not an error: {}'],
    [{ message: 'from a worker' }, 'Error: from a worker'],
  ])('is described: %o', (value, text) => expect(draw(value)).toEqual([text]));

  it('survives values that throw when read', () => {
    const error = Object.defineProperty(new Error('outer'), 'cause', { get: () => expect.fail() });
    expect(draw(error)).toEqual(['Error: outer']);
    expect(draw(revoked.proxy)).toEqual(['[unreadable value]']);
  });

  it('stops at a cycle, but repeats an error that is merely shared', () => {
    const inner = new Error('inner');
    const outer = new Error('outer', { cause: inner });
    inner.cause = outer;
    expect(draw(outer)).toEqual(['Error: outer', 'caused by: Error: inner', 'caused by: [circular] outer']);
    const shared = fault('shared');
    expect(draw(fault('top', { related: [shared, shared] }))).toEqual([
      'X: top',
      '├─ X: shared',
      '╰─ X: shared',
    ]);
  });

  it('never throws and never lets a control character through', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'a \t\r\n\x1b\x07\x9b\u202e\ufeff漢😀\u0301', '\ud800'),
      size: 'large',
    });
    const index = fc.oneof(fc.integer({ min: -5, max: 400 }), fc.double());
    const labels = fc.array(fc.record({ start: index, end: index, message: text }), { maxLength: 4 });
    const source = fc.record({
      name: text,
      text: fc.oneof(
        text,
        text.map((t) => t.replace(/[\r\n]/g, '')),
      ),
    });
    const options = fc.record({ code: text, help: text, url: text, source, labels, cause: fc.anything() });
    fc.assert(
      fc.property(text, options, fc.constantFrom('fancy', 'plain', 'json'), (message, details, format) => {
        const output = render(new Diagnostic(message, details), { format, color: false });
        expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cs}\u202e]/u);
        if (format === 'json') expect(JSON.parse(output).severity).toBe('error');
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('size', () => {
  it('keeps both ends of a huge message', () => {
    expect(draw(fault(`start${'x'.repeat(1e6)}end`))[0]).toMatch(
      /^X: startx{1995} \[996008 more characters\] x{1997}end$/,
    );
  });

  it('counts the related errors that it leaves out, and keeps the cause', () => {
    const lines = draw(fault('many', { related: Array(100_000).fill('note'), cause: 'root' }));
    expect(lines.slice(-2)).toEqual(['╰─ and 99502 more', 'caused by: root']);
  });

  it('ends an endless chain of causes', () => {
    const endless = () => ({
      message: 'again',
      get cause() {
        return endless();
      },
    });
    expect(draw(endless()).at(-1)).toBe('caused by: [nested too deeply]');
  });

  it('is bounded for a tree that doubles at each level', () => {
    let error = fault('leaf');
    for (let level = 0; level < 60; level++) error = fault('fork', { related: [error, error] });
    expect(draw(error).length).toBeLessThan(600);
  });
});

describe('formats', () => {
  const error = fault('Bad\x9b.', {
    help: 'h',
    source: { name: 'a.txt', text: 'one\ntwo secret' },
    labels: [{ start: 4, end: 7, message: 'm' }],
    related: ['note'],
    cause: new TypeError('t'),
  });

  it('plain is ASCII without colour', () => {
    expect(render(error, { format: 'plain', color: true })).toMatch(/^[\n -~]+$/);
  });

  it('JSON has positions, and not the source text', () => {
    expect(JSON.parse(render(error, { format: 'json', stack: false }))).toEqual({
      code: 'X',
      severity: 'error',
      message: 'Bad\x9b.',
      help: 'h',
      source: { name: 'a.txt', labels: [{ start: 4, end: 7, line: 2, column: 1, message: 'm' }] },
      related: [{ severity: 'error', message: 'note' }],
      cause: { name: 'TypeError', severity: 'error', message: 't' },
    });
  });
});

describe('colour', () => {
  afterEach(() => vi.unstubAllGlobals());
  const coloured = (process, options) => {
    vi.stubGlobal('process', process);
    const output = render(fault('x'), options);
    vi.unstubAllGlobals();
    return output.includes('\x1b[');
  };

  it.each([
    [true, {}, true],
    [false, {}, false],
    [true, { NO_COLOR: '1' }, false],
    [true, { NO_COLOR: '' }, true],
    [true, { TERM: 'dumb' }, false],
    [false, { FORCE_COLOR: '1' }, true],
    [true, { FORCE_COLOR: '0' }, false],
  ])('with a terminal %s and %o is %s', (isTTY, env, expected) => {
    expect(coloured({ env, stderr: { isTTY } })).toBe(expected);
  });

  it('is off where there is no process, unless asked for', () => {
    expect(coloured(undefined)).toBe(false);
    expect(coloured(undefined, { color: true })).toBe(true);
  });
});

it('escapeControls makes controls visible and keeps other text', () => {
  expect(escapeControls('a\x1b[2J\r\n\t\u202e\x7f\ud800')).toBe('a\\u001b[2J\\r\\n\\t\\u202e\\u007f\\ud800');
  expect(escapeControls('C:\\é 漢 👩‍🚀')).toBe('C:\\é 漢 👩‍🚀');
});
