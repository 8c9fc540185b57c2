import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { hasNats, startNats } from '../../../tests/support/nats.js';
import { startPostgres } from '../../../tests/support/postgres.js';
import { launch } from './service.js';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 25 });
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
const [POST, REMINDER_MS] = [{ method: 'POST' }, 1000];
const statuses = (responses) => responses.map(({ status }) => status).sort();

for (const setup of ['PGlite', 'PostgreSQL', 'PostgreSQL and NATS']) {
  describe.skipIf(setup.endsWith('NATS') && !hasNats)(`the service on ${setup}`, { timeout: 120_000 }, () => {
    let [folder, postgres, nats, env, service] = [];

    async function start(more = {}) {
      service = launch({ ...env, ...more });
      expect(await service.listening, service.stderr).toBeDefined();
    }
    async function expectReceipt(id, order) {
      const body = { id, ...order, receipts: 1 };
      await until(async () => expect(await service.get(`/orders/${id}`)).toEqual({ status: 200, body }));
    }
    async function place(order, key?) {
      const response = await service.post(order, key);
      expect(response).toEqual({ status: 201, body: { id: expect.any(String) } });
      return response.body.id;
    }
    const progressOf = async (id) => (await service.get(`/orders/${id}/progress`)).body;
    function launchAnother(more) {
      const other = launch({ ...env, ...more });
      onTestFinished(() => other.end());
      return other;
    }

    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'orrery-orders-'));
      if (setup !== 'PGlite') postgres = await startPostgres({ fsync: 'off' });
      if (setup.endsWith('NATS')) nats = await startNats();
      env = {
        REMINDER_MS,
        DATA_DIR: join(folder, 'data'),
        DATABASE_URL: postgres?.url ?? '',
        NATS_URL: nats?.url ?? '',
      };
      // This process must report nothing, so no pause of the machine may cost it a lease.
      await start({ TAKEOVER_MS: 20_000 });
    });
    afterAll(async () => {
      await service?.end();
      await Promise.all([postgres?.stop(), nats?.stop()]);
      rmSync(folder, { recursive: true, force: true });
    });

    it('is healthy, and writes one receipt and one shipment for an order of any sku', async () => {
      expect(await service.get('/health')).toEqual({ status: 200, body: { status: 'ok' } });
      const skus = [
        'tea',
        "'; DROP TABLE orders; --",
        'a.b * >',
        ' ',
        '__proto__',
        '🍵',
        '語'.repeat(256),
        '\\u0000',
      ];
      for (const sku of skus) {
        const id = await place({ sku, quantity: 2 });
        await expectReceipt(id, { sku, quantity: 2 });
        await until(async () => expect((await progressOf(id)).shipments).toBe(1));
      }
    });

    it('writes receipts while the carrier is closed, and ships when it opens', async () => {
      const order = { sku: 'held', quantity: 1 };
      expect(await service.get('/carrier/close', POST)).toEqual({ status: 200, body: { open: false } });
      const ids = [await place(order), await place(order)];
      for (const id of ids) await expectReceipt(id, order);
      expect((await progressOf(ids[1])).shipments).toBe(0);
      await until(() => expect(service.stderr).toContain('book-shipment'));
      await service.get('/carrier/open', POST);
      await until(async () => expect((await progressOf(ids[1])).shipments).toBe(1));
      service.stderr = '';
    });

    it('reminds of an order that stays unpaid, and of no other', async () => {
      const order = { sku: 'owed', quantity: 1 };
      const asked = Date.now();
      const paid = await place(order);
      expect(await service.get(`/orders/${paid}/payment`, POST)).toEqual({
        status: 200,
        body: { paid: true },
      });
      const tooLate = Date.now() - asked >= REMINDER_MS;
      const unpaid = await place(order);
      await until(async () =>
        expect(await progressOf(unpaid)).toEqual({ paid: false, reminders: 1, shipments: 1 }),
      );
      expect(await progressOf(paid)).toEqual({
        paid: true,
        reminders: tooLate ? expect.any(Number) : 0,
        shipments: 1,
      });
      for (const id of ['1', crypto.randomUUID()]) {
        const responses = [
          await service.get(`/orders/${id}/payment`, POST),
          await service.get(`/orders/${id}/progress`),
        ];
        expect(statuses(responses)).toEqual([404, 404]);
      }
    });

    it('answers 400 to bad input', async () => {
      const bodies = [
        ...[
          '',
          '{',
          'null',
          '[]',
          '7',
          '{}',
          '{"sku":"a","quantity":1e999}',
          '['.repeat(20_000) + ']'.repeat(20_000),
        ],
        Buffer.from('{"sku":"\xff","quantity":1}', 'latin1'),
        ...['', 7, null, ['a'], 'a\0', 'a\n', '\ud800', 'x'.repeat(257), '🍵'.repeat(129)].map((sku) => ({
          sku,
          quantity: 1,
        })),
        ...[0, -1, 1.5, '1', null, true, 2 ** 53].map((quantity) => ({ sku: 'a', quantity })),
      ];
      const responses = await Promise.all(bodies.map((body) => service.post(body)));
      for (const key of ['', 'k'.repeat(257)])
        responses.push(await service.post({ sku: 'a', quantity: 1 }, key));
      expect(responses).toEqual(responses.map(() => ({ status: 400, body: { error: expect.any(String) } })));
      await place({ sku: 'a', quantity: 1_000_000 });
    });

    it('answers 413 to an oversized body, whether or not it states its length', async () => {
      for (const size of [70_000, 5_000_000]) {
        const body = JSON.stringify({ sku: 'big', quantity: 1, padding: 'x'.repeat(size) });
        expect((await service.post(body)).status).toBe(413);
        expect((await service.post(new Blob([body]).stream())).status).toBe(413);
      }
      await place(new Blob(['{"sku":"big","quantity":1000000}']).stream());
    });

    it('answers 404 to anything that is not the id of an order', async () => {
      const ids = [crypto.randomUUID(), '1', '%00', '%ff', "'%20OR%201=1", 'x'.repeat(5000), 'a/b', ''];
      const responses = await Promise.all(ids.map((id) => service.get(`/orders/${id}`)));
      expect(statuses(responses)).toEqual(ids.map(() => 404));
    });

    it('sells exactly the stock, however many ask at once', async () => {
      const buy = (quantity) => service.post({ sku: 'rare', quantity });
      expect(statuses([await buy(1_000_001), await buy(Number.MAX_SAFE_INTEGER)])).toEqual([409, 409]);
      expect(statuses(await times(30, () => buy(100_000)))).toEqual([
        ...Array(10).fill(201),
        ...Array(20).fill(409),
      ]);
      expect((await buy(1)).status).toBe(409);
    });

    it('places one order for one Idempotency-Key, and refuses the key with another body', async () => {
      const order = { sku: 'once', quantity: 600_000 };
      const ids = new Set(await times(20, () => place(order, 'key')));
      ids.add(await place('{ "note": 1, "quantity": 6e5, "sku": "once" }', 'key'));
      expect(ids.size).toBe(1);
      await expectReceipt([...ids][0], order);
      const rivals = await times(4, (n) => service.post({ sku: 'rival', quantity: n + 1 }, 'contested'));
      expect(statuses(rivals)).toEqual([201, 422, 422, 422]);
      expect((await service.post(order, 'unspent')).status).toBe(409);
      await place({ sku: 'once', quantity: 400_000 }, 'unspent');
    });

    it('answers a request that is under way at SIGTERM, and keeps its data for the next start', async () => {
      const order = { sku: 'kept', quantity: 999_999 };
      const headers = { Expect: '100-continue', 'Idempotency-Key': 'kept' };
      const slow = request(`${service.url}/orders`, { method: 'POST', headers });
      await once(slow, 'continue');
      const exited = service.end('SIGTERM');
      await until(() => expect(service.get('/health')).rejects.toThrow());
      const [response] = await once(slow.end(JSON.stringify(order)), 'response');
      const { id } = await json(response);
      expect([response.statusCode, await exited, service.stderr]).toEqual([201, 143, '']);

      await start();
      await expectReceipt(id, order);
      expect(await place(order, 'kept')).toBe(id);
      expect((await service.post({ sku: 'kept', quantity: 2 })).status).toBe(409);
    });

    it('loses and repeats nothing at a kill -9 amid orders', async () => {
      const orderOf = (n) => ({ sku: `crash ${n % 3}`, quantity: 1 });
      let count = 0;
      const before = await times(30, async (n) => {
        const response = await service.post(orderOf(n), `crash ${n}`).catch(() => undefined);
        if (++count === 10) await service.end();
        return response?.body.id;
      });
      await start();
      const after = await times(30, (n) => place(orderOf(n), `crash ${n}`));
      expect(before.map((id, n) => id ?? after[n])).toEqual(after);
      for (const [n, id] of after.entries()) await expectReceipt(id, orderOf(n));
      await place({ sku: 'crash 0', quantity: 999_990 });
      expect((await service.post(orderOf(0))).status).toBe(409);
    });

    if (setup === 'PGlite') {
      it.each([
        [{}, 1, 'ORRERY_BUS_POSTGRES_FOLDER_IN_USE'],
        [{ PORT: '80x' }, 2, 'ORRERY_ORDERS_BAD_PORT'],
        [{ REMINDER_MS: '1m' }, 2, 'ORRERY_ORDERS_BAD_DURATION'],
        [{ DATABASE_URL: 'nonsense' }, 2, 'ORRERY_BUS_POSTGRES_BAD_ARGUMENT'],
        [{ NATS_URL: 'nats://' }, 2, 'ORRERY_BUS_NATS_BAD_ARGUMENT'],
      ])('refuses to start a second time with %j', async (more, exitCode, code) => {
        const other = launchAnother(more);
        expect([await other.exited, other.stderr]).toEqual([exitCode, expect.stringContaining(code)]);
      });
    }

    if (setup === 'PostgreSQL') {
      it('says so when its port is taken', async () => {
        const other = launchAnother({ PORT: new URL(service.url).port });
        expect([await other.exited, other.stderr]).toEqual([
          1,
          expect.stringContaining('ORRERY_ORDERS_CANNOT_LISTEN'),
        ]);
      });

      it('answers 503 while the database is down, and then goes on', async () => {
        const order = { sku: 'later', quantity: 1 };
        await postgres.halt();
        await until(async () =>
          expect(statuses([await service.get('/health'), await service.post(order)])).toEqual([503, 503]),
        );
        await postgres.resume();
        await expectReceipt(await place(order), order);
      });
    }

    if (setup.endsWith('NATS')) {
      it('takes orders while NATS is down, and writes their receipts when it is back', async () => {
        const order = { sku: 'later', quantity: 1 };
        await nats.halt();
        const id = await place(order);
        expect((await service.get(`/orders/${id}`)).body.receipts).toBe(0);
        await nats.resume();
        await expectReceipt(id, order);
      });
    }
  });
}
