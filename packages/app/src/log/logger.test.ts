import { runInNewContext } from 'node:vm';
import { App, Logger, loggerPlugin } from '@orrery/app';
import { pino } from 'pino';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { codeOf, fail, thrown } from '../../test/helpers.js';

beforeEach(() => void vi.stubEnv('ORRERY_LOG', '').stubEnv('LOG_LEVEL', ''));
afterEach(() => void vi.unstubAllEnvs());

function setUp(level?) {
  const lines = [];
  return {
    lines,
    log: new App().addPlugins(loggerPlugin({ level, write: (line) => lines.push(line) })).resource(Logger),
  };
}

it('writes a line for each message at or above its level', () => {
  const { log, lines } = setUp();
  log.debug('hidden');
  log.info('ready');
  log.child({ id: 7n }).warn({ path: 'a b', tags: new Set([1]) }, 'slow');
  log.error(new TypeError('bad', { cause: 1 }));
  log.level = 'silent';
  log.fatal('hidden');
  expect(lines).toEqual([
    'INFO  ready',
    'WARN  slow id=7 path="a b" tags=[1]',
    'ERROR err={"name":"TypeError","message":"bad","cause":1}',
  ]);
});

it('takes its level from ORRERY_LOG, then LOG_LEVEL, then the option', () => {
  vi.stubEnv('LOG_LEVEL', 'verbose');
  expect(setUp('warn').log.level).toBe('warn');
  vi.stubEnv('LOG_LEVEL', 'ERROR');
  expect(setUp('warn').log.level).toBe('error');
  vi.stubEnv('ORRERY_LOG', 'debug');
  expect(setUp('warn').log.level).toBe('debug');
  expect(codeOf(() => (setUp().log.level = 'loud'))).toBe('BAD_ARGUMENT');
  vi.stubEnv('ORRERY_LOG', 'loud');
  expect(thrown(setUp).message).toContain('ORRERY_LOG must be one of');
});

it('keeps text on one line, and copes with a cycle', () => {
  const { log, lines } = setUp();
  const loop = {};
  loop.self = loop;
  log.info({ loop }, 'a\nERROR b\x1b[2J');
  expect(lines).toEqual(['INFO  a\\nERROR b\\u001b[2J loop={"self":"[circular]"}']);
});

it('leaves a pino logger in place', () => {
  const records = [];
  const app = new App().insertResource(Logger, pino({}, { write: (line) => records.push(JSON.parse(line)) }));
  app.addPlugins(loggerPlugin()).resource(Logger).child({ a: 1 }).info({ b: 2 }, 'hello');
  expect(records).toMatchObject([{ a: 1, b: 2, msg: 'hello' }]);
});

describe('an error', () => {
  function logged(...args) {
    const { log, lines } = setUp();
    log.error(...args);
    return lines[0];
  }
  const parsed = (error) => JSON.parse(logged(error).slice('ERROR err='.length));
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const loop = { id: 1 };
  loop.self = loop;

  it.each([
    ['a cycle', loop, { id: 1, self: '[circular]' }],
    [
      'a getter that throws',
      Object.defineProperty({ id: 1 }, 'bad', { get: fail(1), enumerable: true }),
      { id: 1, bad: '[unreadable]' },
    ],
    ['a toJSON that throws', { toJSON: fail(1) }, '[unreadable]'],
    ['a revoked proxy', proxy, '[unreadable]'],
    [
      'what JSON lacks',
      [1n, Symbol('s'), Number.NaN, /a/, new Map([[1, 2]])],
      ['1', 'Symbol(s)', 'NaN', '/a/', [[1, 2]]],
    ],
    [
      'an error of another realm',
      runInNewContext('new RangeError("far")'),
      { name: 'RangeError', message: 'far' },
    ],
    [
      'an error with a toJSON',
      Object.assign(new Error('own'), { toJSON: () => ({}) }),
      { name: 'Error', message: 'own' },
    ],
  ])('keeps its message with %s as its cause', (_, cause, written) => {
    expect(parsed(new Error('outer', { cause }))).toEqual({
      name: 'Error',
      message: 'outer',
      cause: written,
    });
  });

  it('keeps its parts and plain fields, but no other object that it carries', () => {
    const part = new Error('part');
    const error = Object.assign(new AggregateError([part, 'text'], 'all'), {
      help: 'Retry.',
      related: [part],
      original: part,
      request: { password: 'secret' },
    });
    part.cause = error;
    const written = { name: 'Error', message: 'part', cause: '[circular]' };
    expect(parsed(error)).toEqual({
      name: 'AggregateError',
      message: 'all',
      help: 'Retry.',
      errors: [written, 'text'],
      related: [written],
      original: written,
    });
  });

  it('keeps the end of 10,000 causes, and each of many errors that refer to each other', () => {
    let chain = new Error('root');
    for (let i = 0; i < 10_000; i++) chain = { cause: chain };
    expect(logged(new Error('top', { cause: chain }))).toContain('"message":"root"');
    const web = Array.from({ length: 30 }, (_, i) => new Error(`e${i}`));
    for (const error of web) error.related = web;
    for (const error of web) error.errors = [...web];
    expect(new Set(logged(web[0]).match(/"e\d+"/g)).size).toBe(30);
  });

  it('keeps its parts behind a cause that has no end', () => {
    const endless = () => Object.defineProperty({}, 'next', { get: endless, enumerable: true });
    const error = new AggregateError([new Error('part')], 'all', { cause: endless() });
    expect(logged(error)).toContain('"message":"part"');
  });

  it('is kept in any place of the call', () => {
    const error = new Error('kept');
    const unreadable = Object.defineProperty({ error }, 'bad', { get: fail(1), enumerable: true });
    for (const args of [
      [error, 'failed'],
      ['failed', error],
      [{ id: 1 }, error],
      [{ deep: [{ error }] }],
      [unreadable],
    ]) {
      expect(logged(...args)).toContain('"message":"kept"');
    }
  });
});
