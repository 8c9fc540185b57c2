import { runInNewContext } from 'node:vm';
import { Bus, command, permanentFailure, traceOf } from '@orrery/bus';
import { event } from '@orrery/events';
import { describe, expect, it } from 'vitest';
import { codeOf, failure, listStore } from '../../test/support.js';

const Noted = event('Noted');

async function stored(payload) {
  const store = listStore();
  await new Bus()
    .useStore(store)
    .externalize(Noted, { aggregate: () => 'one' })
    .raise(Noted, payload);
  return store.outbox[0].payload;
}

describe('from another realm', () => {
  it('a built-in is stored as one of this realm is', async () => {
    const foreign = runInNewContext('[new Date(0), new Map([[1, new Set([2])]]), new Uint8Array([3])]');
    expect(await stored(foreign)).toBe(
      await stored([new Date(0), new Map([[1, new Set([2])]]), new Uint8Array([3])]),
    );
  });

  it.each([
    'new (class extends Date {})(0)',
    'new (class extends Map {})()',
    'new (class extends Uint8Array {})(1)',
    'new Int8Array(1)',
    'new Date(NaN)',
    'Object.create(Set.prototype)',
    'new (class { get [Symbol.toStringTag]() { return "Date"; } })()',
  ])('%s is refused', async (code) => {
    expect(await codeOf(stored(runInNewContext(code)))).toBe('UNSTORABLE');
  });

  it('an error carries its trace, and lends its message', async () => {
    const [Ask, error] = [command('Ask'), runInNewContext('new Error("foreign")')];
    const bus = new Bus().handle(Ask, {}, () => Promise.reject(error));
    expect(traceOf(await failure(bus.call(Ask)))).toMatchObject({ name: 'Ask' });
    expect(permanentFailure(error).message).toContain('foreign');
  });
});
