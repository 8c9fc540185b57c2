import { getEventListeners } from 'node:events';
import { runInNewContext } from 'node:vm';
import { Diagnostic } from '@orrery/diagnostics';
import { createChecks, describeValue, isPromiseLike, onAbort, onRejection } from '@orrery/diagnostics/checks';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';

const check = createChecks({ code: 'BAD' });

function refusal(call) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(Diagnostic);
    return `${error.code}: ${error.message} ${error.help}`;
  }
  return 'accepted';
}

describe('badArgument', () => {
  it.each([
    [[], 'X must be a number. Pass a number.'],
    [[null], 'X must be a number, but is null. Pass a number.'],
    [['80'], 'X must be a number, but is "80". Convert the text with Number() first.'],
    [[Promise.resolve(1)], 'X must be a number, but is a promise. Await the promise, and pass its result.'],
    [[undefined], 'but is undefined. Pass a number. Look for a missing argument'],
  ])('words its message and help to suit %o', (value, text) => {
    const { message, help } = check.badArgument('X', 'a number', ...value);
    expect(`${message} ${help}`).toContain(text);
  });

  it('describes any value briefly and without control characters', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect([proxy, new Map(), 1n, -0, [], '\x9b\u202e'].map(describeValue)).toEqual([
      'an object',
      'an instance of Map',
      '1n',
      '-0',
      'an array',
      '"\\u009b\\u202e"',
    ]);
    const values = fc.oneof(fc.anything(), fc.string({ unit: 'binary', maxLength: 999, size: 'max' }));
    fc.assert(
      fc.property(values, (value) => /^\P{Cc}{1,400}$/u.test(describeValue(value))),
      { seed: 1 },
    );
  });
});

describe('options', () => {
  const known = ['size', 'onEvict'];

  it('returns known options, and an empty object for none', () => {
    const options = Object.assign(Object.create({ inherited: 1 }), { size: 1 });
    expect(check.options('cache', options, known)).toBe(options);
    expect(check.options('cache', undefined, known)).toEqual({});
  });

  it.each(['siez', 'sze', 'sizes', 'sise', 'SIZE'])('suggests the name that %s misspells', (name) => {
    expect(refusal(() => check.options('cache', { [name]: 1 }, known))).toBe(
      `BAD: There is no option "${name}" of cache. Did you mean "size"? The options are: size, onEvict.`,
    );
  });

  it('can give an unknown name a code of its own', () => {
    const { options } = createChecks({ code: 'BAD', unknownOptionCode: 'UNKNOWN' });
    expect(refusal(() => options('cache', { ttl: 1 }, known))).toMatch(/^UNKNOWN: .* Remove or rename it/);
    expect(refusal(() => options('cache', 1, known))).toMatch(/^BAD: /);
  });

  it.each([null, 1, () => {}, Promise.resolve({}), AbortSignal.abort(), new Map()])('refuses %o', (value) => {
    expect(refusal(() => check.options('cache', value, known))).toMatch(/^BAD: The options of cache must be/);
  });

  it('does not repeat a string, which may hold a password', () => {
    expect(refusal(() => check.options('cache', 'redis://me:secret@host', known))).toMatch(
      /^BAD: (?!.*secret)/,
    );
  });
});

it('refuses checks with no code', () => {
  expect(refusal(() => createChecks('BAD'))).toMatch(/^ORRERY_DIAGNOSTICS_BAD_ARGUMENT/);
});

it('tells functions, synchronous functions and signals from other values', () => {
  const values = [undefined, {}, () => {}, async () => {}, function* () {}, AbortSignal.abort()];
  const accepted = (test) => values.filter((value) => refusal(() => test('X', value)) === 'accepted');
  expect(accepted(check.function)).toEqual(values.slice(2, 5));
  expect(accepted(check.syncFunction)).toEqual([values[2]]);
  expect(accepted(check.signal)).toEqual([undefined, values[5]]);
});

describe('promises', () => {
  it('are refused as a result, and their rejection is not left unhandled', () => {
    expect(check.syncResult('X', 0)).toBe(0);
    expect(refusal(() => check.syncResult('X', Promise.reject(new Error('no')), 'Wait first.'))).toBe(
      'BAD: X must be synchronous, but returned a promise. Wait first.',
    );
  });

  it('are known whatever made them', () => {
    expect([runInNewContext('Promise.resolve()'), null, 'then'].map(isPromiseLike)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('have their rejection reported', async () => {
    const reported = new Promise((resolve) => expect(onRejection(Promise.reject('no'), resolve)).toBe(true));
    expect(await reported).toBe('no');
    expect(onRejection(1, expect.unreachable)).toBe(false);
  });
});

describe('onAbort', () => {
  it('serves any number of callbacks with one listener, and calls those that still wait, in order', () => {
    const controller = new AbortController();
    const heard = [];
    const cancels = Array.from({ length: 20 }, (_, n) => onAbort(controller.signal, () => heard.push(n)));
    for (const cancel of cancels.slice(3)) cancel();
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    controller.abort();
    expect(heard).toEqual([0, 1, 2]);
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
  });

  it('keeps two waits of one callback apart, and listens again after the last has left', () => {
    const controller = new AbortController();
    let calls = 0;
    const count = () => calls++;
    const cancelFirst = onAbort(controller.signal, count);
    cancelFirst();
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    onAbort(controller.signal, count);
    onAbort(controller.signal, count)();
    cancelFirst();
    controller.abort();
    expect(calls).toBe(1);
  });

  it('prints the failure of an async callback', async () => {
    const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
    const controller = new AbortController();
    onAbort(controller.signal, () => Promise.reject('on the abort'));
    controller.abort();
    onAbort(controller.signal, () => Promise.reject('after it'));
    await new Promise(setImmediate);
    expect(printed.mock.calls.flat()).toEqual(['on the abort', 'after it']);
    printed.mockRestore();
  });

  it('calls back at once for a signal that has aborted', () => {
    let calls = 0;
    onAbort(AbortSignal.abort(), () => calls++);
    expect(calls).toBe(1);
  });
});
