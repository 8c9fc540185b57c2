import { definePlugin, type PluginFactory } from '@orrery/app';
import { Bus, busPlugin } from '@orrery/bus';
import { type Key, key } from '@orrery/containers';
import { InvoiceOverdue, IssueInvoice, PayInvoice } from './contract.js';
import { Invoices } from './invoices.js';

export const DAY = 86_400_000;

/** Sends a mail. A repeat has the same `id`, so that a mail service can drop it. */
export const SendMail: Key<(mail: { id: string; to: string; text: string }) => unknown> = key('SendMail');

export const billingPlugin: PluginFactory = definePlugin({
  name: 'billing',
  requires: [busPlugin],
  build(app) {
    const bus = app.resource(Bus).externalize(InvoiceOverdue, { aggregate: ({ id }) => `invoice-${id}` });

    bus.handle(
      IssueInvoice,
      { invoices: Invoices },
      async ({ email, cents, dueInDays }, { invoices }, context) => {
        const id = crypto.randomUUID();
        const invoice = { id, email, cents, paid: false };
        await invoices.add(invoice);
        context.raise(InvoiceOverdue, { id, email }, { delay: dueInDays * DAY, key: `overdue-${id}` });
        return invoice;
      },
    );

    bus.handle(PayInvoice, { invoices: Invoices }, async (id, { invoices }, context) => {
      const invoice = await invoices.markPaid(id);
      if (invoice) context.cancel(`overdue-${invoice.id}`);
      return invoice;
    });

    bus.onDurable(
      InvoiceOverdue,
      'reminder',
      { send: SendMail },
      ({ email }, { send }, { id, baggage }) =>
        send({ id, to: email, text: `Please pay ${baggage.tenant}.` }),
      {
        independent: true,
        transaction: false,
        retry: { maxAttempts: 10, minBackoff: 60_000, maxBackoff: DAY },
      },
    );
  },
});
