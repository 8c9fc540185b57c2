import { Logger, makeWorkerUtils, run } from 'graphile-worker';
import pg from 'pg';
import type { Setup } from '../../harness/case.js';
import { backlog, type Order } from './backlog.js';

const logger = new Logger(() => () => {});

const BATCHING = {
  concurrentJobs: 24,
  localQueue: { size: 2000 },
  completeJobBatchDelay: 0,
  failJobBatchDelay: 0,
};

/** graphile-worker with its batching on. Jobs have no named queue, which would keep order and slow it. */
export const jobs: Setup = backlog(async (connectionString) => {
  const utils = await makeWorkerUtils({ connectionString, logger });
  await utils.migrate();
  const pgPool = new pg.Pool({ connectionString })
    .on('error', console.error)
    .on('connect', (client) => client.on('error', console.error));

  async function waiting(): Promise<number> {
    const count = 'select count(*)::int as count from graphile_worker._private_jobs';
    return (await utils.withPgClient((client) => client.query(count))).rows[0].count;
  }

  return {
    async fill(orders) {
      await utils.addJobs(orders.map((payload) => ({ identifier: 'order', payload })));
    },
    async drain(count, receive) {
      let left = count;
      let finish: () => void;
      const delivered = new Promise<void>((resolve) => {
        finish = resolve;
      });
      function order(payload: unknown): void {
        receive(payload as Order);
        if (--left === 0) finish();
      }
      const options = { pgPool, logger, noHandleSignals: true, preset: { worker: BATCHING } };
      const runner = await run({ ...options, taskList: { order }, parsedCronItems: [] });
      await delivered;
      while ((await waiting()) > 0);
      return () => runner.stop();
    },
    waiting,
    close: () => Promise.all([utils.release(), pgPool.end()]),
  };
});
