import { Bus, command } from '@orrery/bus';
import { attachPostgres, type PostgresOptions } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import pg from 'pg';
import type { Setup } from '../../harness/case.js';
import { backlog, type Order } from './backlog.js';

const Place = command<readonly Order[], void>('Place');
const Placed = event<Order>('Placed');
const ORDERS_IN_A_CALL = 500;

/** The relay with its default options. Messages are spread over `aggregates`, each of which keeps its order. */
export function outbox(aggregates: number): Setup {
  function connect(options: PostgresOptions) {
    const bus = new Bus().externalize(Placed, { aggregate: ({ serial }) => String(serial % aggregates) });
    return { bus, postgres: attachPostgres(bus, options) };
  }

  return backlog(async (url) => {
    const writer = connect({ url, relay: false, retention: { outbox: 0 } });
    writer.bus.handle(Place, {}, (orders, _, context) => {
      for (const order of orders) context.raise(Placed, order);
    });
    await writer.bus.start();
    const pool = new pg.Pool({ connectionString: url });
    return {
      async fill(orders) {
        await writer.postgres.prune();
        for (let from = 0; from < orders.length; from += ORDERS_IN_A_CALL) {
          await writer.bus.call(Place, orders.slice(from, from + ORDERS_IN_A_CALL));
        }
      },
      async drain(_, receive) {
        const { bus, postgres } = connect({ pool });
        bus.useTransport({ send: async ({ payload }) => receive(JSON.parse(payload)) });
        await bus.start();
        await postgres.flush();
        return () => bus.close();
      },
      waiting: async () => (await writer.postgres.stats()).pending,
      close: () => Promise.all([writer.bus.close(), pool.end()]),
    };
  });
}
