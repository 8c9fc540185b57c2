import { command } from '@orrery/bus';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createBus } from '../../test/support.js';

const Run = command('Run');
const Done = event('Done');

const { plan } = fc.letrec((tie) => ({
  plan: fc.record({
    pauses: fc.nat(4),
    together: fc.boolean(),
    catches: fc.boolean(),
    fails: fc.nat(3).map((n) => n === 0),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('plan'), { maxLength: 3 })),
  }),
}));

/** The paths of the calls whose work must last, or undefined if this one fails. */
function model({ fails, catches, children }, path) {
  const kept = children.map((child, index) => model(child, `${path}.${index}`));
  if (fails || (!catches && kept.includes(undefined))) return undefined;
  return [path, ...kept.flatMap((paths) => paths ?? [])];
}

it('keeps exactly the events and changes of the calls that succeeded all the way up', async () => {
  const property = fc.asyncProperty(plan, fc.boolean(), async (root, withMiddleware) => {
    const { bus, errors } = createBus();
    const [state, raised, heard] = [new Set(), [], []];
    if (withMiddleware) bus.use((_, next) => next());
    bus.on(Done, {}, (path) => heard.push(path));
    bus.handle(Run, {}, async ({ plan, path }, _, { call, raise, onRollback }) => {
      for (let i = 0; i < plan.pauses; i++) await null;
      raise(Done, path);
      raised.push(path);
      state.add(path);
      onRollback(() => state.delete(path));
      const calls = [];
      for (const [index, child] of plan.children.entries()) {
        const nested = call(Run, { plan: child, path: `${path}.${index}` });
        calls.push(plan.catches ? nested.catch(() => {}) : nested);
        if (!plan.together) await calls.at(-1);
      }
      await Promise.all(calls);
      if (plan.fails) throw new Error(path);
    });
    const [{ status }] = await Promise.allSettled([bus.call(Run, { plan: root, path: '0' })]);
    const expected = model(root, '0');
    expect(status).toBe(expected ? 'fulfilled' : 'rejected');
    expect([...state].sort()).toEqual((expected ?? []).sort());
    expect(heard).toEqual(raised.filter((path) => state.has(path)));
    await bus.close();
    expect(errors).toEqual([]);
  });
  await fc.assert(property, { seed: 6, numRuns: 300 });
});

it('undoes last first, and reports an undo that throws without skipping the rest', async () => {
  const { bus, errors } = createBus();
  const log = [];
  bus.handle(Run, {}, (_, __, { onRollback }) => {
    onRollback(() => log.push(1));
    onRollback(() => JSON.parse('{'));
    onRollback(() => log.push(3));
    throw new Error('no');
  });
  await expect(bus.call(Run)).rejects.toThrow('no');
  expect([log, errors]).toEqual([[3, 1], [expect.any(SyntaxError)]]);
});
