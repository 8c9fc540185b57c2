import { isPermanentFailure } from '@orrery/bus';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import { startProxy } from '../../../../tests/support/proxy.js';
import { codeOf, codes, failure, messageOf, Noted, signal, until, useServers } from '../../test/support.js';

const limited = (user, jetstream) => ({ jetstream, users: [{ user, password: user }] });
const settings = {
  no_auth_user: 'free',
  accounts: {
    free: limited('free', {}),
    sized: limited('sized', { max_bytes_required: true, max_file: 150_000 }),
    tight: limited('tight', { max_file: 20_000 }),
    tiny: limited('tiny', { max_file: 20_000 }),
    few: limited('few', { max_consumers: 2, max_ack_pending: 5 }),
  },
};

describe.skipIf(!hasNats)('a stream with limits', () => {
  const servers = useServers(settings);
  const as = (user) => servers.nats.url.replace('//', `//${user}:${user}@`);
  const makeStream = async (config) => {
    const { manager } = await servers.admin();
    await manager.streams.add({ name: servers.stream, subjects: [`${servers.stream}.0.*`], ...config });
    return manager;
  };

  /** Sends messages of many sizes from all producers at once. Gives the ids of those that were confirmed. */
  async function flood(producers) {
    const sends = producers.flatMap(({ bus }) =>
      Array.from({ length: 40 }, async (_, n) => {
        const message = messageOf(`${'a'.repeat(200 - 5 * n)}${n}`, { aggregate: `${n}` });
        const error = await bus.transport.send(message, signal).catch((error) => error);
        if (error) expect(error).toMatchObject({ code: 'ORRERY_BUS_NATS_UNAVAILABLE', outage: true });
        return error ? [] : [message.id];
      }),
    );
    return (await Promise.all(sends)).flat();
  }

  async function storedIds(manager) {
    const { state } = await manager.streams.info(servers.stream);
    const get = (_, n) => manager.streams.getMessage(servers.stream, { seq: state.first_seq + n });
    const stored = await Promise.all(Array.from({ length: state.messages }, get));
    return stored.map(({ header }) => header.get('Nats-Msg-Id'));
  }

  it.each([
    [{ discard: 'new', max_bytes: 12_000 }, 0],
    [{ discard: 'old', max_bytes: 12_000 }, 1],
    [{ discard: 'old', max_msgs: 25 }, 1],
    [{ discard: 'new', max_msgs_per_subject: 25 }, 1],
  ])('keeps all that it confirmed to three producers with %j', async (config, warnings) => {
    const manager = await makeStream(config);
    const producers = await Promise.all([0, 1, 2].map(() => servers.producer()));
    expect(codes(producers[0].errors)).toEqual(Array(warnings).fill('ORRERY_BUS_NATS_LOSSY_STREAM'));
    const confirmed = await flood(producers);
    expect((await storedIds(manager)).sort()).toEqual(confirmed.sort());
    expect(confirmed.length).toBeGreaterThan(20);
    expect(confirmed.length).toBeLessThan(60);
  });

  it('notices a limit that an operator sets later', async () => {
    const [process, { manager }] = [
      await servers.consumer(undefined, { ackWait: 200 }),
      await servers.admin(),
    ];
    await manager.streams.update(servers.stream, { discard: 'old', max_msgs: 5 });
    await until(async () => {
      await process.send('a1').catch(() => {});
      await manager.streams.purge(servers.stream);
      expect(codes(process.errors)).toContain('ORRERY_BUS_NATS_LOSSY_STREAM');
    });
    expect(await flood([process])).toHaveLength(5);
  });

  it('is sent nothing that no consumer waits for, if it would drop that', async () => {
    await makeStream({ retention: 'interest' });
    const producer = await servers.producer({}, { relay: { minBackoff: 1, maxBackoff: 1 } });
    await producer.bus.raise(Noted, 'a1');
    await until(() => expect(codes(producer.errors)).toContain('ORRERY_BUS_NATS_UNAVAILABLE'));
    const consumer = await servers.consumer(undefined, {}, { partitions: 1 });
    await until(async () => expect(await consumer.notes()).toEqual(['a1']));
  });

  it('is reported if it is kept in memory, and refused if it confirms nothing', async () => {
    const manager = await makeStream({ storage: 'memory' });
    expect((await servers.producer()).errors[0].message).toMatch(/kept in memory/);
    await manager.streams.update(servers.stream, { no_ack: true });
    expect(await codeOf(servers.producer())).toBe('NATS_MISMATCH');
  });

  it('is sent a message again, under the same id, after a confirmation with no sequence number', async () => {
    const proxy = await startProxy(servers.nats.url);
    onTestFinished(proxy.stop);
    const [{ bus }, { manager }] = [await servers.producer({ url: proxy.url }), await servers.admin()];
    proxy.toClient = (data) =>
      Buffer.from(
        data.toString('latin1').replace(/"seq": ?1}/, (text) => text.replace('1', '0')),
        'latin1',
      );
    const message = messageOf('a1');
    await bus.transport.send(message, signal);
    expect((await storedIds(manager)).map(decodeURIComponent)).toEqual([message.id, message.id]);
  });

  it('is not sent a refused message by the wait for room', async () => {
    const manager = await makeStream({ discard: 'new', max_msgs: 1 });
    const { bus, send } = await servers.producer();
    await failure(send('a1', 'a2'));
    await manager.streams.update(servers.stream, { max_msgs: -1 });
    await bus.transport.ready(signal);
    expect(await storedIds(manager)).toHaveLength(1);
  });

  it('gets a siding in an account that requires sizes, and empties that when it is full', async () => {
    let broken = true;
    const hear = () => broken && Promise.reject(new Error('no'));
    const options = { url: as('sized'), maxBytes: 130_000, partitions: 1 };
    const process = await servers.consumer(hear, { maxAttempts: 1 }, options);
    const messages = Array.from({ length: 60 }, (_, n) => messageOf(`a${n}`));
    await process.send(...messages);
    await until(() => expect(process.errors.at(-1).message).toMatch(/~notes" has no room/));
    broken = false;
    expect(await process.nats.retry(messages[0].id)).toBe(true);
    await process.settled();
    expect(await process.notes()).toEqual(messages.map(({ payload }) => JSON.parse(payload)));
  });

  it('retries on the spot while its account is too full to set a message aside', async () => {
    const url = as('tight');
    const producer = await servers.producer({ url, partitions: 1 });
    const notes = [];
    for (let n = 0; !(await producer.send(`a${n}`).catch((error) => error)); n++) notes.push(`a${n}`);
    const [attempts, apart] = [[], []];
    const process = servers.create({ url, consumer: { name: 'notes', minBackoff: 1, maxBackoff: 1 } });
    process.bus.onDurable(Noted, 'apart', {}, (note) => apart.push(note), { independent: true });
    process.bus.onDurable(Noted, 'flaky', {}, (note, _, { attempt }) => {
      if (note === 'a0' && attempts.push(attempt) < 6) throw new Error('not yet');
    });
    await process.bus.start();
    await process.settled();
    expect([attempts, apart]).toEqual([[1, 2, 3, 4, 5, 6], notes]);
  });

  it('gives up on a message that its account could never hold', async () => {
    const { send } = await servers.producer({ url: as('tiny') });
    await send('a0');
    expect(isPermanentFailure(await failure(send(messageOf('a1', { payload: '1'.repeat(30_000) }))))).toBe(
      true,
    );
    await send('a2');
  });

  it('is still sent to when its account allows no further consumer', async () => {
    const options = { url: as('few'), partitions: 1 };
    const [process, { manager, stored }] = [
      await servers.consumer(undefined, {}, options),
      await servers.admin(as('few')),
    ];
    const heard = [];
    for (const name of ['second', 'third'])
      process.bus.onDurable(Noted, name, {}, () => heard.push(name), { independent: true });
    await until(() => expect(codes(process.errors)).toContain('ORRERY_BUS_NATS_REFUSED'));
    await process.send('a1');
    await process.settled({ held: 1 });
    expect([await stored(), await process.notes(), heard.length]).toEqual([1, ['a1'], 1]);
    await manager.streams.delete(servers.stream);
  });
});
