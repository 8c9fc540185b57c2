import { describe, expect, it, onTestFinished } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import { startProxy } from '../../../../tests/support/proxy.js';
import { forever, latch, Noted, until, useServers } from '../../test/support.js';

/** Whatever is not handed back would wait for longer than a test. */
const ackWait = 600_000;

describe.skipIf(!hasNats)('a consumer that closes', () => {
  const servers = useServers();

  it('finishes the delivery in hand, and takes no other', async () => {
    const [entered, gate] = [latch(), latch()];
    const first = await servers.consumer(() => {
      entered.open();
      return gate;
    });
    await first.send('a1', 'a2');
    await entered;
    const closing = first.bus.close();
    gate.open();
    await closing;
    const heard = [];
    const second = await servers.consumer((note) => heard.push(note));
    await second.settled();
    expect([heard, await second.notes(), first.errors]).toEqual([['a2'], ['a1', 'a2'], []]);
  });

  it('hands back a delivery that outlasts the shutdown, without blame or wait', async () => {
    const [entered, consumer] = [latch(), { ackWait, maxAttempts: 1 }];
    const hang = () => {
      entered.open();
      return forever();
    };
    const first = await servers.consumer(hang, consumer, {}, { drainTimeout: 50 });
    await first.send('a1');
    await entered;
    await first.bus.close();
    const second = await servers.consumer(undefined, consumer);
    await second.settled();
    expect(await second.notes()).toEqual(['a1']);
  });

  it.each([{}, { independent: true }])(
    'uses up no attempt of a message in the siding (%j)',
    async (options) => {
      const attempts = [];
      const consumer = { name: 'notes', ackWait, maxAttempts: 3, minBackoff: 1, maxBackoff: 1 };
      async function start(hearAgain) {
        const process = servers.create({ partitions: 1, consumer }, { drainTimeout: 50 });
        const hear = (_, __, { attempt }) =>
          attempts.push(attempt) === 1 ? Promise.reject(new Error('once')) : hearAgain();
        await process.bus.onDurable(Noted, 'hook', {}, hear, options).start();
        return process;
      }
      await (await servers.producer({ partitions: 1 })).send('a1');
      for (const count of [2, 3, 4]) {
        const { bus } = await start(forever);
        await until(() => expect(attempts).toHaveLength(count));
        await bus.close();
      }
      const last = await start(() => Promise.reject(new Error('again')));
      await last.settled({ held: 1, deadLetters: 1 });
      expect(attempts).toEqual([1, 2, 2, 2, 2, 3]);
    },
  );

  it('hands back a message that was on its way to it', async () => {
    const proxy = await startProxy(servers.nats.url);
    onTestFinished(proxy.stop);
    const first = await servers.consumer(undefined, { ackWait }, { url: proxy.url, partitions: 1 });
    const [producer, sent] = [await servers.producer(), latch()];
    proxy.toClient = (data, connection) => {
      if (data.includes('"a1"')) sent.open(connection.silence());
      return data;
    };
    await producer.send('a1');
    await sent;
    proxy.toClient = undefined;
    const closing = first.bus.close();
    proxy.resume();
    await closing;
    const second = await servers.consumer(undefined, { ackWait }, { partitions: 1 });
    await second.settled();
    expect(await second.notes()).toEqual(['a1']);
  });
});
