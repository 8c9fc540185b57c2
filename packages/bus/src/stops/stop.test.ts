import { Bus, command } from '@orrery/bus';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { codeOf, failure, forever, latch, settle } from '../../test/support.js';

const [Add, Read, Outer, A, B, C] = ['Add', 'Read', 'Outer', 'A', 'B', 'C'].map((name) => command(name));
const Bumped = event('Bumped');

class Counter {
  name = 'counter';
  total = 0;

  register(routes) {
    const add = async (pause, _, { onRollback }) => {
      const before = this.total;
      await pause;
      this.total = before + 1;
      onRollback(() => this.total--);
      return this.total;
    };
    routes
      .handle(Add, {}, add)
      .handle(Read, {}, () => this.total)
      .on(Bumped, {}, add);
  }
}

/** A stop with one handler, which runs its input. */
const stopOf = (type) => ({
  name: type.name.toLowerCase(),
  register: (routes) => routes.handle(type, {}, (run, _, context) => run?.(context)),
});
const threeStops = (options) => new Bus(options).addStop(stopOf(A)).addStop(stopOf(B)).addStop(stopOf(C));

describe('a stop', () => {
  it('runs its handlers and subscribers one at a time, in the order of arrival', async () => {
    const bus = new Bus().addStop(new Counter());
    const calls = Array.from({ length: 100 }, () => bus.call(Add));
    await Promise.all([bus.raise(Bumped), bus.raise(Bumped)]);
    expect(await Promise.all(calls)).toEqual(calls.map((_, index) => index + 1));
    expect([await bus.call(Read), await bus.call(Read)]).toEqual([102, 102]);
  });

  it('lets no call overtake one whose schema is synchronous', async () => {
    const [Checked, log] = [command('Checked', { schema: z.string() }), []];
    const note = (text) => void log.push(text);
    const bus = new Bus().addStop({
      name: 's',
      register: (routes) => routes.handle(Checked, {}, note).handle(A, {}, note),
    });
    await Promise.all([bus.call(Checked, 'first'), bus.call(A, 'second')]);
    expect(log).toEqual(['first', 'second']);
  });

  it('queues the concurrent nested calls of one handler', async () => {
    const bus = new Bus().addStop(new Counter());
    bus.handle(Outer, {}, (_, __, { call }) => Promise.all([call(Add), call(Add), call(Add)]));
    expect(await bus.call(Outer)).toEqual([1, 2, 3]);
  });

  it('is free again before its events are heard', async () => {
    const counter = new Counter();
    const bus = new Bus().addStop({
      name: 'both',
      register(routes) {
        counter.register(routes);
        routes.handle(A, {}, (_, __, { raise }) => raise(Bumped));
      },
    });
    await bus.call(A);
    expect(counter.total).toBe(1);
  });

  it('runs an undo between two calls, never inside one', async () => {
    const [fail, pause] = [latch(), latch()];
    const bus = new Bus().addStop(new Counter());
    bus.handle(Outer, {}, (_, __, { call }) =>
      call(Add)
        .then(() => fail)
        .then(() => Promise.reject(new Error('no'))),
    );
    const doomed = failure(bus.call(Outer));
    await settle();
    const other = bus.call(Add, pause);
    await settle();
    fail.open();
    await doomed;
    pause.open();
    await other;
    expect(await bus.call(Read)).toBe(1);
  });

  it('stays shut while a handler that timed out is still running', async () => {
    const [pause, log] = [latch(), []];
    const bus = threeStops();
    expect(await codeOf(bus.call(A, () => pause.then(() => log.push('zombie')), { timeout: 1 }))).toBe(
      'TIMEOUT',
    );
    const next = bus.call(A, () => log.push('next'));
    await settle();
    pause.open();
    await next;
    expect(log).toEqual(['zombie', 'next']);
  });

  it('drops a waiter that is aborted', async () => {
    const [pause, controller] = [latch(), new AbortController()];
    const bus = new Bus().addStop(new Counter());
    const calls = [
      bus.call(Add, pause),
      codeOf(bus.call(Add, 0, { signal: controller.signal })),
      bus.call(Add),
    ];
    await settle();
    controller.abort();
    pause.open();
    expect(await Promise.all(calls)).toEqual([1, 'ABORTED', 2]);
  });

  it('is given back once its calls have ended, and can be added again', async () => {
    const [counter, pause] = [new Counter(), latch()];
    const bus = new Bus().addStop(counter);
    const calls = [bus.call(Add, pause), bus.call(Add)];
    const removals = [bus.removeStop(counter), bus.removeStop(counter)];
    expect(await codeOf(bus.call(Read))).toBe('NO_HANDLER');
    await bus.raise(Bumped);
    pause.open();
    expect(await removals[0]).toBe(counter);
    expect(counter.total).toBe(2);
    await Promise.all([...calls, ...removals]);
    expect(await bus.addStop(counter).call(Read)).toBe(2);
  });

  it('turns away a call that reaches it after it was given back', async () => {
    const [counter, checked] = [new Counter(), latch()];
    const bus = new Bus().addStop(counter).use((_, next) => checked.then(next));
    const call = codeOf(bus.call(Add));
    await bus.removeStop(counter);
    checked.open();
    expect([await call, counter.total]).toEqual(['NO_HANDLER', 0]);
  });

  it('is registered whole or not at all', async () => {
    const bus = new Bus().handle(Read, {}, () => 'taken');
    expect(await codeOf(() => bus.addStop(new Counter()))).toBe('DUPLICATE_HANDLER');
    expect([await codeOf(bus.call(Add)), await bus.call(Read)]).toEqual(['NO_HANDLER', 'taken']);
  });

  it('is refused whole if it registers asynchronously', async () => {
    const bus = new Bus();
    const register = async (routes) => {
      routes.handle(A, {}, () => {});
      await null;
      routes.handle(B, {}, () => {});
    };
    expect(await codeOf(() => bus.addStop({ name: 'slow', register }))).toBe('ASYNC_REGISTER');
    await settle();
    expect([await codeOf(bus.call(A)), await codeOf(bus.call(B))]).toEqual(['NO_HANDLER', 'NO_HANDLER']);
  });

  it('refuses to be added twice, removed when absent, or extended later', async () => {
    const stop = { name: 'late', register: (routes) => Object.assign(stop, { routes }) };
    const bus = new Bus().addStop(stop);
    expect(await codeOf(() => bus.addStop(stop))).toBe('DUPLICATE');
    expect(await codeOf(bus.removeStop(new Counter()))).toBe('BAD_ARGUMENT');
    expect(await codeOf(() => stop.routes.handle(A, {}, () => {}))).toBe('TOO_LATE');
  });
});

