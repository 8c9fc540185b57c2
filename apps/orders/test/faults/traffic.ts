import { EventEmitter, once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { REMINDER_MS } from './cluster.js';

const CLIENTS = 12;
/** How long a run may make no progress before it has failed. */
const PATIENCE = 90_000;
/** How long a client waits for one answer. */
const REQUEST_TIMEOUT = 2500;

/** Clients that place as many orders as they are allowed, and pay some. `orderOf(n)` says what they ask for. */
export function startTraffic({ slots }, orderOf) {
  const inFlight = new Map(slots.map((slot) => [slot, 0]));
  let [taken, allowed, open, lastProgress] = [0, 0, true, performance.now()];
  let failure: unknown;
  const news = new EventEmitter().setMaxListeners(CLIENTS);

  async function until(what, check, interval = 5) {
    while (!(await check())) {
      if (failure) throw failure;
      if (performance.now() - lastProgress > PATIENCE)
        throw new Error(`The run is stuck waiting for ${what}.`);
      await delay(interval);
    }
  }

  /** Repeats a request, on each process in turn, until it succeeds. */
  async function insist(n, request) {
    let [turn, response] = [n, undefined];
    await until(`order ${n}`, async () => {
      const slot = slots[turn++ % slots.length];
      if (!slot.service.url) return false;
      inFlight.set(slot, inFlight.get(slot) + 1);
      response = await request(slot.service, { signal: AbortSignal.timeout(REQUEST_TIMEOUT) }).catch(
        () => {},
      );
      inFlight.set(slot, inFlight.get(slot) - 1);
      if (response?.status < 300) return true;
      if (response?.status < 500) throw new Error(`Order ${n} was refused: ${JSON.stringify(response)}`);
      traffic.repeatedRequests++;
      await delay(50);
      return false;
    });
    return response.body;
  }

  async function place(n) {
    const { sku, quantity, pays } = orderOf(n);
    const asked = performance.now();
    const { id } = await insist(n, (service, init) => service.post({ sku, quantity }, `order ${n}`, init));
    if (pays)
      await insist(n, (service, init) => service.get(`/orders/${id}/payment`, { method: 'POST', ...init }));
    const paid = pays ? (performance.now() - asked < REMINDER_MS ? 'in time' : 'late') : undefined;
    traffic.acknowledged.push({ id, sku, quantity, paid });
    traffic.noteProgress();
  }

  async function client() {
    while (open) {
      if (taken < allowed) await place(taken++);
      else await once(news, 'change');
    }
  }

  const traffic = {
    acknowledged: [],
    repeatedRequests: 0,
    until,
    noteProgress() {
      lastProgress = performance.now();
    },
    isBusy: (slot) => inFlight.get(slot) > 0,
    /** Lets orders begin until that many are waiting for a client. */
    allow(count) {
      allowed = Math.max(allowed, taken + count);
      news.emit('change');
    },
    /** Sends orders until a process is at work on one. */
    untilBusy: (slot) => until('a request', () => traffic.isBusy(slot) || traffic.allow(1)),
    async finish() {
      open = false;
      news.emit('change');
      await Promise.all(clients);
      if (failure) throw failure;
    },
  };
  const clients = Array.from({ length: CLIENTS }, () =>
    client().catch((error) => {
      failure ??= error;
    }),
  );
  return traffic;
}
