import { command } from '@orrery/bus';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { codeOf, failure, forever, ignore, latch, Noted, no, onBothEngines } from '../../test/support.js';

onBothEngines((database) => {
  describe('a nested call', () => {
    it('is undone alone, be its failure a throw, an SQL error or a swallowed one', async () => {
      const { run, notes, postgres } = database.connect();
      await run(async ({ write, nested }) => {
        await write('before');
        for (const fail of [no, (again) => again('x'), (again) => again('x').catch(ignore)]) {
          const work = ({ write, context }) =>
            context.raise(Noted, { key: 'a' }) ?? write('x').then(() => fail(write));
          await failure(nested(work));
        }
        await write('after');
      });
      expect([await notes(), (await postgres.stats()).pending]).toEqual([['before', 'after'], 0]);
    });

    it('is undone when it is aborted, and its caller goes on', async () => {
      const { run, notes } = database.connect();
      const controller = new AbortController();
      await run(async ({ write, nested }) => {
        await write('before');
        await failure(
          nested(({ write }) => write('lost').then(() => controller.abort() ?? forever()), controller),
        );
        await write('after');
      });
      expect(await notes()).toEqual(['before', 'after']);
    });

    it('overlaps with its siblings while it does not touch the database', async () => {
      const [first, second] = [latch(), latch()];
      const meet =
        (mine, other, note) =>
        ({ write }) =>
          mine.open() ?? other.then(() => write(note));
      const { run, notes } = database.connect();
      await run(({ nested }) =>
        Promise.all([nested(meet(first, second, 'a')), nested(meet(second, first, 'b'))]),
      );
      expect((await notes()).sort()).toEqual(['a', 'b']);
    });

    it("gets an error, not a hang, for using its caller's transaction after its own", async () => {
      const { run } = database.connect({}, { stallTimeout: 20 });
      const call = run((outer) => outer.nested(({ write }) => write('a').then(() => outer.write('b'))));
      expect(await codeOf(call)).toBe('STALLED');
    });

    it('keeps exactly the writes that a naive model keeps, however calls and statements interleave', async () => {
      const { plan } = fc.letrec((tie) => ({
        plan: fc.record({
          before: fc.boolean(),
          during: fc.boolean(),
          together: fc.boolean(),
          catches: fc.nat(3).map(Boolean),
          end: fc.constantFrom('ok', 'ok', 'ok', 'ok', 'throw', 'sql', 'swallow'),
          children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('plan'), { maxLength: 3 })),
        }),
      }));
      const model = ({ before, during, catches, end, children }, path) => {
        const kept = children.map((child, index) => model(child, `${path}.${index}`));
        if (end !== 'ok' || (!catches && kept.includes(undefined))) return undefined;
        return [before && `${path}<`, during && `${path}>`, ...kept.flat()].filter(Boolean);
      };
      const act =
        (plan, path) =>
        async ({ tx, write, nested }) => {
          if (plan.before) await write(`${path}<`);
          const calls = [];
          for (const [index, child] of plan.children.entries()) {
            calls.push(nested(act(child, `${path}.${index}`)).catch(plan.catches ? ignore : undefined));
            if (!plan.together) await calls.at(-1);
          }
          await Promise.all([...calls, plan.during && write(`${path}>`)]);
          if (plan.end === 'throw') await no();
          if (plan.end !== 'ok')
            await tx.query('SELECT 1 / 0').catch(plan.end === 'swallow' ? ignore : undefined);
        };
      const [plain, layered] = [database.connect(), database.connect()];
      layered.bus.use((_, next) => next());
      const property = fc.asyncProperty(
        plan,
        fc.constantFrom(plain, layered),
        async (root, { run, notes, postgres }) => {
          await postgres.query(`DELETE FROM ${database.schema}.notes`);
          const [{ status }] = await Promise.allSettled([run(act(root, '0'))]);
          const expected = model(root, '0');
          expect([status, (await notes()).sort()]).toEqual([
            expected ? 'fulfilled' : 'rejected',
            (expected ?? []).sort(),
          ]);
        },
      );
      await fc.assert(property, { seed: 6, numRuns: 150 });
    });
  });

  it('never deadlocks a stop against the connection', async () => {
    const { bus, run, handle, notes } = database.connect({ connections: 1 });
    const Count = command('Count');
    bus.addStop({
      name: 'counter',
      register: (routes) => handle(Count, (note, { write }) => write(note), routes),
    });
    await Promise.all(
      [1, 2, 3].flatMap((n) => [
        run(({ write, context }) => write(`first ${n}`).then(() => context.call(Count, `then ${n}`))),
        bus.call(Count, `alone ${n}`),
        run(({ context }) => Promise.all([context.call(Count, `x${n}`), context.call(Count, `y${n}`)])),
      ]),
    );
    expect(await notes()).toHaveLength(15);
  });
});
