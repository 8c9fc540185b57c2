import { permanentFailure } from '@orrery/bus';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ignore, Noted, no, onBothEngines } from '../../test/support.js';

/** "ledger" and "audit" share a lane. */
const LANES = [['ledger', 'audit'], ['webhook'], ['mail']];
const SUBSCRIBERS = LANES.flat();
const AGGREGATES = [...'abc'];
const HOUR = 3_600_000;

/** What the docs promise, with lists in place of tables. */
class Model {
  hour = 0;
  waiting = [];
  /** For each lane and aggregate, the messages that are still owed. */
  streams = LANES.flatMap((subscribers) =>
    AGGREGATES.map((key) => ({ subscribers, key, queue: [], dead: undefined })),
  );
  heard = Object.fromEntries(SUBSCRIBERS.map((name) => [name, []]));

  apply({ message, hours, slot }) {
    if (slot) this.waiting = this.waiting.filter((other) => other.slot !== slot);
    if (hours) this.waiting.push({ message, slot, due: this.hour + hours });
    else if (message) this.enqueue(message);
  }

  enqueue(message) {
    for (const { key, queue } of this.streams) if (key === message.key) queue.push(message);
  }

  advance() {
    this.hour++;
    for (const { message, due } of this.waiting) if (due === this.hour) this.enqueue(message);
    this.waiting = this.waiting.filter(({ due }) => due > this.hour);
  }

  deliver(mended) {
    for (const stream of this.streams) {
      while (!stream.dead && stream.queue.length > 0) {
        const [{ name, breaks }] = stream.queue;
        for (const subscriber of stream.subscribers) {
          if (breaks === subscriber && !mended.has(name)) stream.dead = subscriber;
          else if (!this.heard[subscriber].includes(name)) this.heard[subscriber].push(name);
        }
        if (!stream.dead) stream.queue.shift();
      }
    }
  }

  decide(name, decision) {
    const stream = this.streams.find(({ dead, queue }) => dead && queue[0].name === name);
    stream.dead = undefined;
    if (decision === 'discard') stream.queue.shift();
  }

  get state() {
    const dead = this.streams.filter((stream) => stream.dead);
    return {
      heard: SUBSCRIBERS.flatMap((name) => byAggregate(name, this.heard[name])),
      dead: dead.map(({ dead, queue }) => `${dead} ${queue[0].name} ${queue.length - 1}`).sort(),
      delayed: this.waiting.length,
    };
  }
}

const byAggregate = (subscriber, names) =>
  AGGREGATES.map((key) => `${subscriber}: ${names.filter((name) => name[0] === key)}`);

const slot = fc.constantFrom('x', 'y');
const raised = {
  key: fc.constantFrom(...AGGREGATES),
  breaks: fc.option(fc.constantFrom(...SUBSCRIBERS), { freq: 2 }),
};
const change = fc.oneof(
  { weight: 3, arbitrary: fc.record(raised) },
  {
    weight: 2,
    arbitrary: fc.record({
      ...raised,
      hours: fc.integer({ min: 1, max: 2 }),
      slot: fc.option(slot, { nil: undefined }),
    }),
  },
  { weight: 1, arbitrary: fc.record({ slot }) },
);
const step = fc.record({
  changes: fc.array(change, { maxLength: 5 }),
  rollsBack: fc.nat(5).map((n) => n === 0),
  advances: fc.nat(2).map((n) => n === 0),
  decisions: fc.array(fc.constantFrom('retry', 'mend', 'discard'), { maxLength: 3 }),
  prunes: fc.nat(9).map((n) => n === 0),
});

onBothEngines((database, engine) => {
  const isolations = engine === 'PGlite' ? ['read committed'] : ['read committed', 'serializable'];

  it.each(isolations)(
    'delivers what a naive model delivers, from two processes, under %s',
    async (isolation) => {
      const [model, mended] = [new Model(), new Set()];
      const processes = [1, 3].map((batchSize) =>
        database.connect({
          isolation,
          relay: { batchSize, pollInterval: 1e9 },
          retention: { inbox: 0, outbox: 0 },
        }),
      );
      for (const { bus, subscribe } of processes) {
        for (const subscriber of SUBSCRIBERS) {
          const hear = async ({ name, breaks }, { write }) => {
            await write(`${subscriber} ${name}`);
            if (breaks === subscriber && !mended.has(name)) throw permanentFailure('no');
          };
          subscribe(subscriber, hear, { independent: !LANES[0].includes(subscriber) });
        }
        await bus.start();
      }
      const { postgres, notes } = processes[0];
      /** One process may hand work to the other, so both must be found idle with nothing changing. */
      async function settle() {
        const count = async () => JSON.stringify([await postgres.stats(), (await notes()).length]);
        for (let before, after = await count(); before !== after; [before, after] = [after, await count()])
          for (const process of processes) await process.postgres.flush();
        model.deliver(mended);
      }

      let serial = 0;
      const steps = fc.sample(step, {
        seed: isolation.length + engine.length,
        numRuns: engine === 'PGlite' ? 12 : 25,
      });
      for (const [index, { changes, rollsBack, advances, decisions, prunes }] of steps.entries()) {
        const planned = changes.map(({ key, breaks, ...rest }) => ({
          ...rest,
          message: key && { key, breaks, name: `${key}${serial++}` },
        }));
        await processes[index % 2]
          .run(async ({ tx, context }) => {
            await tx.query('SELECT');
            for (const { message, hours, slot } of planned) {
              if (message) context.raise(Noted, message, hours && { delay: hours * HOUR, key: slot });
              else context.cancel(slot);
            }
            if (rollsBack) await no();
          })
          .catch(rollsBack ? ignore : undefined);
        if (!rollsBack) for (const each of planned) model.apply(each);
        if (advances) {
          await postgres.query(`UPDATE ${database.schema}.delayed SET due_at = due_at - interval '1 hour'`);
          model.advance();
        }
        await settle();
        if (prunes) await postgres.prune();
        for (const [n, { message }] of (await postgres.deadLetters()).slice(0, decisions.length).entries()) {
          const { name } = JSON.parse(message.payload);
          if (decisions[n] === 'mend') mended.add(name);
          expect(await postgres[decisions[n] === 'discard' ? 'discard' : 'retry'](message.id)).toBe(true);
          model.decide(name, decisions[n]);
        }
        await settle();

        const written = (await notes()).map((note) => note.split(' '));
        const heardBy = (subscriber) => written.filter(([who]) => who === subscriber).map(([, name]) => name);
        expect({
          heard: SUBSCRIBERS.flatMap((name) => byAggregate(name, heardBy(name))),
          dead: (await postgres.deadLetters())
            .map(
              ({ subscriber, message, waiting }) =>
                `${subscriber} ${JSON.parse(message.payload).name} ${waiting}`,
            )
            .sort(),
          delayed: (await postgres.stats()).delayed ?? 0,
        }).toEqual(model.state);
      }
      expect(model.heard.mail.length).toBeGreaterThan(5);
      const codes = processes.flatMap(({ errors }) => errors.map(({ code }) => code));
      expect(new Set(codes)).toEqual(new Set(['ORRERY_BUS_POSTGRES_DEAD_LETTER']));
    },
  );
});
