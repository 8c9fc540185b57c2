import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { permanentFailure } from '@orrery/bus';
import { describe, expect, it } from 'vitest';
import { hasNats } from '../../../../tests/support/nats.js';
import { codeOf, codes, forever, messageOf, until, useServers } from '../../test/support.js';

const onePartition = { partitions: 1 };

describe.skipIf(!hasNats)('a message that fails', () => {
  const servers = useServers();
  const failingOn = (poison) => (note) => {
    if (poison.has(note)) throw new Error(`Cannot take\n${note}`, { cause: 'poison' });
  };

  it('holds up its own aggregate during the backoff, and no other in its partition', async () => {
    const patient = { minBackoff: 600_000, maxBackoff: 600_000 };
    const process = await servers.consumer(failingOn(new Set(['a1'])), patient, onePartition);
    await process.send('a1', 'b1', 'a2', 'b2');
    await process.settled({ held: 2 });
    expect(await process.notes()).toEqual(['b1', 'b2']);
    expect(codes(process.errors)).toEqual(['ORRERY_BUS_NATS_DELIVERY_FAILED']);
  });

  it('becomes a dead letter after maxAttempts, which another process can retry', async () => {
    const first = await servers.consumer(failingOn(new Set(['a1'])), { maxAttempts: 3 }, onePartition);
    const message = messageOf('a1');
    await first.send(message, 'a2', 'b1', 'a3');
    await first.settled({ held: 3, deadLetters: 1 });
    await first.bus.close();
    expect(codes(first.errors).map((code) => code.slice(16))).toEqual([
      'DELIVERY_FAILED',
      'DELIVERY_FAILED',
      'DEAD_LETTER',
    ]);

    const { nats, settled, notes } = await servers.consumer(undefined, {}, onePartition);
    expect(await nats.deadLetters()).toMatchObject([
      { message, attempts: 3, error: 'Cannot take a1: poison', waiting: 2 },
    ]);
    expect(await nats.retry(message.id)).toBe(true);
    await settled();
    expect(await notes()).toEqual(['b1', 'a1', 'a2', 'a3']);
    expect([await nats.retry(message.id), await nats.discard('*'), await nats.deadLetters()]).toEqual([
      false,
      false,
      [],
    ]);
  });

  it('is a dead letter again if the retry fails, and lets its aggregate go on once discarded', async () => {
    const process = await servers.consumer(failingOn(new Set(['a1', 'a3'])), { maxAttempts: 2 });
    const [a1, a3] = [messageOf('a1'), messageOf('a3')];
    await process.send(a1, 'a2', a3, 'a4');
    await process.settled({ held: 4, deadLetters: 1 });
    await process.nats.retry(a1.id);
    await process.settled({ held: 4, deadLetters: 1 });
    await Promise.all([process.nats.discard(a1.id), process.nats.discard(a1.id)]);
    await process.settled({ held: 2, deadLetters: 1 });
    expect(await process.nats.deadLetters()).toMatchObject([{ message: a3, attempts: 2, waiting: 1 }]);
    await process.nats.discard(a3.id);
    await process.settled();
    expect(await process.notes()).toEqual(['a2', 'a4']);
  });

  it('is a dead letter at once if no retry can help, and dead letters come in pages', async () => {
    const { nats, send, settled } = await servers.consumer(
      () => Promise.reject(permanentFailure('never')),
      {},
      onePartition,
    );
    await send('a1', messageOf('b1', { payload: '{' }), 'c1');
    await settled({ held: 3, deadLetters: 3 });
    const page = await nats.deadLetters({ limit: 2 });
    const rest = await nats.deadLetters({ after: page[1].position });
    const summary = (letters) => letters.map(({ message, attempts }) => `${message.aggregate} ${attempts}`);
    expect([summary(page), summary(rest)]).toEqual([['a 1', 'b 1'], ['c 1']]);
    for (const misuse of [() => nats.deadLetters({ limit: 0 }), () => nats.retry(5)]) {
      expect(await codeOf(misuse())).toBe('NATS_BAD_ARGUMENT');
    }
  });

  it('is given up when its subscriber hangs', async () => {
    const process = await servers.consumer(forever, { timeout: 50, maxAttempts: 2 });
    await process.send('a1');
    await process.settled({ held: 1, deadLetters: 1 });
    expect((await process.nats.deadLetters())[0].error).toContain('did not end in time');
  });

  it('is given up when it keeps killing its process', { timeout: 150_000 }, async () => {
    const [producer, { manager }] = [await servers.producer(onePartition), await servers.admin()];
    await producer.send('a1', 'a2', 'b1');
    const program = join(import.meta.dirname, '../../test/crashing-consumer.js');
    const args = [program, servers.postgres.url, servers.nats.url, servers.stream];
    const siding = () => manager.streams.info(`${servers.stream}~notes`, { subjects_filter: '*.dead.*' });
    let [child, starts] = [undefined, 0];
    try {
      await until(async () => {
        if (!child || child.signalCode)
          [child, starts] = [spawn(process.execPath, args, { stdio: 'ignore' }), starts + 1];
        expect((await siding()).state.subjects).toBeDefined();
        // Killed before it has acknowledged the ticket, it would leave the survivor one more attempt.
        const [tickets] = await manager.consumers.list(`${servers.stream}~notes`).next();
        expect(tickets.num_ack_pending).toBe(0);
      }, 120_000);
    } finally {
      if (child.kill('SIGKILL')) await once(child, 'close');
    }
    expect(starts).toBeLessThanOrEqual(7);
    const survivor = await servers.consumer(undefined, {}, onePartition);
    await survivor.settled({ held: 2, deadLetters: 1 });
    expect(await survivor.nats.deadLetters()).toMatchObject([{ message: { payload: '"a1"' }, waiting: 1 }]);
  });
});
