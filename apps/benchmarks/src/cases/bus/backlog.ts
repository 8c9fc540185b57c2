import { randomUUID } from 'node:crypto';
import pg from 'pg';
import type { Setup } from '../../harness/case.js';

/** The payload of a message. */
export type Order = { readonly serial: number; readonly sku: string; readonly quantity: number };

/** A library that stores messages in Postgres and hands them on. */
export interface Queue {
  /** Deletes the delivered messages, and stores new ones without delivering any. */
  fill(orders: readonly Order[]): Promise<void>;
  /** Starts to deliver. Resolves once `count` are delivered and marked as such, to a way to stop. */
  drain(count: number, receive: (order: Order) => void): Promise<() => Promise<unknown>>;
  /** How many stored messages are not marked as delivered. */
  waiting(): Promise<number>;
  close(): Promise<unknown>;
}

async function runStatement(url: string, text: string): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(text).finally(() => client.end());
}

/** Times a queue, in a database of its own, as it works off a backlog of `size` messages. */
export function backlog(open: (url: string, size: number) => Promise<Queue>): Setup {
  return async (size, address) => {
    const database = `bench_${randomUUID().replaceAll('-', '')}`;
    await runStatement(address, `create database ${database}`);
    const url = new URL(`/${database}`, address).href;
    const queue = await open(url, size);
    const orders = Array.from({ length: size }, (_, serial) => ({
      serial,
      sku: `sku-${serial}`,
      quantity: 2,
    }));

    async function measure(): Promise<number> {
      await queue.fill(orders);
      // Every round starts with fresh statistics, and without the dead rows of the last.
      await runStatement(url, 'vacuum analyze');
      const deliveries = new Uint32Array(size);
      const start = performance.now();
      const stop = await queue.drain(size, ({ serial }) => deliveries[serial]!++);
      const elapsed = performance.now() - start;
      const waiting = await queue.waiting();
      await stop();
      const wrong = deliveries.findIndex((count) => count !== 1);
      if (wrong >= 0) throw new Error(`Message ${wrong} was delivered ${deliveries[wrong]} times.`);
      if (waiting > 0) throw new Error(`${waiting} messages were not marked as delivered.`);
      return (elapsed * 1e6) / size;
    }

    await measure();
    return { measure, close: () => queue.close() };
  };
}
