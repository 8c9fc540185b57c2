import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { audit } from './audit.js';
import { REMINDER_MS, TAKEOVER_MS } from './cluster.js';
import { limitStream, outages } from './outages.js';
import { startTraffic } from './traffic.js';

const ORDERS_PER_SKU = 25;
const ORDERS_PER_KILL = 6;
/** Each kind of outage comes once in this many kills. */
const KILLS_PER_ROUND = 100;
/** Long enough for a process to give up on a silent connection by itself. */
const LONG_OUTAGE = 18_000;

/** What is ordered, and when and how things break. */
function createPlan({ kills, seed }) {
  const draw = (count, fields) => fc.sample(fc.noBias(fc.record(fields)), { numRuns: count, seed });
  const wishes = draw(997, { near: fc.nat(7), quantity: fc.integer({ min: 1, max: 9 }), pays: fc.nat(2) });
  const rounds = Math.ceil(kills / KILLS_PER_ROUND);
  const kinds = Array.from({ length: rounds }, () => Object.keys(outages)).flat();
  const time = fc.integer({ min: 1.5 * TAKEOVER_MS, max: 3 * TAKEOVER_MS });
  return {
    // Runs of neighbours share a sku, so that one aggregate often has several events under way.
    orderOf(n) {
      const { near, quantity, pays } = wishes[n % wishes.length];
      return { sku: `sku ${Math.floor(n / ORDERS_PER_SKU) + near}`, quantity, pays: pays === 0 };
    },
    kills: draw(kills, { after: fc.integer({ min: 1, max: ORDERS_PER_KILL / 2 }), wait: fc.nat(20) }),
    outages: draw(kinds.length, { slot: fc.nat(2), time }).map(({ slot, time }, n) => {
      const isLong = /^(silent|freeze)/.test(kinds[n]) && Math.floor(n / (kinds.length / rounds)) % 3 === 1;
      return { kind: kinds[n], at: (n * kills) / kinds.length, slot, time: isLong ? LONG_OUTAGE : time };
    }),
  };
}

/** Sends a burst of orders, and gives the first process that may be killed, at a moment when it is at work on one. */
async function catchAtWork(slots, traffic, { after, wait }) {
  const isUp = ({ service }) => service.url;
  const isExposed = (slot) => isUp(slot) && !slot.spared;
  for (;;) {
    await traffic.until('two services', () => slots.some(isExposed) && slots.filter(isUp).length > 1);
    const mark = traffic.acknowledged.length + after;
    traffic.allow(ORDERS_PER_KILL);
    await traffic.until('orders', () => traffic.acknowledged.length >= mark || traffic.allow(1));
    await delay(wait);
    const slot = slots.find(isExposed);
    if (slot) await traffic.untilBusy(slot);
    if (slot && isExposed(slot)) return slot;
  }
}

async function killAll(cluster, traffic, plan, figures) {
  const victims = [...cluster.slots];
  for (const kill of plan.kills) {
    const victim = await catchAtWork(victims, traffic, kill);
    figures.kills++;
    if (traffic.isBusy(victim)) figures.killsAmidRequests++;
    victims.push(...victims.splice(victims.indexOf(victim), 1));
    await victim.service.end();
    const [row] = await cluster
      .query('SELECT (SELECT count(*) FROM orders) - count(*) AS n FROM receipts')
      .catch(() => []);
    if (row?.n > 0) figures.killsAmidReceipts++;
  }
}

async function breakAll(cluster, traffic, plan, figures) {
  for (const { kind, at, slot, time } of plan.outages) {
    await traffic.until('kills', () => figures.kills >= at, 50);
    // The kills bring orders, but may be over or held up.
    const trickle = setInterval(() => traffic.allow(1), 200);
    await outages[kind]({ cluster, traffic, slot: cluster.slots[slot], time }).finally(() =>
      clearInterval(trickle),
    );
    figures[kind] = (figures[kind] ?? 0) + 1;
  }
}

