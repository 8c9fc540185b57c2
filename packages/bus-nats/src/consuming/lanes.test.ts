import { createHash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { headers } from '@nats-io/transport-node';
import { permanentFailure } from '@orrery/bus';
import { Transaction } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import {
  aggregateOf,
  codeOf,
  latch,
  messageOf,
  Noted,
  quickTakeover,
  until,
  useServers,
} from '../../test/support.js';

const independent = { independent: true };
const refuse = () => Promise.reject(permanentFailure('no'));

describe.skipIf(!hasNats)('subscribers with lanes of their own', () => {
  const servers = useServers();

  /** A started process with these subscribers, each a function or a function and its options. */
  async function start(subscribers, consumer = {}, more = {}, partitions = 1) {
    const settings = { name: 'notes', minBackoff: 1, maxBackoff: 5, ...consumer };
    const origins = [];
    const onError = (_, origin) => origins.push(origin?.subscriber);
    const process = servers.create({ partitions, consumer: settings }, { onError, ...more });
    for (const [name, given] of Object.entries(subscribers)) {
      const [hear, options] = [given].flat();
      process.bus.onDurable(
        Noted,
        name,
        { tx: Transaction },
        async (note, { tx }, context) => {
          await tx.query(`INSERT INTO ${process.schema}.notes (note) VALUES ($1)`, [`${name} ${note}`]);
          await hear?.(note, context);
        },
        options,
      );
    }
    await process.bus.start();
    const heardBy = async (name) =>
      (await process.notes()).filter((row) => row.startsWith(name)).map((row) => row.slice(name.length + 1));
    return { ...process, origins, heardBy };
  }

  it('fail alone, with their own attempts, and are named', async () => {
    const attempts = [];
    let broken = true;
    const hook = (note, { attempt }) => {
      if (broken && note === 'a1' && attempts.push(attempt)) throw new Error('down');
    };
    const { nats, send, settled, heardBy, origins } = await start({
      hook: [hook, { independent: true, retry: { maxAttempts: 3 } }],
      ledger: undefined,
    });
    const message = messageOf('a1');
    await send(message, 'a2', 'b1');
    await settled({ held: 2, deadLetters: 1 });
    expect([await heardBy('ledger'), await heardBy('hook')]).toEqual([['a1', 'a2', 'b1'], ['b1']]);
    expect([attempts, origins]).toEqual([
      [1, 2, 3],
      ['hook', 'hook', 'hook'],
    ]);
    expect(await nats.deadLetters()).toMatchObject([
      { message, subscriber: 'hook', attempts: 3, error: 'down', waiting: 1 },
    ]);
    broken = false;
    expect([await nats.retry(message.id, 'ledger'), await nats.retry(message.id, 'hook')]).toEqual([
      false,
      true,
    ]);
    await settled();
    expect(await heardBy('hook')).toEqual(['b1', 'a1', 'a2']);
    expect(await codeOf(nats.retry(message.id, 5))).toBe('NATS_BAD_ARGUMENT');
  });

  it('go on past a dead letter of the others, and keep their copy when that is discarded', async () => {
    let broken = true;
    const onFirst = (note) => broken && note === 'a1' && refuse();
    const { nats, send, settled, heardBy } = await start({
      ledger: onFirst,
      stock: onFirst,
      mail: [undefined, independent],
      hook: [onFirst, independent],
    });
    const message = messageOf('a1');
    await send(message, 'a2');
    await settled({ held: 4, deadLetters: 2 });
    expect(await heardBy('mail')).toEqual(['a1', 'a2']);
    const [first] = await nats.deadLetters({ limit: 1 });
    const letters = [first, ...(await nats.deadLetters({ after: first.position }))];
    expect(letters.map(({ subscriber }) => subscriber).sort()).toEqual(['hook', 'ledger']);
    expect(letters.find(({ subscriber }) => subscriber === 'ledger').error).toMatch(/^ledger: .*; stock: /);
    broken = false;
    expect(await nats.discard(message.id, 'stock')).toBe(true);
    await nats.retry(message.id);
    await settled();
    expect([await heardBy('ledger'), await heardBy('hook')]).toEqual([['a2'], ['a1', 'a2']]);
  });

  it('run as many at once as they say, and with no transaction hold no connection', async () => {
    const gate = latch();
    let running = 0;
    const process = await start({ ledger: undefined });
    const hook = async () => {
      running++;
      await gate;
    };
    process.bus.onDurable(Noted, 'hook', {}, hook, {
      independent: true,
      concurrency: 12,
      transaction: false,
    });
    await process.send(...'abcdefghijklmnopqrst');
    await process.settled({ held: 20 });
    await until(() => expect(running).toBe(12));
    expect([(await process.heardBy('ledger')).length, running]).toEqual([20, 12]);
    gate.open();
    await process.settled();
    expect(running).toBe(20);
  });

  it('leave half of the connections to the rest, however many are slow', async () => {
    const gate = latch();
    const slow = Object.fromEntries([...'uvwxyz'].map((name) => [name, [() => gate, independent]]));
    const process = await start({ ...slow, ledger: undefined });
    await process.send(...'abcdefgh');
    await process.settled({ held: 48 });
    expect(await process.heardBy('ledger')).toHaveLength(8);
    gate.open();
    await process.settled();
    expect(await process.notes()).toHaveLength(56);
  });

  it('are reported when they join a running bus that has no consumer', async () => {
    const { bus, errors } = await servers.producer();
    bus.onDurable(Noted, 'late', {}, () => {}, independent);
    await until(() => expect(errors).toMatchObject([{ code: 'ORRERY_BUS_NATS_NO_CONSUMER' }]));
  });

  it('are not starved by a slow shared lane, and nor are calls', async () => {
    const gate = latch();
    const process = await start({ slow: () => gate, ledger: [undefined, independent] }, {}, {}, 64);
    await process.send(...'abcdefghijklmn');
    await until(async () => expect((await process.heardBy('ledger')).length).toBeGreaterThan(10));
    await process.bus.raise(Noted, 'z');
    gate.open();
    await process.settled();
    expect(await process.heardBy('slow')).toHaveLength(14);
    expect(process.origins).toEqual([]);
  });

  it.each([{}, independent])(
    'keep a message past ackWait and timeout for a longer timeout of their own (%j)',
    async (options) => {
      let runs = 0;
      const slow = [() => ++runs && delay(1600), { ...options, timeout: 50_000 }];
      const [process] = [
        await start({ slow }, { timeout: 100, ackWait: 1200 }),
        await start({ slow }, { timeout: 100, ackWait: 1200 }),
      ];
      await process.send('a1');
      await process.settled();
      expect([runs, process.origins]).toEqual([1, []]);
    },
  );

  it('get the baggage of the call, also after a wait in the siding', async () => {
    const seen = [];
    const hear = (_, { baggage, attempt }) =>
      seen.push(baggage) && attempt === 1 && Promise.reject(new Error('once'));
    const { bus } = await start({ hook: [hear, independent], ledger: hear }, {}, { relay: {} });
    const baggage = { tenant: 'é & 語\r\nNats-Rollup: all', user: '語'.repeat(2000) };
    await bus.raise(Noted, 'a1', { baggage });
    await until(() => expect(seen).toEqual(Array(4).fill(baggage)));
  });

  it('get the largest message that the stream takes', async () => {
    const process = await start({
      hook: [undefined, independent],
      ledger: (_, { attempt }) => attempt === 1 && Promise.reject(new Error('once')),
    });
    await process.send(messageOf('a1', { id: 'i', payload: JSON.stringify('x'.repeat(2 ** 20 - 94)) }));
    await process.settled();
    expect((await process.notes()).map((note) => note.length - 2 ** 20 + 94).sort()).toEqual([5, 7]);
  });

  it('keep their order while processes disagree on whether they are independent', async () => {
    const step = fc.record({ aggregate: fc.constantFrom(...'abc'), hook: fc.nat(2), ledger: fc.nat(1) });
    const steps = fc.sample(step, { seed: 14, numRuns: 90 });
    const notes = steps.map(({ aggregate }, index) => `${aggregate}${index}`);
    const flaky = (name) => (note) =>
      steps[notes.indexOf(note)][name]-- > 0 && Promise.reject(new Error('not yet'));
    const version = (options) =>
      start({ hook: [flaky('hook'), options], ledger: flaky('ledger') }, quickTakeover);
    const [before, after] = [await version({}), await version(independent)];
    for (const note of notes.slice(0, 70)) await before.send(note).then(() => delay(8));
    await after.bus.close();
    await before.send(...notes.slice(70));
    await before.settled();
    for (const name of ['hook', 'ledger']) {
      const heard = await before.heardBy(name);
      for (const aggregate of 'abc') {
        const own = (note) => aggregateOf(note) === aggregate;
        expect(heard.filter(own)).toEqual(notes.filter(own));
      }
    }
  });

  it('finish their own lane first when they stop being independent', async () => {
    const first = await start({ hook: [refuse, independent], ledger: undefined });
    const message = messageOf('a1');
    await first.send(message);
    await first.settled({ held: 1, deadLetters: 1 });
    await first.bus.close();
    const { nats, send, settled, heardBy } = await start({ hook: undefined, ledger: undefined });
    await send('a2');
    await settled({ held: 2, deadLetters: 1 });
    await nats.retry(message.id);
    await settled();
    expect([await heardBy('hook'), await heardBy('ledger')]).toEqual([
      ['a1', 'a2'],
      ['a1', 'a2'],
    ]);
  });

  it('keep a message from a process in which they do not hear its event', async () => {
    const first = await start({ hook: [refuse, independent] });
    const message = messageOf('a1');
    await first.send(message);
    await first.settled({ held: 1, deadLetters: 1 });
    await first.bus.close();

    const older = servers.create({ consumer: { name: 'notes', maxAttempts: 2, minBackoff: 1 } });
    await older.bus.onDurable(event('Other'), 'hook', {}, () => {}, independent).start();
    await older.nats.retry(message.id);
    await older.settled({ held: 1, deadLetters: 1 });
    expect(await older.nats.deadLetters()).toMatchObject([
      { subscriber: 'hook', attempts: 2, error: expect.stringContaining('does not hear "Noted"') },
    ]);
    await older.bus.close();

    const { nats, settled, heardBy } = await start({ hook: [undefined, independent] });
    await nats.retry(message.id);
    await settled();
    expect(await heardBy('hook')).toEqual(['a1']);
  });

  it('take over what the first release left in a siding', async () => {
    await (await start({ ledger: undefined })).bus.close();
    const { client } = await servers.admin();
    const siding = `${servers.stream}~notes`;
    const sha = (text) => createHash('sha256').update(text).digest('hex');
    const hold = async (note) => {
      const fields = headers();
      const values = {
        'Nats-Msg-Id': note,
        'Orrery-Event': 'Noted',
        'Orrery-Aggregate': note[0],
        'Orrery-Headers': '',
      };
      for (const [name, value] of Object.entries(values)) fields.set(name, value);
      return (await client.publish(`${siding}.held.${sha(note[0])}`, `"${note}"`, { headers: fields })).seq;
    };
    const put = (subject, body, options) =>
      client.publish(`${siding}.${subject}`, JSON.stringify(body), options);
    const [a, b, c] = [await hold('a1'), await hold('b1'), await hold('c1')];
    for (const note of ['a2', 'b2', 'c2']) await hold(note);
    await put(`dead.${sha('a1')}`, { aggregate: 'a', sequence: a, attempts: 20, error: 'down' });
    await put('ticket', { aggregate: 'b', sequence: b, action: 'wait' }, { msgID: `ticket ${b}` });
    await put('ticket', { aggregate: 'c', sequence: c, action: 'discard' });

    const { nats, send, settled, heardBy } = await start({
      hook: [undefined, independent],
      ledger: undefined,
    });
    await send('a3');
    await settled({ held: 3, deadLetters: 1 });
    expect(await nats.deadLetters()).toMatchObject([
      { message: { id: 'a1' }, subscriber: undefined, attempts: 20, waiting: 2 },
    ]);
    await nats.retry('a1');
    await settled();
    for (const name of ['hook', 'ledger']) {
      const heard = (await heardBy(name)).sort((x, y) => x[0].localeCompare(y[0]));
      expect(heard).toEqual(['a1', 'a2', 'a3', 'b1', 'b2', 'c2']);
    }
  });

  it('lose nothing while they leave a running bus and come back changed', async () => {
    const process = await start({ ledger: undefined }, { maxAttempts: 100_000 });
    const heard = [];
    const stopOf = (options) => ({
      name: 'hook',
      register: (routes) => routes.onDurable(Noted, 'hook', {}, (note) => heard.push(note), options),
    });
    for (const [round, options] of [independent, {}, independent].entries()) {
      const stop = stopOf(options);
      process.bus.addStop(stop);
      await process.send(`a${2 * round}`);
      await process.settled();
      await process.bus.removeStop(stop);
      await process.send(`a${2 * round + 1}`);
      await process.settled({ held: 1 });
    }
    expect(heard).toEqual(['a0', 'a1', 'a2', 'a3', 'a4']);
  });
});
