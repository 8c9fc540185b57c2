import { expect, it } from 'vitest';
import { Noted, until, useDatabase } from '../../test/support.js';

const database = useDatabase('PGlite');

it('uses the room of pruned rows again', async () => {
  const { run, postgres } = await database.relay(() => {});
  const pruner = database.connect({ retention: { outbox: 0 } }).postgres;
  const sizes = [];
  for (let round = 0; round < 4; round++) {
    await run(({ context }) => {
      for (let n = 0; n < 200; n++) context.raise(Noted, { key: `${round}-${n}`, name: 'x'.repeat(1000) });
    });
    await postgres.flush();
    await pruner.prune();
    sizes.push(
      (await postgres.query(`SELECT pg_total_relation_size('${database.schema}.outbox')::integer AS size`))
        .rows[0].size,
    );
  }
  expect(sizes[3]).toBeLessThan(2 * sizes[0]);
});

it('trims its log, also for a bus that never prunes', async () => {
  const { postgres } = database.connect();
  const behind =
    'SELECT (pg_current_wal_insert_lsn() - redo_lsn)::integer AS bytes FROM pg_control_checkpoint()';
  const { rows } = await postgres.query(
    `WITH logged AS MATERIALIZED (SELECT pg_logical_emit_message(true, 'test', repeat('x', 20000000))) ${behind}, logged`,
  );
  expect(rows[0].bytes).toBeGreaterThan(2e7);
  await until(async () => expect((await postgres.query(behind)).rows[0].bytes).toBeLessThan(1e6));
});
