import { type Command, command } from '@orrery/bus';
import { type EventType, event } from '@orrery/events';
import { z } from 'zod';

/** What a customer asks for. */
export interface OrderRequest {
  readonly sku: string;
  readonly quantity: number;
}

/** An order that was accepted. */
export interface Order extends OrderRequest {
  readonly id: string;
}

/** Gives the id of the new order. */
export const PlaceOrder: Command<OrderRequest, string> = command('PlaceOrder', {
  schema: z.object({
    // A sku is also the aggregate of its events, so it has the limits of one.
    sku: z
      .string()
      .refine((sku) => sku.length <= 256, 'Expected at most 256 characters')
      .regex(/^[^\p{Cc}\p{Cs}]+$/u, 'Expected some text, with no control characters'),
    quantity: z.int().positive(),
  }),
});

/** Gives an order with the number of its receipts, or `undefined` for any text that is not the id of one. */
export const GetOrder: Command<string, (Order & { receipts: number }) | undefined> = command('GetOrder');

/** What has become of an order since its receipt. */
export interface Progress {
  readonly paid: boolean;
  readonly reminders: number;
  readonly shipments: number;
}

/** Gives `undefined` for any text that is not the id of an order. */
export const GetProgress: Command<string, Progress | undefined> = command('GetProgress');

/** Pays an order. False for any text that is not the id of one. */
export const PayOrder: Command<string, boolean> = command('PayOrder');

/** Goes through the outbox, in order for each sku. `remaining` is the stock that the order left. */
export const OrderPlaced: EventType<Order & { remaining: number }> = event('OrderPlaced');
