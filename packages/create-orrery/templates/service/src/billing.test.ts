import { App } from '@orrery/app';
import { Bus, busPlugin } from '@orrery/bus';
import { MemoryStore, memoryStorePlugin } from '@orrery/bus/testing';
import { expect, it, onTestFinished, vi } from 'vitest';
import { billingPlugin, DAY, SendMail } from './billing.js';
import { type Invoice, IssueInvoice, PayInvoice } from './contract.js';
import { Invoices } from './invoices.js';

async function start() {
  const send = vi.fn();
  const errors: unknown[] = [];
  const rows = new Map<string, Invoice>();
  const app = new App()
    .addPlugins(busPlugin(), memoryStorePlugin(), billingPlugin())
    .onError((error) => errors.push(error))
    .insertResource(SendMail, send)
    .insertResource(Invoices, {
      add: async (invoice) => void rows.set(invoice.id, invoice),
      markPaid: async (id) => rows.get(id),
    });
  await app.start();
  onTestFinished(async () => void (await app.stop()));
  const bus = app.resource(Bus);
  const issue = (email: string) =>
    bus.call(IssueInvoice, { email, cents: 4200 }, { baggage: { tenant: 'acme' } });
  return { bus, store: app.resource(MemoryStore), send, issue, errors };
}

it('reminds only those who have not paid after 14 days', async () => {
  const { bus, store, send, issue } = await start();
  await issue('late@example.com');
  const prompt = await issue('prompt@example.com');

  await store.advance(13 * DAY);
  await bus.call(PayInvoice, prompt.id);
  expect(send).not.toHaveBeenCalled();

  await store.advance(DAY);
  expect(send.mock.calls).toMatchObject([[{ to: 'late@example.com', text: 'Please pay acme.' }]]);
});

it('sends the reminder again a minute after a failure', async () => {
  const { store, send, issue, errors } = await start();
  send.mockRejectedValueOnce(new Error('The mail service is down.'));
  await issue('late@example.com');

  await store.advance(14 * DAY + 60_000);
  expect(send).toHaveBeenCalledTimes(2);
  expect(errors).toHaveLength(1);
  expect(await store.stats()).toEqual({ pending: 0, deadLetters: 0 });
});
