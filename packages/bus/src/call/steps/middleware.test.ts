import { Bus, command, isCallOf } from '@orrery/bus';
import { key } from '@orrery/containers';
import { event } from '@orrery/events';
import { describe, expect, it, vi } from 'vitest';
import { codeOf } from '../../../test/support.js';

const Outer = command('Outer');
const Inner = command('Inner');
const Happened = event('Happened');

it('wraps calls, nested calls and subscribers, the first added outermost', async () => {
  const seen = [];
  const bus = new Bus()
    .use(async (invocation, next) => seen.push(invocation) && `a(${await next()})`)
    .use(async (_, next) => `b(${await next()})`)
    .handle(Outer, {}, (_, __, { call }) => call(Inner, 2))
    .handle(Inner, {}, (_, __, { raise }) => raise(Happened, 3) ?? 'x')
    .on(Happened, {}, function audit() {});
  expect(await bus.call(Outer, 1)).toBe('a(b(a(b(x))))');
  expect(seen).toEqual([
    { kind: 'command', type: Outer, input: 1, nested: false },
    { kind: 'command', type: Inner, input: 2, nested: true },
    { kind: 'event', type: Happened, subscriber: 'audit', input: 3, nested: false },
  ]);
});

it('can answer without the handler', async () => {
  const handler = vi.fn();
  const bus = new Bus().use(() => 'cached').handle(Outer, {}, handler);
  expect(await bus.call(Outer)).toBe('cached');
  expect(handler).not.toHaveBeenCalled();
});

it('keeps only the attempt that succeeded, also when inner middleware failed the others', async () => {
  const heard = [];
  let attempt = 0;
  const bus = new Bus()
    .use((_, next) => next().catch(next).catch(next))
    .use(async ({ type }, next) => {
      const result = await next();
      if (type === Outer && attempt === 2) throw new Error('result refused');
      return result;
    })
    .on(Happened, {}, (payload) => heard.push(payload))
    .handle(Outer, {}, (_, __, { raise }) => {
      raise(Happened, ++attempt);
      if (attempt === 1) throw new Error('first');
    });
  await bus.call(Outer);
  expect(heard).toEqual([3]);
});

it('cannot run the handler after it has returned', async () => {
  let kept;
  const bus = new Bus().handle(Outer, {}, () => {});
  await bus
    .use((_, next) => {
      kept = next;
    })
    .call(Outer);
  expect(await codeOf(kept())).toBe('CONTEXT_ENDED');
});

describe('middleware with dependencies', () => {
  const [Refund, Other] = [command('Refund', { metadata: { role: 'manager' } }), command('Other')];
  const Audit = key('Audit');

  it("shares the call's values with the handler, reads metadata, and tells commands apart", async () => {
    const disposed = [];
    const bus = new Bus()
      .provide(Audit, async () => [], { lifetime: 'call', dispose: (lines) => disposed.push(lines) })
      .use({ audit: Audit }, (invocation, next, _, { audit }) => {
        audit.push([invocation.type.metadata?.role, isCallOf(invocation, Refund)]);
        return next();
      })
      .handle(Refund, { audit: Audit }, (_, { audit }, { call }) => audit.push('handler') && call(Other))
      .handle(Other, {}, () => 7);
    expect(await bus.call(Refund)).toBe(7);
    expect(disposed).toEqual([[['manager', true], 'handler', [undefined, false]]]);
  });

  it('has a missing one refused at the start, by its name', async () => {
    const bus = new Bus().use({ audit: Audit }, function audited(_, next) {
      return next();
    });
    await expect(bus.start()).rejects.toThrow('needed by audited → Audit');
  });
});