describe('a cycle', () => {
  it('within one call is an error that shows the path', async () => {
    const bus = threeStops().handle(Outer, {}, (_, __, { call }) => call(A));
    const error = await failure(bus.call(A, ({ call }) => call(B, ({ call }) => call(Outer))));
    expect(error.code).toBe('ORRERY_BUS_CALL_CYCLE');
    expect(error.message).toBe('Calls form a cycle: A (a) → B (b) → Outer → A (a).');
    expect(await bus.call(A, () => 'free')).toBe('free');
  });

  it('formed by concurrent calls fails the one that closes it, and the others go on', async () => {
    const bus = threeStops();
    const ring = [
      [A, B],
      [B, C],
      [C, A],
    ];
    const results = await Promise.allSettled(
      ring.map(([first, second]) => bus.call(first, ({ call }) => settle().then(() => call(second)))),
    );
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'rejected']);
    expect(results[2].reason.message).toBe(
      'Calls form a cycle: A (a) → B (b), which waits for B (b) → C (c), which waits for C (c) → A (a).',
    );
  });

  it('that the bus cannot see ends with the stall timeout', async () => {
    const bus = threeStops({ stallTimeout: 20 });
    expect(await codeOf(bus.call(A, () => bus.call(A)))).toBe('STALLED');
    const stop = stopOf(Outer);
    expect(await codeOf(bus.addStop(stop).call(Outer, () => bus.removeStop(stop)))).toBe('STALLED');
    expect(await bus.removeStop(stop)).toBe(stop);
    void bus.call(B, forever);
    await expect(bus.call(B)).rejects.toThrow('"B" gave up on the stop "b", which "B" has held for 20 ms.');
  });

  it('never hangs random call trees, and is never reported for calls that go one way', async () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.record({
        stop: fc.nat(2),
        pauses: fc.nat(8),
        children: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 2 })),
      }),
    }));
    const property = fc.asyncProperty(
      fc.array(tree, { maxLength: 5 }),
      fc.boolean(),
      async (trees, oneWay) => {
        const bus = threeStops({ stallTimeout: Infinity });
        const inside = [0, 0, 0];
        let overlaps = 0;
        const visit = (call, { stop, pauses, children }) =>
          call([A, B, C][stop], async (context) => {
            overlaps += inside[stop]++;
            try {
              for (let i = 0; i < pauses; i++) await null;
              const next = children.filter((child) => !oneWay || child.stop > stop);
              await Promise.all(next.map((child) => visit(context.call, child)));
            } finally {
              inside[stop]--;
            }
          });
        const calls = Promise.allSettled(trees.map((root) => visit(bus.call.bind(bus), root)));
        const results = await Promise.race([calls, settle().then(() => [{ reason: { code: 'hung' } }])]);
        const codes = results.flatMap(({ reason }) => reason?.code ?? []);
        expect(codes).toEqual(oneWay ? [] : codes.map(() => 'ORRERY_BUS_CALL_CYCLE'));
        expect(overlaps).toBe(0);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 400 });
  });
});
