import { cpSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { headers, nanos } from '@nats-io/transport-node';
import { Bus, permanentFailure } from '@orrery/bus';
import { attachNats } from '@orrery/bus-nats';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import { listStore } from '../../../bus/test/support.js';
import { latch, messageOf, Noted, quickTakeover, until, useServers } from '../../test/support.js';

const onePartition = { partitions: 1 };

describe.skipIf(!hasNats)('what is done stays done', () => {
  const servers = useServers();
  const refusing = (poison) => (note) => poison.has(note) && Promise.reject(permanentFailure('no'));
  const siding = () => `${servers.stream}~notes`;

  it('when a dead letter is retried after the retention of the inbox', async () => {
    const poison = new Set(['a1']);
    // The stream gets its short age only once the message has been read. The option has the inbox follow it closely.
    await servers.producer({ partitions: 2 });
    const process = await servers.consumer(undefined, {}, { maxAge: 1000 }, { retention: { inbox: 1 } });
    process.bus.onDurable(Noted, 'print', {}, refusing(poison));
    const [message, sentAt] = [messageOf('a1'), Date.now()];
    await process.send(message);
    await process.settled({ held: 1, deadLetters: 1 });
    const { manager, stored } = await servers.admin();
    const age = nanos(Date.now() - sentAt + 500);
    await manager.streams.update(servers.stream, { max_age: age, duplicate_window: age });
    await until(async () => expect(await stored()).toBe(0));
    await process.postgres.prune();
    poison.clear();
    await process.nats.retry(message.id);
    await process.settled();
    expect(await process.notes()).toEqual(['a1']);
    const inbox = () => process.postgres.query(`SELECT FROM ${process.schema}.inbox`);
    await until(async () => expect((await process.postgres.prune().then(inbox)).rowCount).toBe(0));
  });

  it('when a consumer is made anew, and a discarded message stays discarded', async () => {
    const poison = new Set(['a2']);
    const process = await servers.consumer(refusing(poison), {}, onePartition, { retention: { inbox: 1 } });
    const discarded = messageOf('a2');
    const malformed = messageOf('b1', { payload: '{' });
    await (await servers.admin()).manager.streams.update(siding(), { duplicate_window: 100e6 });
    await process.send('a1', discarded, malformed, 'a3');
    await process.settled({ held: 3, deadLetters: 2 });
    for (const { id } of [discarded, malformed]) await process.nats.discard(id);
    poison.clear();
    await process.settled();
    await process.postgres.prune();
    await (await servers.admin()).manager.consumers.delete(servers.stream, 'notes_0');
    await process.send('a4');
    await until(async () => expect(await process.notes()).toContain('a4'));
    await process.settled();
    expect(await process.notes()).toEqual(['a1', 'a3', 'a4']);
  });

  it('when the inbox is pruned as a new consumer takes its first message', async () => {
    await (await servers.producer()).send('a1');
    const { bus, postgres, settled } = servers.create(
      { consumer: { name: 'notes' } },
      { retention: { inbox: 0 } },
    );
    const keepInbox = bus.store.keepInbox.bind(bus.store);
    bus.store.keepInbox = (...args) => delay(500).then(() => keepInbox(...args));
    await bus.onDurable(Noted, 'hear', {}, () => {}).start();
    await settled();
    await postgres.prune();
    expect((await postgres.query(`TABLE ${servers.stream}.inbox`)).rowCount).toBe(1);
  });

  it('when the siding is deleted, and what it held comes from the stream again', async () => {
    const poison = new Set(['a2']);
    const process = await servers.consumer(refusing(poison), {}, onePartition);
    await process.send('a1', 'a2', 'a3', 'b1');
    await process.settled({ held: 2, deadLetters: 1 });
    poison.clear();
    await (await servers.admin()).manager.streams.delete(siding());
    await until(async () => expect(await process.notes()).toEqual(['a1', 'b1', 'a2', 'a3']));
  });

  it('when the stream is made anew under a delivery, whose acknowledgement then hits no other message', async () => {
    const [first, second] = [0, 1].map(() => ({ entered: latch(), gate: latch() }));
    const hold = ({ entered, gate }) => {
      entered.open();
      return gate;
    };
    const old = await servers.consumer((note) => note === 'a1' && hold(first), {}, onePartition);
    const { manager } = await servers.admin();
    await old.send('a1');
    await first.entered;
    await manager.streams.delete(servers.stream);
    const closing = old.bus.close();
    const fresh = await servers.consumer(() => hold(second), {}, onePartition);
    await fresh.send('b1');
    await second.entered;
    await delay(1000);
    first.gate.open();
    await closing;
    const { num_ack_pending } = await manager.consumers.info(servers.stream, 'notes_0');
    second.gate.open();
    expect(num_ack_pending).toBe(1);
  });

  it('when two operators disagree: one decision counts', async () => {
    const poison = new Set(['a1']);
    const process = await servers.consumer(refusing(poison), {}, onePartition);
    const message = messageOf('a1');
    await process.send(message);
    await process.settled({ held: 1, deadLetters: 1 });
    poison.clear();
    const [discarded, retried] = await Promise.all([
      process.nats.discard(message.id),
      process.nats.retry(message.id),
    ]);
    await process.settled();
    expect([discarded, await process.notes()]).toEqual([!retried, retried ? ['a1'] : []]);
  });

  it('when a late ticket comes for a dead letter', async () => {
    const poison = new Set(['a1']);
    const process = await servers.consumer(refusing(poison), {}, onePartition);
    const { client, manager } = await servers.admin();
    await process.send('a1');
    await process.settled({ held: 1, deadLetters: 1 });
    poison.clear();
    const ticket = JSON.stringify({ aggregate: 'a', sequence: 1, action: 'deliver' });
    await client.publish(`${siding()}.ticket`, ticket, { msgID: 'ticket 1', headers: headers() });
    await until(async () => expect((await manager.streams.info(siding())).state.messages).toBe(2));
    expect(await process.notes()).toEqual([]);
  });

  /** Leaves a1 with a ticket that waits, and a2 behind it. */
  async function leaveQueue() {
    const patient = { minBackoff: 600_000, maxBackoff: 600_000 };
    const process = await servers.consumer(() => Promise.reject(new Error('no')), patient, onePartition);
    await process.send('a1', 'a2');
    await process.settled({ held: 2 });
    await process.bus.close();
  }

  it('and a message that two deliveries give up together is one dead letter', async () => {
    await leaveQueue();
    const [{ client, manager }, together] = [await servers.admin(), latch()];
    const ticket = JSON.stringify({ aggregate: 'a', sequence: 1, action: 'deliver' });
    for (const _ of [1, 2])
      await client.publish(`${siding()}.ticket`, ticket, { msgID: crypto.randomUUID() });
    let runs = 0;
    const fail = () => {
      if (++runs === 2) together.open();
      return together.then(() => Promise.reject(permanentFailure('no')));
    };
    // With no database to take turns at, the two run in step.
    const bus = new Bus({ onError() {} }).useStore(listStore());
    const nats = attachNats(bus, {
      url: servers.nats.url,
      stream: servers.stream,
      consumer: { name: 'notes' },
    });
    onTestFinished(() => bus.close());
    await bus.onDurable(Noted, 'write', {}, fail).start();
    await together;
    await until(async () => {
      const { state } = await manager.streams.info(siding(), { subjects_filter: `${siding()}.ticket` });
      expect(Object.values(state.subjects)).toEqual([1]);
    });
    expect(await nats.deadLetters()).toHaveLength(1);
  });

  it('and a queue whose ticket was purged goes on', async () => {
    await leaveQueue();
    await (await servers.admin()).manager.streams.purge(siding(), { filter: `${siding()}.ticket` });
    const { settled, notes } = await servers.consumer(undefined, {}, onePartition);
    await settled();
    expect(await notes()).toEqual(['a1', 'a2']);
  });

  it('when a server forgets that it deleted held messages and their tickets', async () => {
    await leaveQueue();
    const messages = join(servers.nats.data, 'jetstream/$G/streams', siding(), 'msgs');
    const copy = join(servers.nats.data, 'copy');
    await servers.nats.halt();
    cpSync(messages, copy, { recursive: true });
    await servers.nats.resume();
    await (await servers.admin()).manager.consumers.delete(siding(), 'tickets');
    const process = await servers.consumer(undefined, quickTakeover, onePartition);
    await process.settled();

    await servers.nats.halt();
    rmSync(messages, { recursive: true });
    renameSync(copy, messages);
    await servers.nats.resume();
    await until(() => process.send(messageOf('a3', { id: 'three' })));
    await process.settled();
    expect(await process.notes()).toEqual(['a1', 'a2', 'a3']);
  });
});
