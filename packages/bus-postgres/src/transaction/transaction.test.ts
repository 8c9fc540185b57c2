import { command } from '@orrery/bus';
import { Transaction } from '@orrery/bus-postgres';
import { Kysely, PostgresDialect } from 'kysely';
import { describe, expect, it } from 'vitest';
import { codeOf, failure, forever, ignore, latch, Noted, no, onBothEngines } from '../../test/support.js';

onBothEngines((database) => {
  describe('a unit of work', () => {
    it('commits its writes and messages together, or neither', async () => {
      const { run, notes, postgres } = database.connect();
      const work = (note, end) =>
        run(async ({ write, nested }) => {
          await write(note);
          await nested(({ context }) => context.raise(Noted, { key: note }));
          await end?.();
        });
      await work('kept');
      await expect(work('lost', no)).rejects.toThrow('no');
      expect([await notes(), await postgres.stats()]).toEqual([['kept'], { pending: 1, deadLetters: 0 }]);
    });

    it('refuses a value that was not awaited', async () => {
      const { run, notes } = database.connect();
      const error = await failure(run(({ write }) => write(Promise.resolve('late'))));
      expect([error.message, await notes()]).toEqual([
        'The value $1 of a statement must be awaited, but is a promise.',
        [],
      ]);
    });

    it('gives each subscriber a unit of its own, after the commit', async () => {
      const { bus, run, notes, errors } = database.connect();
      const insert = (tx, note) =>
        tx.query(`INSERT INTO ${database.schema}.notes (note) VALUES ($1)`, [note]);
      bus.on(Noted, { tx: Transaction }, (_, { tx }) => insert(tx, 'lost').then(no));
      bus.on(Noted, { tx: Transaction }, (_, { tx }) => insert(tx, 'second'));
      await run(({ write, context }) => context.raise(Noted, { key: 'a' }) ?? write('first'));
      expect([await notes(), errors.length]).toEqual([['first', 'second'], 1]);
    });

    it('fails, and tells no subscriber, when a handler swallows an SQL error', async () => {
      const { bus, run, notes, postgres } = database.connect();
      let heard = 0;
      bus.on(Noted, {}, () => heard++);
      for (const raises of [false, true]) {
        const error = await failure(
          run(async ({ write, context }) => {
            if (raises) context.raise(Noted, { key: 'a' });
            await write('a');
            await write('a').catch(ignore);
          }),
        );
        expect(error).toMatchObject({ code: 'ORRERY_BUS_POSTGRES_ROLLED_BACK', cause: { code: '23505' } });
      }
      expect([await notes(), heard, (await postgres.stats()).pending]).toEqual([[], 0, 0]);
    });

    it('passes on an error that only COMMIT finds', async () => {
      const { run, postgres } = database.connect();
      const table = `${database.schema}.late`;
      await postgres.query(`CREATE TABLE ${table} (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)`);
      await expect(run(({ tx }) => tx.query(`INSERT INTO ${table} VALUES (1), (1)`))).rejects.toMatchObject({
        code: '23505',
      });
      expect((await postgres.query(`SELECT FROM ${table}`)).rowCount).toBe(0);
    });

    it('commits statements that nobody awaited, and refuses later ones', async () => {
      const { run, notes } = database.connect();
      const late = await run(({ write }) => {
        for (const note of ['a', 'b']) void write(note);
        return write;
      });
      expect([await codeOf(late('c')), await notes()]).toEqual(['CONTEXT_ENDED', ['a', 'b']]);
    });

    it('frees its connection when it times out, while its handler runs on', async () => {
      const { run, notes } = database.connect({ connections: 1 });
      const controller = new AbortController();
      const call = run(({ write }) => write('lost').then(() => controller.abort() ?? forever()), controller);
      expect(await codeOf(call)).toBe('ABORTED');
      await run(({ write }) => write('next'));
      expect(await notes()).toEqual(['next']);
    });

    it('takes no connection until its first statement, and can be aborted while it waits for one', async () => {
      const { run, notes } = database.connect({ connections: 1 });
      const [holding, go] = [latch(), latch()];
      const holder = run(({ write }) => write('holder').then(() => holding.open() ?? go));
      await holding;
      expect(await run(() => 'no database')).toBe('no database');
      expect(await codeOf(run(({ write }) => write('waiter'), { timeout: 10 }))).toBe('TIMEOUT');
      go.open();
      await holder;
      expect(await notes()).toEqual(['holder']);
    });

    it('gets an error, not a hang, for asking for a second connection where there is none', async () => {
      const { run, postgres } = database.connect({ connections: 1, connectTimeout: 1500 });
      const call = run(({ write }) => write('a').then(() => postgres.query('SELECT 1')));
      expect(await codeOf(call)).toBe('POSTGRES_NO_CONNECTION');
    });

    it('runs at the isolation level of the options', async () => {
      const { run } = database.connect({ isolation: 'serializable' });
      const { rows } = await run(({ tx }) => tx.query('SHOW transaction_isolation'));
      expect(rows).toEqual([{ transaction_isolation: 'serializable' }]);
    });
  });

  describe('a statement', () => {
    it('gives the same result on both engines', async () => {
      const text = `'); DROP TABLE notes; --`;
      const result = await database
        .connect()
        .run(({ tx }) => tx.query('SELECT count(*), $1::text AS text', [text]));
      expect(result).toEqual({ rows: [{ count: '1', text }], rowCount: 1, command: 'SELECT' });
    });

    it('cannot end the transaction', async () => {
      const { run, notes, postgres } = database.connect();
      const statements = [
        'commit',
        ' ;END',
        '/* a /* b */ */ -- c\nRollBack',
        'begin',
        "PREPARE TRANSACTION 'x'",
      ];
      for (const text of statements) {
        const call = run(({ tx, write }) => write('a').then(() => tx.query(text)));
        expect([await codeOf(call), await codeOf(postgres.query(text))]).toEqual(
          Array(2).fill('POSTGRES_TRANSACTION_CONTROL'),
        );
      }
      expect(await codeOf(run(({ tx, write }) => write('a').then(() => tx.query('SELECT 1; COMMIT'))))).toBe(
        '42601',
      );
      expect(await notes()).toEqual([]);
    });

    it('may use savepoints of its own', async () => {
      const { run, notes } = database.connect();
      const recover = async ({ tx, write }) => {
        await write('a');
        await tx.query('SAVEPOINT mine');
        await write('a').catch(() => tx.query('ROLLBACK TO SAVEPOINT mine'));
      };
      await run(({ nested }) => nested(recover));
      expect(await notes()).toEqual(['a']);
    });

    it('can come from Kysely', async () => {
      const { run, notes } = database.connect();
      const insert = (note, end) =>
        run(async ({ tx }) => {
          const db = new Kysely({ dialect: new PostgresDialect({ pool: tx.asPool() }) }).withSchema(
            database.schema,
          );
          const { numInsertedOrUpdatedRows } = await db
            .insertInto('notes')
            .values({ note })
            .executeTakeFirst();
          await end?.(db);
          return [numInsertedOrUpdatedRows, await db.selectFrom('notes').select('note').execute()];
        });
      expect(await insert('kept')).toEqual([1n, [{ note: 'kept' }]]);
      expect(await codeOf(insert('lost', (db) => db.transaction().execute(ignore)))).toBe(
        'POSTGRES_TRANSACTION_CONTROL',
      );
      expect(await notes()).toEqual(['kept']);
    });
  });

  describe('an idempotency key', () => {
    const Place = command('Place');
    function shop() {
      const process = database.connect();
      const state = { runs: 0, failing: false, heard: 0 };
      process.bus.on(Noted, {}, () => state.heard++);
      process.handle(Place, async (input, { write, context }) => {
        await write(`run ${++state.runs}`);
        context.raise(Noted, { key: 'a' });
        return state.failing ? no() : input?.result;
      });
      return {
        ...process,
        state,
        place: (input, idempotencyKey) => process.bus.call(Place, input, { idempotencyKey }),
      };
    }

    it('gives the first result, also to concurrent calls and other processes, and runs nothing again', async () => {
      const [first, second] = [shop(), shop()];
      const result = { at: new Date(5), total: 7n, text: '\0' };
      const calls = [first, second, first].map(({ place }, n) =>
        place(n ? { result, a: 1 } : { a: 1, result }, `k'"`),
      );
      expect(await Promise.all(calls)).toEqual([result, result, result]);
      expect([await first.notes(), first.state.heard + second.state.heard]).toEqual([['run 1'], 1]);
    });

    it('works for a command with no result, and runs middleware for each repeat', async () => {
      const { bus, place, state } = shop();
      let checks = 0;
      bus.use(({ type }, next) => next().finally(() => type === Place && checks++));
      expect([await place(undefined, 'k'), await place(undefined, 'k'), await place(undefined, 'j')]).toEqual(
        Array(3).fill(undefined),
      );
      expect([state.runs, checks]).toEqual([2, 3]);
    });

    it('is refused with another input, and is free again after a failure', async () => {
      const { place, state, notes } = shop();
      state.failing = true;
      await expect(place({ result: 1 }, 'k')).rejects.toThrow('no');
      state.failing = false;
      expect(await place({ result: 2 }, 'k')).toBe(2);
      expect([await codeOf(place({ result: 3 }, 'k')), await notes()]).toEqual(['KEY_REUSED', ['run 2']]);
    });

    it('rolls back a call whose result could not be given again', async () => {
      const { bus, handle, notes } = database.connect();
      handle(Place, (_, { write }) => write('a').then(() => new URL('about:blank')));
      expect([await codeOf(bus.call(Place, 1, { idempotencyKey: 'k' })), await notes()]).toEqual([
        'UNSTORABLE',
        [],
      ]);
    });
  });
});