/** A late duplicate would come from the outbox or the broker, so both must be empty before the audit. */
async function drain(cluster, traffic) {
  const [{ now }] = await cluster.query('SELECT now()');
  let least = Infinity;
  await traffic.until(
    'the last deliveries',
    async () => {
      const [{ n }] = await cluster.query(
        'SELECT count(*) AS n FROM (SELECT FROM orrery.delayed UNION ALL SELECT FROM orrery.staged UNION ALL SELECT FROM orrery.streams) AS waiting',
      );
      const left = Number(n) + (await cluster.broker()).waiting;
      if (left < least) traffic.noteProgress();
      least = Math.min(least, left);
      return left === 0;
    },
    250,
  );
  const lastTick = async () => (await cluster.query('SELECT max(due) AS due FROM stocktakes'))[0].due;
  await traffic.until('the schedule', async () => (await lastTick()) > now, 250);
}

async function readTables(cluster) {
  const stocktakes = await cluster.query('SELECT * FROM stocktakes ORDER BY number');
  const raised = await cluster.query(`SELECT payload FROM orrery.outbox WHERE event = 'StocktakeDue'`);
  const ticks = raised.map(({ payload }) => ({ due: new Date(JSON.parse(payload).due.$orrery[1]) }));
  return {
    orders: await cluster.query('SELECT * FROM orders'),
    receipts: await cluster.query('SELECT * FROM receipts ORDER BY number'),
    shipments: await cluster.query('SELECT * FROM shipments ORDER BY number'),
    reminders: await cluster.query(`
      SELECT order_id, sent_at < asked_at + interval '${REMINDER_MS} ms' AS early
      FROM reminders JOIN payments USING (order_id) ORDER BY number`),
    stock: await cluster.query('SELECT * FROM stock'),
    stocktakes,
    // The schedule goes on, so its last ticks may still be on their way.
    ticks: ticks.filter(({ due }) => due <= stocktakes.at(-1)?.due),
  };
}

/** Places orders through a cluster while it is being broken. Gives figures, and what is wrong at the end. */
export async function runFaults(cluster, size) {
  const plan = createPlan(size);
  const figures = { kills: 0, killsAmidRequests: 0, killsAmidReceipts: 0 };
  const traffic = startTraffic(cluster, plan.orderOf);
  await traffic
    .until('the services', () => cluster.slots.every(({ service }) => service.url))
    .catch(async (cause) => {
      await traffic.finish();
      throw new Error(`The services do not start:\n${cluster.log.slice(-2000)}`, { cause });
    });
  const started = performance.now();
  const problems = [];
  let placed = started;
  try {
    await limitStream(cluster);
    await Promise.all([killAll, breakAll].map((part) => part(cluster, traffic, plan, figures))).finally(
      traffic.finish,
    );
    placed = performance.now();
    await drain(cluster, traffic);
  } catch (error) {
    problems.push(`${error.message} The broker holds ${await cluster.leftovers().catch(String)}`);
  }
  await cluster.stopServices();
  const tables = await readTables(cluster);
  const { stored, deliveries } = await cluster.broker();
  const { acknowledged, repeatedRequests } = traffic;
  const seconds = (from, to) => Math.round((to - from) / 100) / 10;
  return {
    problems: [...problems, ...cluster.deaths, ...audit(acknowledged, tables)],
    figures: {
      acknowledged: acknowledged.length,
      paidInTime: acknowledged.filter(({ paid }) => paid === 'in time').length,
      ...Object.fromEntries(
        ['receipts', 'shipments', 'reminders', 'stocktakes'].map((name) => [name, tables[name].length]),
      ),
      aggregates: tables.stock.length,
      ...figures,
      ...{ repeatedRequests, storedInNats: stored, redeliveries: deliveries - stored },
      ...{ secondsToPlace: seconds(started, placed), secondsToDrain: seconds(placed, performance.now()) },
    },
  };
}
