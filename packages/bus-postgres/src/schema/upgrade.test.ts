import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { event } from '@orrery/events';
import { expect, it, onTestFinished } from 'vitest';
import { ACKNOWLEDGE, APPEND } from '../../test/fixtures/version-1-statements.js';
import { onBothEngines, until } from '../../test/support.js';

const fixture = (name) => readFileSync(new URL(`../../test/fixtures/${name}.sql`, import.meta.url), 'utf8');
const [Placed, Yearly] = [event('OrderPlaced'), event('Yearly')];

onBothEngines((database) => {
  /** A process on the fixtures' schema, with the subscriber that they know and an independent one. */
  async function open(schema, ...fixtures) {
    await database.connect({ migrations: { fixtures: fixtures.map(fixture) } }).postgres.stats();
    const { bus, postgres, errors } = database.connect({ schema, migrations: {} });
    const heard = { receipts: {}, webhook: {} };
    bus.externalize(Placed, { aggregate: ({ order }) => order });
    for (const [name, steps] of Object.entries(heard)) {
      const hear = ({ order, step }, _, { attempt }) => {
        steps[order] = [...(steps[order] ?? []), attempt > 1 ? `${step}, attempt ${attempt}` : step];
      };
      bus.onDurable(Placed, name, {}, hear, { independent: name === 'webhook' });
    }
    onTestFinished(() => expect(errors).toEqual([]));
    return { bus, postgres, heard };
  }

  it('migrates version 1 under a running process, and keeps its claims, backoffs and dead letters', async () => {
    const { bus, postgres, heard } = await open('version_1', 'version-1', 'version-1-in-flight');
    await bus.start();
    await postgres.flush();
    expect(heard.receipts).toEqual({ pending: [2, 3], claimed: [2] });
    expect(heard.webhook).toEqual({ pending: [2, 3], claimed: [1, 2], held: [1, 2], 'backing off': [1, 2] });
    const [letter, ...others] = await postgres.deadLetters();
    expect([letter, others]).toMatchObject([{ subscriber: undefined, attempts: 20 }, []]);

    const payload = JSON.stringify({ order: 'held', step: 3 });
    const message = {
      id: randomUUID(),
      event: 'OrderPlaced',
      aggregate: 'held',
      payload,
      headers: '{}',
      behind: 0,
    };
    await postgres.query(APPEND, [JSON.stringify([message])]);
    await bus.raise(Placed, { order: 'held', step: 4 });
    const outcome = {
      aggregate: 'held',
      token: '00000000-0000-4000-8000-0000000000aa',
      delivered: 1,
      attempts: 0,
      delay: 0,
    };
    await postgres.query(ACKNOWLEDGE, [JSON.stringify([outcome])]);
    await postgres.query(`UPDATE version_1.streams SET due_at = now() WHERE aggregate = 'backing off'`);
    await postgres.retry(letter.message.id);
    await postgres.flush();
    expect(heard.receipts).toMatchObject({ held: [2, 3, 4], 'backing off': ['1, attempt 4', 2], dead: [1] });
    expect(heard.webhook).toMatchObject({ held: [1, 2, 3, 4], 'backing off': [1, 2], dead: [1] });
    expect(await postgres.stats()).toEqual({ pending: 0, deadLetters: 0 });
  });

  it('opens a database of version 2, and carries on', async () => {
    const { bus, postgres, heard } = await open('version_2', 'version-2');
    let ticks = 0;
    bus.externalize(Yearly, { aggregate: () => 'calendar' }).onDurable(Yearly, 'report', {}, () => ticks++);
    await bus.schedule('new-year', { cron: '0 0 1 1 *', timeZone: 'UTC' }, Yearly).start();
    await until(() => expect(ticks).toBe(1));
    await postgres.flush();
    expect(heard).toEqual({
      receipts: { staged: [1], due: [1] },
      webhook: { staged: [1], due: [1], dead: [1, 2] },
    });
    expect([await postgres.stats(), (await postgres.prune()).inbox]).toEqual([
      { pending: 3, deadLetters: 2, delayed: 1 },
      0,
    ]);

    for (const { message, subscriber } of await postgres.deadLetters())
      await postgres.retry(message.id, subscriber);
    await bus.raise(Placed, { order: 'waiting', step: 2 }, { delay: 0, key: 'reminder' });
    await postgres.flush();
    expect(heard).toMatchObject({
      receipts: { dead: [1, 2], waiting: [2] },
      webhook: { dead: [1, 2], refused: [1] },
    });
    expect(await postgres.stats()).toEqual({ pending: 0, deadLetters: 0 });
  });
});
