import { App } from '@orrery/app';
import { busPlugin } from '@orrery/bus';
import { postgresPlugin } from '@orrery/bus-postgres';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { billingPlugin, SendMail } from './billing.js';
import type { Invoice } from './contract.js';
import { createRouter } from './http.js';
import { invoicesPlugin } from './invoices.js';

const app = new App()
  .addPlugins(busPlugin(), postgresPlugin({ dataDir: 'memory://' }), invoicesPlugin(), billingPlugin())
  .insertResource(SendMail, () => {});
const router = createRouter(app);
const order = JSON.stringify({ email: 'ada@example.com', cents: 4200 });

beforeAll(() => app.start(), 120_000);
afterAll(() => app.stop());

async function post(path: string, body = '', headers: Record<string, string> = {}) {
  const response = await router.request(path, {
    method: 'POST',
    body,
    headers: { 'X-Tenant': 'acme', ...headers },
  });
  return { status: response.status, body: (await response.json()) as Invoice };
}

it('lets only its own tenant pay an invoice', async () => {
  const path = `/invoices/${(await post('/invoices', order)).body.id}/payment`;
  expect(await post(path, '', { 'X-Tenant': 'other' })).toMatchObject({ status: 404 });
  expect(await post(path)).toMatchObject({ status: 200, body: { cents: 4200, paid: true } });
});

it('answers a repeated request with the first invoice', async () => {
  const headers = { 'Idempotency-Key': 'first' };
  const first = await post('/invoices', order, headers);
  expect(first.status).toBe(201);
  expect(await post('/invoices', order, headers)).toEqual(first);
  expect(await post('/invoices', order.replace('42', '43'), headers)).toMatchObject({ status: 409 });
});

it('refuses a bad request', async () => {
  expect(await post('/invoices', '{ "cents": -1 }')).toMatchObject({ status: 400 });
  expect(await post('/invoices', 'not JSON')).toMatchObject({ status: 400 });
  expect(await post('/invoices', order, { 'X-Tenant': '' })).toMatchObject({ status: 400 });
  expect(await post('/invoices', ' '.repeat(20_000))).toMatchObject({ status: 413 });
});
