import { isPermanentFailure } from '@orrery/bus';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import { codes, failure, messageOf, Noted, signal, until, useServers } from '../../test/support.js';

const MAX_PAYLOAD = 2 ** 20;
const sized = (note, bytes) => messageOf(note, { payload: JSON.stringify('x'.repeat(bytes - 2)) });

describe.skipIf(!hasNats)('sending', () => {
  const servers = useServers();

  it('stores a message that is sent twice once, and calls both a success', async () => {
    const [producer, admin] = [await servers.producer(), await servers.admin()];
    const message = messageOf('a1', { aggregate: 'Nats-Msg-Id' });
    await producer.send(message, message);
    expect(await admin.stored()).toBe(1);
    const { config } = await admin.manager.streams.info(servers.stream);
    expect(config).toMatchObject({ duplicate_window: 120e9, max_age: 7 * 86_400e9, storage: 'file' });
  });

  it('keeps the stored format', async () => {
    const [producer, admin] = [await servers.producer(), await servers.admin()];
    const headers = { 'correlation-id': 'c 1' };
    await producer.send({ id: 'i', event: 'order.placed', aggregate: 'abc', payload: '{"é":1}', headers });
    const stored = await admin.manager.streams.getMessage(servers.stream, { seq: 1 });
    // The SHA-256 of "abc" begins with ba7816bf, which leaves 15 when divided by 16.
    expect(stored.subject).toBe(`${servers.stream}.15.order%2Eplaced`);
    expect(stored.string()).toBe('{"é":1}');
    expect(Object.fromEntries(stored.header)).toEqual({
      'Nats-Msg-Id': ['i'],
      'Orrery-Event': ['order.placed'],
      'Orrery-Aggregate': ['abc'],
      'Orrery-Headers': ['correlation-id=c+1'],
    });
  });

  it('hands any text on unchanged, and obeys none of it', async () => {
    const odd = [
      '*',
      '>',
      '.',
      'a..b',
      ' a ',
      '%2E',
      '+',
      '\ufeffa',
      '語'.repeat(256),
      '__proto__',
      '$JS.API.INFO',
    ];
    const orders = [
      'Nats-Rollup: all',
      'Nats-Expected-Stream: other',
      'Nats-Expected-Stream',
      'a\r\nPUB x 0',
    ];
    const random = fc.sample(fc.string({ unit: 'binary', minLength: 1 }), { seed: 6, numRuns: 30 });
    const texts = [...new Set([...odd, ...orders, ...random])];
    const process = servers.create({ partitions: 1, consumer: { name: 'odd' } });
    vi.spyOn(process.bus, 'durableSubscribers').mockReturnValue(
      texts.map((text) => ({ event: text, subscriber: text })),
    );
    const deliver = vi.spyOn(process.bus, 'deliver');
    await process.bus.start();
    const messages = texts.map((text) => {
      return { id: text, event: text, aggregate: text, payload: text, headers: { [text]: text, empty: '' } };
    });
    await process.send(...messages);
    await process.settled();
    expect(deliver.mock.calls.map(([message]) => message)).toEqual(messages);
  });

  it('carries the longest name of an event from the outbox to its subscriber', async () => {
    const [Long, heard] = [event('語'.repeat(256)), []];
    const { bus } = servers.create({ consumer: { name: 'long' } }, { relay: {} });
    bus.externalize(Long, { aggregate: () => ' *.> ' });
    bus.onDurable(Long, 'hear', {}, (payload, _, { correlationId }) => heard.push([payload, correlationId]));
    await bus.start();
    await bus.raise(Long, { at: new Date(5), text: '\0\ud800' }, { correlationId: ' é: ' });
    await until(() => expect(heard).toEqual([[{ at: new Date(5), text: '\0\ud800' }, ' é: ']]));
  });

  it('counts headers against the limit, and can set the largest message aside', async () => {
    let failures = 0;
    const process = await servers.consumer(() => {
      if (failures++ === 0) throw new Error('once');
    });
    const refusal = await failure(process.send(sized('a1', MAX_PAYLOAD)));
    expect(isPermanentFailure(refusal)).toBe(true);
    expect(refusal.cause.code).toBe('ORRERY_BUS_NATS_TOO_LARGE');
    const overhead = Number(/takes (\d+)/.exec(refusal.message)[1]) - MAX_PAYLOAD;
    expect(isPermanentFailure(await failure(process.send(sized('a1', MAX_PAYLOAD - overhead + 1))))).toBe(
      true,
    );
    await process.send(sized('a1', MAX_PAYLOAD - overhead));
    await process.settled();
    expect((await process.notes()).map((note) => note.length)).toEqual([MAX_PAYLOAD - overhead - 2]);
  });

  it('makes an oversized message a dead letter of the outbox at once', async () => {
    const { bus, postgres } = await servers.producer({}, { relay: {}, maxPayloadBytes: 2 * MAX_PAYLOAD });
    await bus.raise(Noted, `a${'1'.repeat(MAX_PAYLOAD)}`);
    await bus.raise(Noted, 'b1');
    await postgres.flush();
    expect(await postgres.deadLetters()).toMatchObject([{ attempts: 1, message: { aggregate: 'a' } }]);
    expect(await (await servers.admin()).stored()).toBe(1);
  });

  it('gives up on a message that the stream could never hold', async () => {
    const [producer, { manager }] = [await servers.producer({ maxBytes: 4000 }), await servers.admin()];
    expect(isPermanentFailure(await failure(producer.send(sized('a1', 4000))))).toBe(true);
    await manager.streams.update(servers.stream, { max_msg_size: 500 });
    expect(isPermanentFailure(await failure(producer.send(sized('a1', 1000))))).toBe(true);
  });

  it('holds the relay back while the stream is full, and loses nothing', async () => {
    const relay = { maxAttempts: 3, minBackoff: 1, maxBackoff: 1, pollInterval: 10 };
    const [process, admin] = [
      await servers.consumer(undefined, {}, { maxBytes: 2000 }, { relay }),
      await servers.admin(),
    ];
    const notes = Array.from({ length: 20 }, (_, n) => `a${n}`);
    for (const note of notes) await process.bus.raise(Noted, note);
    await until(() => expect(process.errors[0].code).toBe('ORRERY_BUS_NATS_UNAVAILABLE'));
    await failure(process.bus.transport.ready(AbortSignal.timeout(700)));
    await admin.manager.streams.update(servers.stream, { max_bytes: -1 });
    await until(async () => expect(await process.notes()).toEqual(notes));
    expect(await admin.stored()).toBe(20);
    expect(codes(process.errors)).not.toContain('ORRERY_BUS_POSTGRES_DEAD_LETTER');
  });

  it('keeps sends beyond 8 MiB waiting, where they can still be aborted', async () => {
    const [{ bus }, admin] = [await servers.producer(), await servers.admin()];
    const [controller, message] = [new AbortController(), sized('a1', 1_000_000)];
    const send = (n) => bus.transport.send({ ...message, id: `${n}` }, n < 11 ? signal : controller.signal);
    const sends = Promise.allSettled(Array.from({ length: 14 }, (_, n) => send(n)));
    // Lets every send run as far as it can, with no turn for a confirmation to come in.
    await new Promise((resolve) => process.nextTick(resolve));
    controller.abort();
    expect((await sends).filter(({ status }) => status === 'rejected')).toHaveLength(3);
    expect(await admin.stored()).toBe(11);
  });
});
