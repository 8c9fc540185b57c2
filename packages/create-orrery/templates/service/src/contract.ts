import { command } from '@orrery/bus';
import { event } from '@orrery/events';
import { z } from 'zod';

export interface Invoice {
  id: string;
  email: string;
  cents: number;
  paid: boolean;
}

const NewInvoice = z.object({
  email: z.email(),
  cents: z.int32().positive(),
  dueInDays: z.int().min(1).max(365).default(14),
});

export const IssueInvoice = command<typeof NewInvoice, Invoice>('IssueInvoice', { schema: NewInvoice });
export const PayInvoice = command<string, Invoice | undefined>('PayInvoice', { schema: z.uuid() });

export const InvoiceOverdue = event<{ id: string; email: string }>('InvoiceOverdue');
