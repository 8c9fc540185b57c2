import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { audit } from './audit.js';

const CLIENTS = 16;
const ORDERS_PER_SKU = 25;
/** How long a run may make no progress before it has failed. */
const PATIENCE = 60_000;

/** The orders, and the faults with the number of acknowledged orders at which each comes. */
function createPlan({ orders, kills, seed }) {
  const draw = (count, fields) => fc.sample(fc.noBias(fc.record(fields)), { numRuns: count, seed });
  const kinds = ['postgres', 'nats', ...Array(kills).fill('kill')];
  return {
    // Runs of neighbours share a sku, so that one aggregate often has several events under way.
    orders: draw(orders, { near: fc.nat(7), quantity: fc.integer({ min: 1, max: 9 }) }).map(
      ({ near, quantity }, n) => ({ sku: `sku ${Math.floor(n / ORDERS_PER_SKU) + near}`, quantity }),
    ),
    faults: draw(kinds.length, {
      at: fc.integer({ min: 20, max: orders - 100 }),
      wait: fc.nat(100),
      slot: fc.nat(1),
    })
      .map((fault, n) => ({ ...fault, kind: kinds[n] }))
      .sort((a, b) => a.at - b.at),
  };
}

/** Places orders through a cluster while it is being broken. Gives figures, and what is wrong at the end. */
export async function runFaults(cluster, size) {
  const plan = createPlan(size);
  const acknowledged = [];
  const figures = { kills: 0, killsAmidRequests: 0, killsAmidReceipts: 0, repeatedRequests: 0 };
  const inFlight = [0, 0];
  const started = performance.now();
  let [taken, allowed, lastProgress] = [0, 0, started];

  async function until(what, check, interval = 5) {
    while (!(await check())) {
      if (performance.now() - lastProgress > PATIENCE)
        throw new Error(`The run is stuck waiting for ${what}.`);
      await delay(interval);
    }
  }

  /** Repeats a request under its key, on each process in turn, until it is acknowledged. */
  async function place(n) {
    let turn = n;
    await until(`order ${n}`, async () => {
      const slot = turn++ % 2;
      if (!cluster.services[slot].url) return false;
      inFlight[slot]++;
      const response = await cluster.services[slot].post(plan.orders[n], `order ${n}`).catch(() => undefined);
      inFlight[slot]--;
      if (response?.status === 201) return acknowledged.push({ ...plan.orders[n], id: response.body.id });
      if (response?.status < 500) throw new Error(`Order ${n} was refused: ${JSON.stringify(response)}`);
      figures.repeatedRequests++;
      await delay(100);
      return false;
    });
    lastProgress = performance.now();
  }

  async function client() {
    while (taken < size.orders) {
      const n = taken++;
      await until('the next fault', () => n < allowed);
      await place(n);
    }
  }

  const unreceipted = async () =>
    (await cluster.query('SELECT (SELECT count(*) FROM orders) - count(*) AS n FROM receipts'))[0].n;

  /** Clients wait for the victim to be up and stay close to the next fault, so that each one meets traffic. */
  async function breakThings() {
    for (const { kind, at, wait, slot } of plan.faults) {
      await until('a service', () => cluster.services[slot].url);
      const mark = Math.min(Math.max(at, acknowledged.length + 5), size.orders);
      allowed = mark + 50;
      await until('orders', () => acknowledged.length >= mark);
      await delay(wait / 2);
      if (kind === 'kill') {
        figures.kills++;
        if (inFlight[slot] > 0) figures.killsAmidRequests++;
        await cluster.services[slot].end();
        if ((await unreceipted()) > 0) figures.killsAmidReceipts++;
      } else {
        await cluster[kind].halt({ crash: true });
        await delay(1000);
        await cluster[kind].resume();
      }
    }
    allowed = size.orders;
  }

  await Promise.all([breakThings(), ...Array.from({ length: CLIENTS }, client)]);
  const placed = performance.now();

  // A late duplicate would come from the outbox or the broker, so both must be empty before the audit.
  let least = Infinity;
  const drained = async () => {
    const [{ n }] = await cluster.query('SELECT count(*)::integer AS n FROM orrery.streams');
    const left = n + (await cluster.broker()).waiting;
    if (left < least) [least, lastProgress] = [left, performance.now()];
    return left === 0;
  };
  const stuck = await until('the last receipts', drained, 250).then(
    () => [],
    ({ message }) => [message],
  );
  const tables = {
    orders: await cluster.query('SELECT * FROM orders'),
    receipts: await cluster.query('SELECT * FROM receipts ORDER BY number'),
    stock: await cluster.query('SELECT * FROM stock'),
  };
  const { stored, deliveries } = await cluster.broker();
  const seconds = (from, to) => Math.round((to - from) / 100) / 10;
  return {
    problems: [...stuck, ...cluster.deaths, ...audit(acknowledged, tables)],
    figures: {
      ...{
        acknowledged: acknowledged.length,
        receipts: tables.receipts.length,
        aggregates: tables.stock.length,
      },
      ...figures,
      ...{ storedInNats: stored, redeliveries: deliveries - stored },
      ...{ secondsToPlace: seconds(started, placed), secondsToDrain: seconds(placed, performance.now()) },
    },
  };
}
