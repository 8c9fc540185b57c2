import { Bus, command } from '@orrery/bus';
import { attachPostgres, type PostgresOptions } from '@orrery/bus-postgres';
import { event } from '@orrery/events';
import pg from 'pg';
import type { Setup } from '../../harness/case.js';
import { backlog, type Order } from './backlog.js';

const Place = command<readonly Order[], void>('Place');
const Remind = command<readonly number[], void>('Remind');
const Placed = event<Order>('Placed');
const ORDERS_IN_A_CALL = 500;

const DAY = 86_400_000;
/** How many delayed events one call raises while the million is stored. */
const WAITING_IN_A_CALL = 5000;

interface Variant {
  /** Each order is raised with a delay that is over before the clock starts. */
  readonly delayed?: boolean;
  /** For each order, how many other delayed events are stored that never come due. */
  readonly waiting?: number;
}

/** The relay with its default options. Messages are spread over `aggregates`, each of which keeps its order. */
export function outbox(aggregates: number, { delayed = false, waiting = 0 }: Variant = {}): Setup {
  function connect(options: PostgresOptions) {
    const bus = new Bus().externalize(Placed, { aggregate: ({ serial }) => String(serial % aggregates) });
    return { bus, postgres: attachPostgres(bus, options) };
  }

  return backlog(async (url, size) => {
    const writer = connect({ url, relay: false, retention: { outbox: 0 } });
    writer.bus.handle(Place, {}, (orders, _, context) => {
      for (const order of orders) context.raise(Placed, order, delayed ? { delay: 1 } : undefined);
    });
    writer.bus.handle(Remind, {}, (serials, _, context) => {
      for (const serial of serials) {
        const later = { delay: DAY + serial, key: `reminder-${serial}` };
        context.raise(Placed, { serial, sku: `sku-${serial}`, quantity: 1 }, later);
      }
    });
    await writer.bus.start();
    const reminders = Array.from({ length: waiting * size }, (_, serial) => serial);
    for (let from = 0; from < reminders.length; from += WAITING_IN_A_CALL) {
      await writer.bus.call(Remind, reminders.slice(from, from + WAITING_IN_A_CALL));
    }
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
      async waiting() {
        const stats = await writer.postgres.stats();
        const stillDelayed = (stats.delayed ?? 0) - reminders.length;
        if (stillDelayed < 0) throw new Error(`${-stillDelayed} delayed events came early.`);
        return stats.pending + stillDelayed;
      },
      close: () => Promise.all([writer.bus.close(), pool.end()]),
    };
  });
}
