import { describe, expect, it } from 'vitest';
import { failure } from '../../packages/bus/test/support.js';
import { down, Noted, Other, RETRY, Run } from './processes.js';

/** What a store does with committed messages. */
export function outboxContract({ start, listening, until, drained }) {
  describe('the outbox', () => {
    it('delivers what was committed, each aggregate in order', async () => {
      const { store, heard, run, raise } = await listening();
      await raise('a1', 'b1', 'a2');
      await failure(run((context) => down(context.raise(Noted, 'a3'))));
      await run(async ({ call, raise }) => {
        await call(Run, (inner) => down(inner.raise(Noted, 'a4'))).catch(() => {});
        raise(Noted, 'a5');
      });
      await store.flush();
      expect(heard.toSorted((x, y) => x[0].localeCompare(y[0]))).toEqual(['a1', 'a2', 'a5', 'b1']);
      expect(await store.stats()).toEqual({ pending: 0, deadLetters: 0 });
    });

    it('keeps messages for a later process, with their baggage and correlation', async () => {
      const baggage = { tenant: "o'hara \\ \0 é 🪐 \ud800", ['__proto__']: 'text' };
      const first = await start();
      await first.bus.raise(Noted, 'a1', { baggage, correlationId: 'request-1' });
      await first.bus.close();
      const seen = [];
      const { store } = await start((bus) =>
        bus
          .onDurable(Noted, 'forward', {}, (name, _, context) => context.raise(Other, name))
          .onDurable(Other, 'see', {}, (_, __, { baggage, correlationId }) =>
            seen.push([Object.entries(baggage), correlationId]),
          ),
      );
      await drained(store);
      expect(seen).toEqual([[Object.entries(baggage), 'request-1']]);
    });

    it("uses up no attempt during a transport's outage", async () => {
      let sends = 0;
      const outage = Object.assign(new Error('down'), { outage: true });
      const send = async () => (++sends <= RETRY.maxAttempts ? Promise.reject(outage) : undefined);
      const { store, raise, reports } = await start((bus) => bus.useTransport({ send }));
      await raise('a1');
      await until(async () => expect((await store.stats()).pending).toBe(0));
      expect([sends, reports]).toEqual([RETRY.maxAttempts + 1, []]);
    });

    it('hands messages to a transport, and the inbox drops a duplicate', async () => {
      const sent = [];
      const { bus, store, heard, raise } = await listening((bus) =>
        bus.useTransport({ send: async (message) => void sent.push(message) }),
      );
      await raise('a1');
      await store.flush();
      expect([heard, sent.length]).toEqual([[], 1]);
      await Promise.all([bus.deliver(sent[0]), bus.deliver(sent[0])]);
      expect(heard).toEqual(['a1']);
    });
  });
}
