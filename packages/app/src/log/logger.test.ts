import { App, Logger, loggerPlugin } from '@orrery/app';
import { pino } from 'pino';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { codeOf, thrown } from '../../test/helpers.js';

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
