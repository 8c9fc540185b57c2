import PgBoss from 'pg-boss';
import type { Setup } from '../../harness/case.js';
import { backlog, type Order } from './backlog.js';

const QUEUE = 'orders';
const BATCH = 5000;
const LOOPS = 2;

/** pg-boss through `fetch` and `complete`, as `work` sleeps for at least half a second between batches. */
export const jobs = ({ delayed = false } = {}): Setup =>
  backlog(async (url) => {
    const boss = new PgBoss({ connectionString: url, supervise: false, schedule: false });
    await boss.start();
    await boss.createQueue(QUEUE);

    async function work(receive: (order: Order) => void): Promise<void> {
      for (;;) {
        const batch = await boss.fetch<Order>(QUEUE, { batchSize: BATCH, priority: false });
        if (batch.length === 0) return;
        for (const { data } of batch) receive(data);
        const ids = batch.map(({ id }) => id);
        await boss.complete(QUEUE, ids);
      }
    }

    return {
      async fill(orders) {
        await boss.clearStorage();
        const startAfter = delayed ? new Date(Date.now() + 1) : undefined;
        await boss.insert(orders.map((data) => ({ name: QUEUE, data, startAfter })));
      },
      async drain(_, receive) {
        await Promise.all(Array.from({ length: LOOPS }, () => work(receive)));
        return async () => {};
      },
      waiting: () => boss.getQueueSize(QUEUE, { before: 'completed' }),
      close: () => boss.stop({ graceful: false }),
    };
  });
